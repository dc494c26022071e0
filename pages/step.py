from acdm.ui.page import prose, show_lesson

show_lesson("step")
prose(r"""
### Two ideas, joined

| | reads | keeps |
|---|---|---|
| **GD** | the whole gradient | one point, $\X$ |
| **CD** | one partial derivative $\partial_i f$ | one point, $\X$ |
| **AGD** | the whole gradient | $\X$, and a scout $\V$ that runs ahead |
| **ACDM** | one partial derivative | $\X$ and $\V$ |

ACDM reads the slope at a blend $\Y$ of the two:

$$
\Y = \alpha_k \V + (1-\alpha_k)\X, \qquad d = \partial_i f(\Y)/\tilde L_i
$$

$$
\X \leftarrow \Y - d\,e_i, \qquad \V \leftarrow \beta_k \V + (1-\beta_k)\Y - \gamma_k\, d\,e_i
$$

Here $e_i$ is the unit vector of the drawn coordinate, and $\tilde L_i$ is the curvature of $f$
along it, raised to the average if it is below that. $\alpha_k$ says how far $\Y$ leans towards
$\V$, $\beta_k$ how much $\V$ remembers, and $\gamma_k$ how long its step is against that of $\X$.
They depend on $k$, the number of coordinates $n$, the sum $\tilde S$ of the $\tilde L_i$, and the
smallest curvature $\sigma$ in any direction. $L$ is the largest; $a$ and $b$ only carry the ratio
$a/b = \gamma_{k-1}$ from one iteration to the next.

### Try

- Go through **GD**, **CD**, **AGD** and **ACDM** in turn, and see which rows appear.
- Watch ACDM's $\gamma$ in the first row. It starts under 1 and grows to a limit, which is higher in
  a narrower valley.
- Choose **CD** and set the angle to 0°. One step along each axis would do, but the flat one is
  drawn only once in $\kappa + 1$ steps on average.
""")
