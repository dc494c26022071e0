from acdm.ui.page import prose, show_lesson

show_lesson("spd")
prose(r"""
### What is being solved

$A\X = b$, for a symmetric positive definite $A$, is the lowest point of
$f(\X) = \tfrac12 \X^{\mathsf T}\! A \X - b^{\mathsf T}\X$. One partial derivative costs one row of
$A$. If the rows have about equally many non-zeros, a *pass* of $n$ coordinate steps costs about as
much as one step of a full-gradient method. If a few long rows are drawn often, it costs far more.
A singular, semidefinite $A$ also works if there is a solution; ignore its zero eigenvalues below.

With $\sigma$ and $L$ the smallest and largest eigenvalues, $\kappa = L/\sigma$, and
$\bar\lambda = \operatorname{tr} A / n$ the mean one, the theorems at $\alpha = 1$ allow about this
many passes for each factor $e$ by which the gap $f - f^*$ falls:

$$
\underbrace{\bar\lambda/\sigma}_{\text{CD}} \qquad
\underbrace{\sqrt{2\bar\lambda/\sigma}\ \text{ to }\ 2\sqrt{\bar\lambda/\sigma}}_{\text{ACDM}}
\qquad
\underbrace{\kappa}_{\text{GD}} \qquad
\underbrace{\sqrt\kappa}_{\text{AGD}} \qquad
\underbrace{\sqrt\kappa/4}_{\text{CG}}
$$

These are upper bounds, and CG often does far better than its own. It disposes of an outlying
eigenvalue, or of a tight cluster, in a few iterations. ACDM cannot: large outliers raise the mean
that it pays for. So CG wins on most spectra. ACDM can win when $n$ is large and the eigenvalues
fall off gradually, like $1, \tfrac12, \tfrac13, \dots$, which keeps their mean low and leaves CG
many to deal with. All of this counts passes, not seconds.

Coordinate $i$ is drawn in proportion to $L_i^\alpha$, where $L_i = A_{ii}$. ACDM first
*thresholds*: it raises each $L_i^\alpha$ to at least their mean, so that every coordinate has a
chance of at least $1/(2n)$. For a method that draws, the dotted bound holds for the mean over
draws; a single run may cross it.

### Try

- Play **A loaded string**, and watch **Where the error hides**. Most of the gap lies in the
  flattest directions, and ACDM clears them much sooner than CD.
- Under **More about the run**, tell ACDM a σ that is 100 times too small, then 100 times too large.
- Open **Outliers hurt ACDM, not CG**, and lower κ to 2. Whose passes change?
- Open **ACDM beats CG in passes**, and lower $n$ to 100. Who wins now?
""")
