from acdm.ui.page import prose, show_lesson

show_lesson("graphs")
prose(r"""
### Repairing cycles

Each edge $e$ is a resistor $r_e$, the reciprocal of its weight. Of all flows $z$ that carry one
unit from the source to the sink, the electrical one has the least energy $\sum_e r_e z_e^2$.

Start by sending the unit along a spanning tree. Every other edge closes one cycle, and is one of
the $n$ coordinates. A step of CD draws a cycle and sends just enough current round it that the
voltage drops along it add up to zero. This is the solver of Kelner, Orecchia, Sidford and Zhu.
ACDM adds momentum, and repairs a cycle only in part if thresholding has raised its $L_e$.

The *stretch* of an edge is the resistance of the tree path between its ends, over its own. The
stretches alone set the guaranteed rates, since $\sigma \ge 1$ and

$$
L_e = \operatorname{stretch}(e) + 1, \qquad S = \sum_e L_e, \qquad
\underbrace{S}_{\text{CD}} \ \text{ against } \ \underbrace{\sqrt{2n\tilde S}}_{\text{ACDM}}
\ \text{ steps per factor } e,
$$

where $\alpha = 1$ and $\tilde S \le 2S$ is $S$ after thresholding. Voltages are read along the
tree. What the cycles still violate, $\sum_e (\text{drop round } e\text{'s cycle})^2/r_e$, is a
*certificate*: it equals the energy of the flow's error plus that of the voltages' error, and needs
no exact solution.

A symmetric diagonally dominant (SDD) matrix becomes a graph too: its excess diagonal goes to one
ground node, and positive entries link two copies of the graph.

### Try

- Open the preset **One cycle at a time**, pause, and press → to see each cycle light up.
- On the grid, switch to the depth-first tree and back. The histogram moves, and both curves too.
- Move the sink next to the source. How far does the current spread?
""")
