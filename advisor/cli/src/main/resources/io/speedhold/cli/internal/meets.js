const section = document.querySelector("#meets");
const [alert, offers, graph, meets, token] = ["[role=alert]", "#offers", "img", "#planned", "input"].map((name) => section.querySelector(name));
let state, shown, refusal = "";

const minutes = (seconds) => `${(seconds / 60).toFixed(1)} min`;

function button(text, action) {
  return Object.assign(document.createElement("button"), { textContent: text, onclick: action });
}

function row(body, cells) {
  const added = body.insertRow();
  for (const cell of cells) added.insertCell().append(...[cell].flat());
  return added;
}

async function decide(request) {
  try {
    const answer = await fetch("meets", { method: "POST", headers: { Authorization: `Bearer ${token.value}` }, body: JSON.stringify(request) });
    token.hidden &&= answer.status !== 401;
    refusal = answer.ok ? "" : answer.status === 401 ? "Enter the server's token, and try again." : await answer.text();
    if (answer.ok) [state, shown] = [await answer.json(), undefined];
  } catch {
    refusal = "The server does not answer.";
  }
  show();
}

function pinChoice({ waiting, passing }) {
  const pin = state.pins.find(({ one, other }) => [one, other].includes(waiting) && [one, other].includes(passing));
  if (pin) return button(`Unpin from ${pin.siding}`, () => decide({ action: "unpin", ...pin }));
  const choice = Object.assign(document.createElement("select"), { ariaLabel: `Pin ${waiting} and ${passing}` });
  choice.append(new Option("Pin at…", ""), ...state.sidings.map((name) => new Option(name)));
  choice.onchange = () => decide({ action: "pin", one: waiting, other: passing, siding: choice.value });
  return choice;
}

function show() {
  const offer = state.offers.find(({ plan }) => plan === shown) ?? state.offers[0];
  const idle = offer && !state.offers.some(({ accepted }) => accepted) ? "No plan is accepted, so nothing is sent to the cabs." : "";
  alert.textContent = [refusal, ...state.warnings, idle].join(" ");
  offers.replaceChildren();
  meets.replaceChildren();
  for (const own of state.offers) {
    const { plan, accepted } = own;
    const actions = accepted ? [] : [button("Accept", () => decide({ action: "accept", plan })), button("Reject", () => decide({ action: "reject", plan }))];
    const view = button("Show", () => ((shown = plan), show()));
    const standing = accepted ? "in force" : own === state.offers[0] ? "recommended" : "alternative";
    row(offers, [plan, standing, minutes(own.totalDelayS), minutes(own.weightedDelayS), own.differs, [view, ...actions]]).className = own === offer ? "shown" : "";
  }
  graph.hidden = !offer;
  if (offer) graph.src = `data:image/svg+xml,${encodeURIComponent(offer.graph)}`;
  for (const meet of offer?.meets ?? []) {
    row(meets, [meet.siding, meet.waiting, meet.passing, minutes(meet.waitS), `${Math.round(100 * meet.rightSiding)} %`, minutes(meet.lockInPenaltyS), pinChoice(meet)]);
  }
  // Pins that leave no plan must still be within reach.
  for (const pin of offer ? [] : state.pins) row(meets, [pin.siding, pin.one, pin.other, "", "", "", pinChoice({ waiting: pin.one, passing: pin.other })]);
}

async function refresh() {
  try {
    const news = await (await fetch("meets", { signal: AbortSignal.timeout(5000) })).json();
    section.hidden = !news.offers;
    // Drawing anew would close a list that is being chosen from.
    if (news.offers && JSON.stringify(news) !== JSON.stringify(state) && !section.querySelector("select:focus")) {
      state = news;
      show();
    }
  } catch {
    // The page's header says that the server does not answer.
  }
  setTimeout(refresh, 2000);
}

refresh();
