/** A line of chances, as SVG. The dashboards' Plotly is megabytes, which a phone should be spared. */

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [400, 170, 38, 10, 10, 24];
const WIDEST_LETTER = 8;

/** @typedef {[x: number, chance: number]} Point */

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 */
function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

/**
 * @param {object} chart
 * @param {string} chart.label For those who cannot see it.
 * @param {Point[]} chart.line
 * @param {number} chart.end The largest x.
 * @param {[x: number, text: string][]} chart.ticks
 * @param {number} chart.level A chance to mark with a dashed line.
 * @param {{at: Point, kind: string}[]} chart.dots
 * @param {(x: number) => void} [chart.chosen]
 */
export function drawChart({ label, line, end, ticks, level, dots, chosen }) {
  const x = (/** @type {number} */ value) => LEFT + ((WIDTH - LEFT - RIGHT) * value) / end;
  const y = (/** @type {number} */ chance) => TOP + (HEIGHT - TOP - BOTTOM) * (1 - chance);
  const across = (/** @type {number} */ chance, /** @type {string} */ kind) =>
    shape("path", { class: kind, d: `M${x(0)} ${y(chance)}H${x(end)}` });
  const svg = shape("svg", {
    class: "chart",
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "img",
    "aria-label": label,
  });
  for (const chance of [0, 0.5, 1]) {
    svg.append(across(chance, "grid"));
    svg.append(
      shape("text", { x: LEFT - 5, y: y(chance) + 4, "text-anchor": "end" }, `${100 * chance}%`),
    );
  }
  for (const [at, text] of ticks) {
    svg.append(shape("path", { class: "grid", d: `M${x(at)} ${y(1)}V${y(0)}` }));
    const left = Math.min(x(at), WIDTH - WIDEST_LETTER * text.length);
    svg.append(shape("text", { x: left, y: HEIGHT - 7 }, text));
  }
  svg.append(
    across(level, "level"),
    shape("polyline", {
      class: "line",
      points: line.map(([at, chance]) => `${x(at)},${y(chance)}`).join(" "),
    }),
    ...dots.map(({ at, kind }) =>
      shape("circle", { class: kind, cx: x(at[0]), cy: y(at[1]), r: 4.5 }),
    ),
  );
  svg.addEventListener("click", (event) => {
    const box = svg.getBoundingClientRect();
    const { clientX } = /** @type {MouseEvent} */ (event);
    const drawnAt = ((clientX - box.left) / box.width) * WIDTH;
    chosen?.((end * (drawnAt - LEFT)) / (WIDTH - LEFT - RIGHT));
  });
  return svg;
}
