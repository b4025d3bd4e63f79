async function send({ name, value }) {
  const note = document.querySelector("output");
  try {
    const reply = await fetch("bench", { method: "POST", body: new URLSearchParams({ [name]: value }) });
    note.textContent = reply.ok ? (name === "fault" ? `Injected: ${value}` : "") : await reply.text();
  } catch {
    note.textContent = "The run has ended.";
  }
  const [group, chosen] = name === "lever" ? ["driver", "you"] : [name, value];
  if (group === "fault") return;
  document.querySelectorAll(`button[name="${group}"]`).forEach((button) => (button.ariaPressed = button.value === chosen));
}

document.querySelectorAll("button").forEach((button) => (button.onclick = () => send(button)));
document.querySelector("input").oninput = (event) => send(event.target);
