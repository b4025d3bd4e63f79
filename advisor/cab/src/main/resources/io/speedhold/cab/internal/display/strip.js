// The look-ahead strip: planned speed under the limits, the lie of the land, and the timing points.
const LEFT = 18, RIGHT = 762, TOP = 38, FLOOR = 118, REACH_M = 8000;

// The hills are drawn on a scale of at least this height, so that a gentle line looks gentle.
const LEAST_RELIEF_M = 60;
const RELIEF = 40;

function shape(name, attributes, text) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  Object.entries(attributes).forEach(([key, value]) => node.setAttribute(key, value));
  node.textContent = text ?? "";
  return node;
}

export function drawStrip(svg, { samples = [], landmarks = [], positionM, speed }, unit) {
  if (samples.length < 2 || positionM === undefined) return svg.replaceChildren();
  const top = Math.max(speed, ...samples.map(([, , limit]) => limit));
  const heights = samples.map(([, , , height]) => height);
  const low = Math.min(...heights);
  const relief = Math.max(LEAST_RELIEF_M, Math.max(...heights) - low);
  const x = (atM) => LEFT + (RIGHT - LEFT) * Math.max(0, Math.min(1, (atM - positionM) / REACH_M));
  const y = (value) => FLOOR - ((FLOOR - TOP) * value) / top;
  const hill = samples.map(([atM, , , height]) => [x(atM), FLOOR - 4 - (RELIEF * (height - low)) / relief]);
  const parts = [shape("polygon", { class: "hill", points: [[LEFT, FLOOR], ...hill, [hill.at(-1)[0], FLOOR]] })];

  const [tickM, tickUnit] = unit === "mph" ? [1609.344, "mi"] : [1000, "km"];
  for (let i = 1; i * tickM < REACH_M - 200; i++) {
    parts.push(shape("text", { x: x(positionM + i * tickM), y: FLOOR + 15, "text-anchor": "middle" }, `${i} ${tickUnit}`));
  }

  let freeFrom = 0;
  for (const { positionM: atM, name, stop } of landmarks) {
    parts.push(shape("line", { class: stop ? "stop" : "mark", x1: x(atM), x2: x(atM), y1: 22, y2: FLOOR }));
    const label = name.length > 24 ? `${name.slice(0, 23)}…` : name;
    const half = 4 * label.length;
    const middle = Math.max(LEFT + half, Math.min(RIGHT - half, x(atM)));
    if (middle - half >= freeFrom) {
      parts.push(shape("text", { class: "name", x: middle, y: 17, "text-anchor": "middle" }, label));
      freeFrom = middle + half + 8;
    }
  }

  const steps = [];
  freeFrom = 0;
  samples.forEach(([atM, , limit], i) => {
    const before = samples[i - 1]?.[2];
    steps.push([x(atM), y(before ?? limit)], [x(atM), y(limit)]);
    if (limit !== before && x(atM) >= freeFrom && x(atM) < RIGHT - 24) {
      parts.push(shape("text", { x: x(atM) + 4, y: y(limit) - 5 }, Math.round(limit)));
      freeFrom = x(atM) + 28;
    }
  });
  parts.push(
    shape("polyline", { class: "limit", points: steps }),
    shape("polyline", { class: "plan", points: samples.map(([atM, planned]) => [x(atM), y(planned)]) }),
    shape("circle", { class: "head", cx: LEFT, cy: y(speed), r: 6 }),
  );
  svg.replaceChildren(...parts);
}
