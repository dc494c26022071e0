// A Plotly figure as a Streamlit component. It reports a click on a point that has `customdata`.

import { element } from "./dom.js";
import { PlotlyChart } from "./plotly-chart.js";

/** @import { Plotting } from "./plotly-chart.js" */

/**
 * @param {object} component
 * @param {Plotting & {figure: string, description: string, address: string | null}} component.data
 * @param {HTMLElement & {chart?: PlotlyChart, pick?: (point: unknown) => void}} component.parentElement
 * @param {(name: string, value: unknown) => void} component.setTriggerValue
 */
export default function render({ data, parentElement, setTriggerValue }) {
  parentElement.pick = (point) => setTriggerValue("pick", point);
  if (!parentElement.chart?.node.isConnected) {
    const node = element("div", { class: "acdm-chart", role: "figure" });
    parentElement.append(node);
    parentElement.chart = new PlotlyChart(node, data, {
      plotly_click: ({ points }) =>
        points[0]?.customdata && parentElement.pick?.(points[0].customdata),
      plotly_hover: ({ points }) => node.classList.toggle("can-pick", !!points[0]?.customdata),
      plotly_unhover: () => node.classList.remove("can-pick"),
    });
  }
  if (data.address) history.replaceState(history.state, "", `?${data.address}`);
  parentElement.chart.node.setAttribute("aria-label", data.description);
  parentElement.chart.show(data.figure);
}
