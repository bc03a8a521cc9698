/** Draws each panel's chart with Plotly, and follows a nightly run while it lasts. */

import { guardPage } from "../layout/guards.js";

/**
 * @typedef {{x: string | number, value: number, low: number?, high: number?, text: string}} Point
 * @typedef {object} Chart
 * @property {"lines" | "dots" | "bars"} kind
 * @property {"rate" | "points" | "count" | "loss"} unit
 * @property {string} xTitle
 * @property {[string, number] | null} mark
 * @property {Record<string, Point[]>} series
 * @property {Record<string, [number, number][]>} curves
 */

const { Plotly } = /** @type {any} */ (window);
const COLOURS = ["#1a6fb0", "#d9682b", "#2f8f5b", "#8a5cb8"];
const GREY = "#59645e";
const POLL_MS = 2000;

/** @param {Chart} chart @param {string} name @param {Point[]} points @param {number} index */
function measured({ kind }, name, points, index) {
  const color = COLOURS[index % COLOURS.length];
  return {
    name,
    type: kind === "bars" ? "bar" : "scatter",
    mode: kind === "lines" ? "lines+markers" : "markers",
    x: points.map(({ x }) => x),
    y: points.map(({ value }) => value),
    error_y: {
      visible: points.some(({ low }) => low !== null),
      array: points.map(({ value, high }) => (high ?? value) - value),
      arrayminus: points.map(({ value, low }) => value - (low ?? value)),
      color: kind === "bars" ? "#1d2622" : `${color}70`,
      thickness: 1.5,
      width: 3,
    },
    hovertext: points.map(({ text }) => text),
    hovertemplate: `${name}, %{x}<br>%{hovertext}<extra></extra>`,
    marker: { color, size: 7 },
  };
}

/** @param {string} name @param {[number, number][]} points @param {number} index */
const fitted = (name, points, index) => ({
  name,
  mode: "lines",
  x: points.map(([x]) => x),
  y: points.map(([, y]) => y),
  line: { color: index ? GREY : COLOURS[1], width: 2 },
});

/** @param {[string, number]} mark */
const marked = ([name, y]) => ({
  type: "line",
  name,
  showlegend: true,
  xref: "paper",
  x0: 0,
  x1: 1,
  y0: y,
  y1: y,
  line: { color: GREY, dash: "dash", width: 1.5 },
});

/** @param {Element} element */
function draw(element) {
  /** @type {Chart} */
  const chart = JSON.parse(element.textContent ?? "");
  const traces = [
    ...Object.entries(chart.series).map(([name, points], at) => measured(chart, name, points, at)),
    ...Object.entries(chart.curves).map(([name, points], at) => fitted(name, points, at)),
  ];
  const xs = new Set(traces.flatMap(({ x }) => x));
  const isDates = /^(Day|Week)/.test(chart.xTitle);
  const isFew = xs.size <= 6 && (isDates || [...xs].every(Number.isInteger));
  const layout = {
    font: { family: getComputedStyle(element).fontFamily, size: 12 },
    margin: { l: 8, r: 8, t: 30, b: 8 },
    showlegend: traces.length > 1 || chart.mark !== null,
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    xaxis: {
      title: { text: chart.xTitle },
      automargin: true,
      showgrid: false,
      zeroline: false,
      tickformat: isDates ? "%e %b" : "",
      tickvals: isFew ? [...xs] : undefined,
    },
    yaxis: { automargin: true, tickformat: chart.unit === "rate" ? ".0%" : "" },
    barmode: "stack",
    scattermode: chart.kind === "dots" && typeof [...xs][0] === "string" ? "group" : "overlay",
    scattergap: 0.7,
    // Or a finger on a chart could not scroll the page.
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
    shapes: chart.mark ? [marked(chart.mark)] : [],
  };
  Plotly.newPlot(element, traces, layout, { responsive: true, displayModeBar: false });
}

/** Shows the run's progress in place, and reloads for its verdict. */
async function followRun() {
  const page = await fetch(location.href).then(
    (answer) => answer.text(),
    () => null,
  );
  if (page !== null) {
    const runs = new DOMParser().parseFromString(page, "text/html").querySelector("[data-running]");
    if (!runs) return location.reload();
    document.querySelector("#runs")?.replaceWith(runs);
  }
  setTimeout(followRun, POLL_MS);
}

guardPage();
document.querySelectorAll(".chart").forEach(draw);
if (document.querySelector("[data-running]")) setTimeout(followRun, POLL_MS);
