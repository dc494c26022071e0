import inspect

import streamlit as st

from acdm.methods.schedule import Schedule
from acdm.methods.stepper import take_step
from acdm.ui import navigation
from acdm.ui.page import heading, prose

with heading("Reference"):
    pass

box, source = st.columns([4, 7], gap="medium")
with box, st.container(border=True):
    prose(
        r"""
**The algorithm** (§4.2)

1. Threshold: $\tilde L_i = \max\bigl(L_i, (S/n)^{1/\alpha}\bigr)$ and
   $\tilde S = \sum_i \tilde L_i^\alpha$. At $\alpha = 0$, $\tilde L = L$.
2. Set $\V = \X = x_0$ and $\gamma_{-1} = 1/(4n)$.
3. For $k = 0, 1, 2, \dots$

   **a.** Take $\gamma_k$ as the positive root of
   $\gamma^2 - \frac{\gamma}{2n} = \bigl(1 - \frac{\gamma\sigma}{\tilde S}\bigr)\gamma_{k-1}^2$. Then
   $\beta_k = 1 - \frac{\gamma_k\sigma}{\tilde S}$ and
   $\alpha_k = \frac{\beta_k}{\beta_k + 2n\gamma_k - 1}$.

   **b.** $\Y = \alpha_k\V + (1-\alpha_k)\X$

   **c.** Draw $i$ with chance $\tilde L_i^\alpha/\tilde S$, and let $d = \partial_i f(\Y)/\tilde L_i$.

   **d.** $\X \leftarrow \Y - d\,e_i$ and
   $\V \leftarrow \beta_k\V + (1-\beta_k)\Y - \gamma_k d\,e_i$

   **e.** $b \leftarrow b/\sqrt{\beta_k}$ and $a \leftarrow \gamma_k b$. Only the proof needs these.

Beside it is the app's own code for a step. Tests hold the compiled kernel equal to it.
""",
        key="box",
    )
with source:
    st.code(
        inspect.getsource(take_step)
        + "\n\nclass Schedule:  # Step 3a.\n"
        + inspect.getsource(Schedule.after),
        wrap_lines=True,
    )

prose(
    r"""
### Notation

| symbol | meaning | in the code |
|---|---|---|
| $f$, $f^*$, $x^*$ | the function, its minimum, and a point that attains it | `gaps`, `optimum` |
| $n$ | the number of coordinates: unknowns, rows or cycles | `n` |
| $L_i$, $\tilde L_i$ | the curvature along coordinate $i$, before and after thresholding | `lipschitz`, `curvatures` |
| $\alpha$ | the sampling exponent; not the same thing as $\alpha_k$ | `alpha` |
| $S$, $\tilde S$ | $\sum L_i^\alpha$ and $\sum \tilde L_i^\alpha \le 2S$ | `total` |
| $p_i$ | the chance of drawing $i$ | `probabilities` |
| $\sigma$ | the least curvature, in the norm $\lVert x\rVert^2 = \sum \tilde L_i^{1-\alpha}x_i^2$ | `sigma` |
| $L$, $\kappa$ | the greatest curvature, and $L/\sigma$ | `smoothness` |
| $\X$ | the answer so far | `x` |
| $\Y$ | where the slope is read | `y` |
| $\V$ | the centre of $\varphi_k$, which carries the momentum | `v` |
| $\alpha_k$ | the share of $\V$ in $\Y$ | `mix` |
| $\beta_k$ | the share of itself that $\V$ keeps | `keep` |
| $\gamma_k$ | the length of $\V$'s move along the coordinate, over that of $\X$'s | `reach` |
| $\theta_k$ | the share of the error bound that step $k$ removes, $1/(2n\gamma_k)$ | `progress` |
| $\eta_k$ | what remains of that bound, $\prod_{j<k}(1-\theta_j)$ | `remainder` |
| $\varphi_k$, $\zeta_k$ | the estimate of $f$, and its curvature | `phi`, `curvature` |
| $V_k$ | the potential, $f(\X) - f^* + \frac{\zeta_k}{2}\lVert\V - x^*\rVert^2$ | `potential` |
| $B_k$ | the lazy form's 2×2 matrix | `basis` |
| pass | $n$ coordinate steps, or one full gradient | `passes` |

### The paper's results, and where to see them
""",
    key="notation",
)

RESULTS = [
    ("§3: the rates of GD, AGD and CD", "spd", {"methods": "cd,gd,agd"}),
    ("§3.2: estimate sequences", "estimate-sequences", {"method": "agd"}),
    (
        "§4.1, Appendix A: random estimate sequences give ACDM",
        "estimate-sequences",
        {"method": "acdm-simple"},
    ),
    ("§4.2: the algorithm", "step", {}),
    ("§4.2, Appendix C: errors do not multiply", "precision", {"view": "injected"}),
    ("§4.3: a step in O(1) extra time", "lazy", {}),
    ("§4.3: O(log n) bits suffice", "precision", {"view": "bits"}),
    ("§5.1: ACDM against conjugate gradients", "limits", {"view": "map"}),
    ("§5.2: accelerated Kaczmarz", "kaczmarz", {"problem": "random"}),
    ("§5.3: a faster solver for SDD systems", "graphs", {"problem": "sdd"}),
    ("§6: the lower bound", "limits", {"view": "hard"}),
    ("Appendix B: bounds on the coefficients", "coefficients", {}),
]
with st.container(gap=None):
    for result, path, settings in RESULTS:
        navigation.link(path, result, settings)

prose(r"""
### Misprints, and what this app does instead

| where | the paper has | it should be |
|---|---|---|
| §4.1, §4.2 | the norm, and so $\sigma$, built from $L_i$ | from $\tilde L_i$. With $L_i$ the one-step inequality fails at $\alpha = \tfrac12$ |
| §4.1, end of the proof | $\tilde S \ge 2S$ | $\tilde S \le 2S$ |
| §4.2, step 1 | $(S/n)^{1/\alpha}$ for every $\alpha$ | no thresholding at $\alpha = 0$ |
| §4.2, the potential | weights $a_k$ and $b_k$ | $4a_k^2$ and $(\tilde S/n)\,b_k^2$, as in Appendix C |
| §4.3, second row of $s_k$ | $1 - \alpha_{k+1} - \alpha_{k+1}\gamma_k$ | $1 - \alpha_{k+1} + \alpha_{k+1}\gamma_k$. The wrong sign converges too, which hides it |
| §4.3 | $\beta_k \ge 1 - \theta_\infty/2$ | $\beta_k \ge 1 - \theta_\infty$ |
| §4.3 | a few more bits keep the lazy form safe | a fixed format has none to add, so it must rebase |
| §5.2 | $A$ of full row rank | any consistent system; the limit is the solution nearest $x_0$ |
| §5.2 | $\lVert A^{-1}\rVert$ is the smallest singular value | its reciprocal |
| §5.3, the cycle update | an unsigned sum, over $r_e$ | signed along the cycle, over the drawn edge's resistance |
| §6 | every partial derivative beyond the frontier is 0 | not the last one, so a second frontier creeps in from that end |
| §6 | a simplified lower bound for $k \le n^2/2$ | it can turn negative well before that, so we draw the binomial form too. Neither is claimed for larger $k$ |
| Appendix C, second formula for $\alpha_{k+1}$ | a numerator with $2n/\gamma$, and $S$ | $\bigl(\frac{1}{2n\gamma_{k+1}} - \frac{\sigma}{2n\tilde S}\bigr)\big/\bigl(1 - \frac{\sigma}{2n\tilde S}\bigr)$ |

### Citation

Yin Tat Lee and Aaron Sidford, *Efficient Accelerated Coordinate Descent Methods and Faster
Algorithms for Solving Linear Systems*, FOCS 2013.

NU-ACDM is from Allen-Zhu, Qu, Richtárik and Yuan (2016), randomised Kaczmarz from Strohmer and
Vershynin, and the cycle solver from Kelner, Orecchia, Sidford and Zhu (2013).
""")
