const LEFT = 130, RIGHT = 1180, TOP = 34, BOTTOM = 390;
const [select, output, svg, rows] = ["select", "output", "svg", "tbody"].map((name) => document.querySelector(name));

function draw(name, attributes, text = "") {
  const node = svg.appendChild(document.createElementNS(svg.namespaceURI, name));
  for (const key in attributes) node.setAttribute(key, attributes[key]);
  node.textContent = text;
}

const clock = (state, t, length) => new Date((t + state.offsetS) * 1000).toISOString().slice(11, 11 + length);

function graph(state) {
  svg.replaceChildren();
  const times = state.trains.flatMap((train) => [...train.planned, ...train.actual.slice(-1)]).map((point) => point.t);
  if (!times.length) return draw("text", { x: 600, y: 210, "text-anchor": "middle" }, "No trains yet. Add some with speedhold timetable publish.");
  const [first, last] = [Math.min(...times) - 120, Math.max(...times) + 120];
  const x = (t) => LEFT + ((RIGHT - LEFT) * (Math.max(first, Math.min(last, t)) - first)) / (last - first);
  const y = (m) => TOP + ((BOTTOM - TOP) * m) / state.stops.at(-1).positionM;
  const tickS = [60, 300, 600, 1800, 3600, 21600].find((s) => (last - first) / s < 16) ?? Math.ceil((last - first) / 8);
  for (let t = Math.ceil(first / tickS) * tickS; t < last; t += tickS) {
    draw("line", { class: "grid", x1: x(t), x2: x(t), y1: TOP, y2: BOTTOM });
    draw("text", { x: x(t), y: BOTTOM + 20, "text-anchor": "middle" }, clock(state, t, 5));
  }
  for (const { name, positionM } of state.stops) {
    draw("line", { class: "grid", x1: LEFT, x2: RIGHT, y1: y(positionM), y2: y(positionM) });
    draw("text", { x: LEFT - 10, y: y(positionM) + 4, "text-anchor": "end" }, name.slice(0, 18) || `km ${(positionM / 1000).toFixed(1)}`);
  }
  for (const { id, fromM, toM, reason } of state.restrictions) {
    draw("rect", { class: "restriction", x: LEFT, width: RIGHT - LEFT, y: y(fromM), height: Math.max(3, y(toM) - y(fromM)) });
    draw("text", { class: "remark", x: LEFT + 6, y: y(fromM) - 4 }, reason || id);
  }
  if (state.now > first && state.now < last) draw("line", { class: "now", x1: x(state.now), x2: x(state.now), y1: TOP, y2: BOTTOM });
  for (const train of state.trains) {
    for (const kind of ["planned", "actual"]) draw("polyline", { class: kind, points: train[kind].map(({ t, m }) => [x(t), y(m)]) });
    const [start] = train.planned;
    if (start) draw("text", { class: "number", x: x(start.t), y: y(start.m) - 8, "text-anchor": "middle" }, train.number);
  }
}

function table({ trains }) {
  rows.replaceChildren();
  for (const { number, date, lateS, version, cabs, reason } of trains) {
    const delay = lateS === null ? "no report" : lateS === 0 ? "on time" : `${Math.abs(lateS)} s ${lateS > 0 ? "late" : "early"}`;
    const confirmed = cabs.map((cab) => `${cab.device}: ${cab.version === version ? "confirmed" : `still on version ${cab.version}`}`);
    const row = rows.insertRow();
    [number, date, delay, version, confirmed.join(", ") || "none", reason].forEach((text) => (row.insertCell().textContent = text));
  }
}

async function refresh() {
  try {
    const state = await (await fetch(`state?line=${encodeURIComponent(select.value)}`, { signal: AbortSignal.timeout(5000) })).json();
    if (select.length !== state.lines.length) select.replaceChildren(...state.lines.map((line) => new Option(line, line, false, line === state.line)));
    output.textContent = state.linked ? clock(state, state.now, 8) : "No link to the broker";
    graph(state);
    table(state);
    document.body.className = "";
  } catch {
    output.textContent = "The server does not answer";
    document.body.className = "stale";
  }
  setTimeout(refresh, 1000);
}

refresh();
