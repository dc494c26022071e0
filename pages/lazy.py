import streamlit as st

from acdm.lessons.index import PackedScene
from acdm.lessons.lazy.timing import compose_timing
from acdm.ui import player
from acdm.ui.page import prose, show_lesson
from acdm.ui.progress import progress

show_lesson("lazy")
if st.button("Measure the time per step on this machine", icon=":material/timer:"):
    with progress("timing") as report:
        st.session_state["timing"] = PackedScene.of(compose_timing(report))
if timing := st.session_state.get("timing"):
    player.show(timing, "timing")
    st.markdown(timing.scene.verdict)

prose(r"""
### Mixing without touching

A step blends $\X$ and $\V$, which changes all $n$ entries, and then corrects one coordinate. With
short rows, the blend costs far more than the correction. But it is the same 2×2 map $M_k$ on every
entry, so it can be saved up. Store two vectors $\hat x, \hat v$ and a 2×2 matrix $B_k$ with

$$
\begin{pmatrix}\X\\ \V\end{pmatrix} = B_k\begin{pmatrix}\hat x\\ \hat v\end{pmatrix}, \qquad
B_{k+1} = M_k B_k, \qquad
\begin{pmatrix}\hat x_i\\ \hat v_i\end{pmatrix} \leftarrow
\begin{pmatrix}\hat x_i\\ \hat v_i\end{pmatrix} -
B_{k+1}^{-1}\begin{pmatrix}d\\ \gamma_k d\end{pmatrix},
$$

where $d$ is the step along the drawn coordinate $i$. (The paper stores $\V$ and $\Y$, which comes
to the same.) A step now costs one row, as in CD. If the rows are full, that saves little or
nothing.

The catch is $B^{-1}$. Each blend brings the rows of $B$ closer, so the parallelogram that they span
collapses: its area $\det B_k$ soon falls like $e^{-2\theta k}$, where $\theta$ is the method's
rate. The stored vectors swell, and $\X$ becomes a small difference of huge numbers. The paper
answers with more bits. A fixed format has none, so we *rebase*: when $\det B$ is under 0.1,
multiply $B$ into the stored vectors and reset it to the identity. In the long run that is one sweep
in about $1/\theta$ steps, and for a positive definite matrix $1/\theta$ is more than $n$.

### Try

- Pause, and step. Rings mark the entries that a step writes, and a rebase lights them all.
- Open **Literal: B collapses**, and watch the two forms part.
- Lower the rebase threshold to $10^{-12}$. There are fewer rebases, but the forms drift further
  apart.
""")
