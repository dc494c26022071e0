from acdm.ui.page import prose, show_lesson

PROSE = {
    "formats": r"""
### Floors, and one cliff

The matrix, the coefficients and the result of every operation are rounded to the format, with its
overflow and subnormals. Only the error is measured in float64, against the true solution.

With *machine precision* $u = 2^{-\text{bits}}$, rounding leaves an error in $\X$ in proportion to
$u$. So the relative gap levels off at a *floor*, some multiple of $u^2$. The multiple can be large.
It tends to grow with the condition number, and it depends on the form: plain ACDM blends and
rounds every entry at every step, and those errors can build up. On 1-D Poisson with $n = 200$ in
float32, it hovers above $10^5u^2$, and the rebased form gets over a hundred times lower.

The literal lazy form divides by $\det B_k$, which falls like $e^{-2\theta k}$ for the method's rate
$\theta$. Its rounding errors grow as the gap shrinks, so it typically gets half the digits.
$\det B$ is the difference of two products. Once it is down to $u$ times their size it is noise, and
the form blows up; in float16, $1/\det B$ can overflow even sooner. Or rounding freezes $B$ first,
and the run stalls. *Rebasing* resets $B$ before either, unless its threshold is too low.

### Try

On the problem that this page opens with:

- Slide the mantissa from 40 bits down to 10. On average a bit moves the floor by a factor of 4.
- In float32, lower the rebase threshold. Far enough down, rebasing comes too late to help.
- In bfloat16, switch to stochastic rounding. $B$ no longer freezes, so the literal form blows up.
""",
    "injected": r"""
### The paper's model of error

The stability theorem lets each step add any vector of norm $\varepsilon$ to $\X$, and another to
$\V$. With $n$ coordinates, least curvature $\sigma$, and total curvature $S$ ($\tilde S$ after
thresholding), it asks that $\varepsilon < \sigma^2/(8\tilde S^2 n)$ and
$k \ge \sqrt{2\tilde S n/\sigma}$. Then the mean of $\sigma\|\V - x^*\|^2 + f(\X) - f^*$ after step
$k$ is at most

$$
\delta_k = 24\,kS\varepsilon^2 + 32\,\sigma\Bigl(1 - \tfrac15\sqrt{\tfrac{\sigma}{Sn}}\Bigr)^k
\Bigl(\|\X_0 - x^*\|^2 + \frac{f(\X_0) - f^*}{S^2}\Bigr),
$$

and the mean squared gradient at $\Y$, over steps $k$ to $2k$, is at most
$2000\,(\tilde S/n)\,\delta_k$. The first term grows only linearly in $k$, so errors add up but do
not multiply.

### Try

- Make the kicks constant. The floor usually rises, but not past $\delta_k$.
- Raise ε past its limit. The condition is sufficient, not necessary.
""",
    "bits": r"""
### How many bits?

The paper claims that $O(\log n)$ bits suffice when the condition number is polynomial in the number
of unknowns $n$. The right panel tests that on the 1-D Poisson problem, whose condition number grows
like $n^2$: it bisects for a mantissa just long enough to reach the gap. The claim allows a
straight line against $\log n$, and nothing that grows faster.

The left panel runs your problem at each mantissa length. Where rounding sets the limit, a bit
roughly halves the error in $\X$, and so quarters the gap. The literal lazy form typically gains
half as many digits.

### Try

- Ask for a deeper gap. Both lines rise, the literal one faster.
- On a chosen spectrum, raise κ from 10 to 10,000. The same bits now buy less accuracy.
""",
    "coefficients": r"""
### When the coefficients give out

$\gamma_k$, the length of $\V$'s move over that of $\X$'s, grows by about $1/(4n)$ a step, and by
less near its limit. Once that is under about half a unit in its last place, rounding to nearest
makes it stick. $\beta_k = 1 - \gamma_k\sigma/\tilde S$, the share of itself that $\V$ keeps, can
lie so close to 1 that it rounds to exactly 1. Here $\sigma$ is the least curvature and $\tilde S$
the total.

A small $\gamma$ is less momentum, and $\beta = 1$ is the method for $\sigma = 0$, so these mostly
cost speed. Running out of range is worse. In float16, with 2,000 coordinates, $\gamma^2$ is nearest
to 0 from the start: $\gamma$ never grows, and the method fails.

### Try

On the problem that this page opens with:

- Go down to 5 bits, where β never leaves 1.
- In bfloat16, switch to stochastic rounding, which lets γ go on growing.
""",
}

prose(PROSE[show_lesson("precision").values["view"]])
