from acdm.ui.page import prose, show_lesson

show_lesson("coefficients")
prose(r"""
### One number drives them all

The coefficients depend on the problem only through the number of coordinates $n$, the total
curvature $\tilde S$ and the least curvature $\sigma$. From $\gamma_{-1} = 1/(4n)$, step 3a solves

$$
\gamma_k^2 - \frac{\gamma_k}{2n} = \Bigl(1 - \frac{\gamma_k\sigma}{\tilde S}\Bigr)\gamma_{k-1}^2
= \beta_k\,\gamma_{k-1}^2 = \frac{\beta_k\gamma_k}{2n}\,\frac{1-\alpha_k}{\alpha_k}
$$

for $\gamma_k$ (how far $\V$ moves, relative to $\X$), $\beta_k$ (how much of itself $\V$ keeps)
and $\alpha_k$ (how far $\Y$ leans towards $\V$). A step removes the share
$\theta_k = 1/(2n\gamma_k)$ of the error bound $\eta_k$. The weights $b_{k+1} = b_k/\sqrt{\beta_k}$
and $a_{k+1} = \gamma_k b_{k+1}$ appear only in the proof. With $\sigma > 0$ they grow
exponentially, so only their logarithms are kept.

A small $\sigma$ goes unnoticed at first: $\gamma_k$ grows like $k/(4n)$, $\theta_k$ falls like
$2/k$, and $\eta_k$ like $1/k^2$. From about $k = 1/\theta_\infty$ that gives way to the limits

$$
\gamma_\infty = \sqrt{\frac{\tilde S}{2n\sigma}}, \qquad
\theta_\infty = 1 - \beta_\infty = \sqrt{\frac{\sigma}{2n\tilde S}},
$$

which the constant schedule of §4.1 uses from its first step. The limit attracts: in the cobweb,
each hop is one or more steps of the recurrence, and a wrong $\gamma$ returns. So a rounding error
in $\gamma$ fades, though only over some $1/\theta_\infty$ steps, and new ones can build up
meanwhile.

### Try

- Set σ to 0. γ never levels off, and the method still converges.
- Divide σ by 100. The turn moves right by only a factor of 10.
- Perturb γ to a tenth of its limit, then to three times it.
""")
