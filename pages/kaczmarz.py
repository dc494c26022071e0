from acdm.ui.page import prose, show_lesson

show_lesson("kaczmarz")
prose(r"""
### Projections are coordinate descent

Each row $a_i$ of $A\X = b$ is a hyperplane. Kaczmarz's method draws one, by default in proportion
to $\|a_i\|^2$, and moves to its nearest point:

$$
\X \leftarrow \X - \frac{\langle a_i, \X\rangle - b_i}{\|a_i\|^2}\, a_i
$$

That is coordinate descent with one coordinate for each of the $m$ rows, so ACDM applies as it
stands. Let $\kappa(A)$ be the Frobenius norm of $A$ over its smallest non-zero singular value.
If the system has a solution, then at $\alpha = 1$ the mean of
$\|\X_k - x^*\|^2/\|\X_0 - x^*\|^2$ after $k$ steps is at most

$$
\underbrace{\bigl(1 - \kappa(A)^{-2}\bigr)^k}_{\text{CD}} \qquad\text{against}\qquad
\underbrace{3\,\Bigl(1 - \frac{1}{2\sqrt m\,\kappa(A)}\Bigr)^{k}}_{\text{ACDM}}
$$

where $x^*$ is the solution nearest to the start.

ACDM projects the blend $\Y$ instead of $\X$. It lands on the hyperplane unless thresholding has
raised the row's $\|a_i\|^2$, and then it stops short. At $\alpha = 1$ that happens on the rows
whose $\|a_i\|^2$ is below the mean. If all rows have the same norm, as in **Lines in the plane**,
or if $\alpha = 0$, every step lands.

In a CT scan the unknowns are pixels, and row $i$ holds the length of ray $i$ inside each. When
noise makes the rays contradict each other, projections wander for ever. Descent on the *columns*
minimises $\tfrac12\|A\X - b\|^2$ instead, and does settle, though on an answer that fits the noise
too.

### Try

- Widen the angle between the lines to 90°, then narrow it to 2°. Where is momentum worth having?
- Choose the problem **Typed in**. Its rows differ in norm: on which lines does ACDM stop short?
- Open **A CT scan** and step through the first frames: one ray, one smear.
- Open **A noisy CT scan**. The best image comes early, and is better than the least-squares one.
""")
