import { drawStrip } from "./strip.js";

const BLANK_AFTER_MS = 2000;
const FUSE_S = 30;
const PICKER_CLOSES_MS = 40000;

const part = (id) => document.getElementById(id);
const put = (id, text) => (part(id).textContent = text ?? "");
const press = (action, train = "") =>
  fetch("press", { method: "POST", body: new URLSearchParams({ action, train }) }).catch(() => {});

let texts = {};
let screen = {};
let events;
let heardMs = -Infinity;
let triedMs = -Infinity;
let audio;
let pickerTimer;

const two = (number) => String(number).padStart(2, "0");
const span = (s) => (s < 100 ? `${s} s` : `${Math.floor(s / 60)}:${two(s % 60)} min`);
const age = (s) => (s < 7200 ? `${Math.floor(s / 60)} min` : `${Math.floor(s / 3600)} h`);

function distance(metres) {
  const decimal = (value) => value.toLocaleString(texts.language, { minimumFractionDigits: 1, maximumFractionDigits: 1 });
  if (metres < 995) return `${Math.round(metres / 10) * 10} m`;
  return texts.unit === "mph" ? `${decimal(metres / 1609.344)} mi` : `${decimal(metres / 1000)} km`;
}

function showAdvice({ advice, next, notice, speed }) {
  part("advice").hidden = !advice;
  part("silence").hidden = !!advice;
  put("reason", advice ? "" : texts[notice]);
  put("speed", speed ?? "–");
  if (!advice) return;
  const waits = advice.instruction === "WAIT";
  const [figure, unit] = waits ? span(Math.ceil(next?.inS ?? 0)).split(" ") : [advice.speed, texts.unit];
  part("advice").dataset.instruction = advice.instruction;
  part("shape").setAttribute("href", `#${advice.instruction}`);
  put("word", texts[advice.instruction]);
  put("relation", texts[`${advice.instruction}.speed`]);
  put("advised", figure);
  put("advised-unit", unit);
}

function showNext({ next }) {
  part("next").classList.toggle("empty", !next);
  if (!next) return;
  part("next").dataset.instruction = next.instruction;
  part("next-shape").setAttribute("href", `#${next.instruction}`);
  put("next-word", texts[next.instruction] + (["COAST", "WAIT"].includes(next.instruction) ? "" : ` ${next.speed}`));
  put("in-time", span(Math.ceil(next.inS)));
  put("in-distance", next.inM > 0 ? distance(next.inM) : "");
  part("fuse").style.width = `${100 * Math.min(1, next.inS / FUSE_S)}%`;
}

function showForecast({ forecast }) {
  part("forecast").classList.toggle("empty", !forecast);
  if (!forecast) return;
  const { lateS, due } = forecast;
  put("point", forecast.name || texts.point);
  put("point-distance", distance(forecast.inM));
  put("due", due ?? "–");
  put("expected", forecast.expected);
  put("late", !due ? "" : lateS === 0 ? texts["on-time"] : texts[lateS > 0 ? "late" : "early"].replace("{}", span(Math.abs(lateS))));
}

function showStatus(status) {
  put("train", status.train || texts.train);
  put("remark", status.change === null ? status.advice && texts[status.notice] : status.change || texts.changed);
  put("age", status.timetableAgeS === undefined ? "" : texts.age.replace("{}", age(status.timetableAgeS)));
  put("time", status.time ?? "––:––:––");
  for (const id of ["gnss", "link"]) {
    part(id).hidden = status[id] === "NOT_FITTED";
    part(id).classList.toggle("lost", status[id] === "LOST");
  }
  part("train").disabled = !status.standing;
  if (!status.standing) part("picker").close("close");
  document.body.classList.toggle("night", status.night);
  document.body.classList.toggle("muted", status.muted);
}

function chime() {
  audio ??= new AudioContext();
  // A browser that is not in kiosk mode stays mute until the page has been touched.
  if (audio.state !== "running") return void audio.resume();
  const tone = new OscillatorNode(audio, { frequency: 660 });
  tone.connect(new GainNode(audio, { gain: 0.15 })).connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + 0.15);
}

function receive(event) {
  const former = screen;
  screen = { samples: former.samples, landmarks: former.landmarks, ...JSON.parse(event.data) };
  [showAdvice, showNext, showForecast, showStatus].forEach((show) => show(screen));
  drawStrip(part("strip"), screen, texts.unit);
  if (screen.chime && !former.chime) chime();
  heardMs = performance.now();
  document.body.classList.remove("blank");
}

async function connect() {
  triedMs = performance.now();
  events?.close();
  texts = await (await fetch("texts", { signal: AbortSignal.timeout(BLANK_AFTER_MS / 2) })).json();
  document.documentElement.lang = texts.language;
  document.querySelectorAll("[data-text]").forEach((node) => (node.textContent = texts[node.dataset.text]));
  document.querySelectorAll("[data-label]").forEach((node) => (node.ariaLabel = texts[node.dataset.label]));
  events = new EventSource("events");
  events.onmessage = receive;
}

function watch() {
  if (performance.now() - heardMs < BLANK_AFTER_MS) return;
  document.body.classList.add("blank");
  part("picker").close("close");
  if (performance.now() - triedMs > BLANK_AFTER_MS) connect().catch(() => {});
}

function button(text, onclick) {
  return Object.assign(document.createElement("button"), { type: "button", textContent: text, onclick });
}

function openPicker() {
  const number = part("number");
  number.value = "";
  part("trains").replaceChildren(...screen.trains.map((train) => button(train, () => (number.value = train))));
  part("keys").replaceChildren(
    ...[..."1234567890"].map((digit) => button(digit, () => (number.value += digit))),
    button("⌫", () => (number.value = number.value.slice(0, -1))),
  );
  part("picker").returnValue = "close";
  part("picker").showModal();
  clearTimeout(pickerTimer);
  pickerTimer = setTimeout(() => part("picker").close("close"), PICKER_CLOSES_MS);
}

part("train").onclick = openPicker;
part("picker").onclose = () => part("picker").returnValue === "choose" && press("SELECT_TRAIN", part("number").value);
part("night").onclick = () => press("TOGGLE_NIGHT");
part("sound").onclick = () => press("TOGGLE_SOUND");
setInterval(watch, 200);
watch();
