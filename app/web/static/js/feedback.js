// Telling the user what is happening: announcements, messages, progress, and forms that can fail.

import { button, el, fill, focusOn, notice, uniqueId } from "./dom.js";

const announcer = document.getElementById("announcer");
const messages = document.getElementById("messages");

export function announce(text) {
  fill(announcer, el("p", text));
}

export function clearMessage() {
  if (messages.contains(document.activeElement))
    focusOn(document.querySelector("h1"), { preventScroll: true });
  fill(messages);
}

/** It stays until it is dismissed or the user moves on, so no one has to read against the clock. */
export function showMessage(tone, lines, action) {
  const words = el(
    "div.tight",
    lines.map((line) => el("p", line)),
  );
  const [hadFocus, dismiss] = [
    messages.contains(document.activeElement),
    button(".link", "Dismiss", clearMessage),
  ];
  fill(messages, el(`div.message.${tone}`, words, action, dismiss));
  if (hadFocus) dismiss.focus();
  announce(lines.join(" "));
}

addEventListener(
  "keydown",
  ({ key }) => key === "Escape" && !document.querySelector("dialog") && clearMessage(),
);

export function showProblem(problem) {
  showMessage("late", [problem.message]);
}

export function problemNotice(problem) {
  return notice("late", el("p", { role: "alert" }, problem.message));
}

export function progress(title) {
  const step = el("p.hint");
  const node = el("div.notice.calm.progress", { role: "status" }, el("strong", title), el("div.bar"), step);
  return { node, tell: (text) => fill(step, text) };
}

/** A second press does nothing while the first is at work. The button keeps the focus. */
async function once(control, work) {
  if (control.hasAttribute("aria-disabled")) return;
  control.setAttribute("aria-disabled", "true");
  try {
    await work();
  } finally {
    control.removeAttribute("aria-disabled");
  }
}

export function actionButton(look, label, work, attributes) {
  const node = button(look, label, () => once(node, work).catch(showProblem), attributes);
  return node;
}

/** A form that shows its failure beside its button, and keeps what was typed. `work` gets the values. */
export function form(fields, submit, work, ...beside) {
  const failure = el("div", { id: uniqueId(), hidden: true, "aria-live": "polite" });
  const node = el(
    "form.stack",
    { novalidate: true, autocomplete: "off" },
    fields,
    failure,
    el("div.row", submit, beside),
  );
  const fail = (problem) => {
    fill(failure, problemNotice(problem)).hidden = false;
    failure.scrollIntoView({ block: "nearest" });
    const wrong = problem.field && node.elements[problem.field];
    if (!(wrong instanceof HTMLElement)) return;
    wrong.setAttribute("aria-invalid", "true");
    wrong.setAttribute("aria-errormessage", failure.id);
    wrong.closest("details:not([open])")?.setAttribute("open", "");
    wrong.focus();
  };
  submit.type = "submit";
  node.addEventListener("submit", (event) => {
    event.preventDefault();
    failure.hidden = true;
    for (const each of node.elements) each.removeAttribute("aria-invalid");
    const empty = [...node.elements].find((each) => each.required && !each.disabled && !each.value.trim());
    if (empty) fail({ field: empty.name, message: empty.dataset.needed });
    else once(submit, () => work(Object.fromEntries(new FormData(node)))).catch(fail);
  });
  return node;
}

/** The attributes of a field that must be filled in, with what to say if it is not. */
export function needed(name, words) {
  return { name, required: true, "data-needed": words };
}
