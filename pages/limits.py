from acdm.ui.page import prose, show_lesson

HARD = r"""
### A speed limit

The hard function is a chain of $n$ springs, pulled at its left end. Each coordinate has curvature
$L$, the whole has at least $\sigma = 1$, and the minimiser is $x^*_j = q^j$ for a number $q < 1$.
From $\X = 0$ a partial derivative inside the chain is zero until a neighbour has moved. So the
*frontier* advances only when the next coordinate is drawn, once in $n$ steps on average, and what
lies beyond it is still error. Take any method that draws uniformly and moves only along the slopes
it has read. For $k \le n^2/2$,

$$
\mathbb E f(\X_k) - f^* \;\ge\; \frac\sigma2\Bigl(1 - \frac{1-q^2}{n}\Bigr)^k\|x^*\|^2
- \frac\sigma2\,\frac{q^{2n+2}}{1-q^2}.
$$

Since $1 - q^2 \le 2\sqrt{2\sigma/L}$, this has ACDM's own square root in it: no such method can
guarantee a rate better than ACDM's by more than a constant factor.

Two cautions. The right end of the chain is held at $q^{n+1}$, not at 0, so a *leak* creeps in from
there, which the paper's argument passes over. In time it matters: with $n = 40$ and $L = 20$, the
best such method is under the formula from step 1,151. And the paper goes on to simplify the last
term so far that, on every chain here, its printed bound turns negative before $k = n^2/2$.

### Try

- Change the seed. The frontier is a matter of luck; the exact mean is not.
- Raise the stiffness. The frontier keeps its pace, but each coordinate gained removes a smaller
  share of the error.
- Choose **CD** on a long chain. It ends further above the lower bound than Simple ACDM.
"""
MAP = r"""
### Reading the map

Each cell is a dense matrix with eigenvalues $\lambda$ from 1 to $\kappa$, placed so that
$\lambda^t$ is evenly spaced. The *tilt* $t = 1$ spreads them evenly; the lower it is, the fewer are
large. A cell's colour and symbol name the winner. A pass is the work of one product with the
matrix.

With $\bar\lambda$ the mean eigenvalue, the guarantees allow about $\bar\lambda$ passes per factor
$e$ for CD, $\sqrt{2\bar\lambda}$ for ACDM, $\sqrt\kappa$ for AGD and $\sqrt\kappa/4$ for CG. The
dashed lines are where ACDM's ties with another's: at $\bar\lambda = 2$ with CD,
$\bar\lambda = \kappa/2$ with AGD, and $\bar\lambda = \kappa/32$ with CG.

Guarantees are worst cases, and the measured borders differ. Above all, CG adapts to the spectrum:
it removes a few outlying eigenvalues in a few iterations, while ACDM pays for them in
$\bar\lambda$. So a few large eigenvalues are not enough for ACDM to beat CG. On this map it takes
a large $n$, and eigenvalues that thin out gradually.

### Try

- Click a cell that AGD wins, then one that ACDM wins in the same column. Compare their numerical
  ranks: AGD's is the higher.
- Raise $n$ to 700. ACDM takes a few cells from CG, but none at the lowest tilt.
"""

prose(HARD if show_lesson("limits").values["view"] == "hard" else MAP)
