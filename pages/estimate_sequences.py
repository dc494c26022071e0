from acdm.ui.page import prose, show_lesson

show_lesson("estimate-sequences")
prose(r"""
### How the proof goes

The method keeps a round bowl $\varphi_k(z) = \varphi_k^* + \tfrac{\zeta_k}{2}\|z - \V_k\|^2$, with
lowest value $\varphi_k^*$, curvature $\zeta_k$ and centre $\V_k$. Step $k$ draws coordinate $i$
with chance $p_i$, builds a *lower model* of $f$ from that one slope, and blends in a share
$\theta_k$:

$$
\varphi_{k+1}(z) = (1-\theta_k)\,\varphi_k(z) + \theta_k\Bigl[f(\Y_k)
+ \frac{\partial_i f(\Y_k)}{p_i}\,(z - \Y_k)_i + \frac\sigma2\|z - \Y_k\|^2\Bigr]
$$

$\sigma$ is the least curvature of $f$. One model may cut through $f$; their *average* over $i$ lies
under it. So on average two things hold, where $\eta_k = \prod_{j<k}(1-\theta_j)$ is what remains of
the first guess:

$$
\mathbb E\,\varphi_k \le (1-\eta_k)f + \eta_k\varphi_0
\qquad\text{and}\qquad
\mathbb E f(\X_k) \le \mathbb E\,\varphi_k^*
$$

On average the bowl sinks towards $f$ or under it, yet its bottom stays above $f(\X_k)$. That
squeezes $f(\X_k)$ down to the minimum $f^*$. In one number, the *potential*
$V_k = f(\X_k) - f^* + \tfrac{\zeta_k}{2}\|\V_k - x^*\|^2$ obeys

$$
\mathbb E\,V_{k+1} \le (1-\theta_k)\,V_k, \qquad\text{so}\qquad
\mathbb E f(\X_k) - f^* \le \eta_k V_0 .
$$

**All futures** checks this at the step on screen: a dot for each coordinate that might be drawn,
sized by its chance. The average is a sum over the dots, not a sample, which is why this page takes
at most 400 coordinates. Lengths are in the method's norm, and leave out directions in which $f$ is
flat.

### Try

- Pause, and step until a dot lies above zero. That future raises $V$; the average still falls.
- Raise **σ assumed** above 1. The potential can break its promise only once the lower model has
  broken.
- Choose **AGD**: a single future and, with the true σ, a model that never cuts through $f$.
""")
