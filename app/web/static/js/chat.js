// The conversation about a matter, with each step shown as it runs.

import * as api from "./api.js";
import { quotations } from "./citations.js";
import { button, el, field, fill, fold, notice, unseen } from "./dom.js";
import { announce, problemNotice, progress } from "./feedback.js";
import { paragraph } from "./reply.js";
import { count } from "./words.js";

const SUGGESTIONS = ["Why that date?", "Show me the timeline", "Where do the papers disagree?"];
const LONG_REPLY = 900;

export function chatPanel(matter, about) {
  const log = el("div.log", { tabindex: 0, role: "region", "aria-label": "The conversation so far" });
  const failure = el("div", { hidden: true });
  const box = el("textarea", { rows: 2, placeholder: "Ask, or add a date", onkeydown: sendOnEnter });
  const send = el("button.primary", "Send");
  const onsubmit = (event) => {
    event.preventDefault();
    say(box.value.trim());
  };
  const composer = el("form.composer", { onsubmit }, field(unseen("Your message"), box), send);
  const node = el(
    "section.card.chat",
    { "aria-label": "Ask Actby" },
    el("h2", "Ask Actby"),
    log,
    failure,
    composer,
    el("p.hint", privacyLine(about)),
  );
  let isWaiting = false;

  function draw() {
    if (isWaiting) return;
    const { turns, latest } = matter.view.conversation;
    const parts = turns.map((each, place) =>
      turn(matter, each, place === turns.length - 1 && latest),
    );
    const suggest = (text) => button(".minor", text, () => (log.focus(), say(text)));
    const opening = [
      el("p.soft", "Ask about a date or the rules, or tell Actby something that the papers leave out."),
      el("div.suggestions", SUGGESTIONS.map(suggest)),
    ];
    const reminder = el("p.hint", "Older replies may be out of date. The Deadline tab is always current.");
    fill(log, turns.length ? [reminder, parts] : opening);
    showLatest();
  }

  function showLatest() {
    const asked = [...log.querySelectorAll(".user")].at(-1);
    if (asked) log.scrollTop = asked.offsetTop - 8;
  }

  async function say(text) {
    if (isWaiting) return;
    if (!text) return box.focus();
    const steps = el("ol.steps", { "aria-live": "polite" });
    if (!matter.view.conversation.turns.length) fill(log);
    log.append(turn(matter, { role: "user", text }), steps, progress("Working it out…").node);
    log.scrollTop = log.scrollHeight;
    [isWaiting, failure.hidden] = [true, true];
    if (box.value.trim() === text) box.value = "";
    send.setAttribute("aria-disabled", "true");
    try {
      const { view } = await api.stream(`${matter.path}/messages`, { text }, (step) => {
        steps.append(el("li", step));
        log.scrollTop = log.scrollHeight;
      });
      isWaiting = false;
      matter.show(view);
      announce(`Actby replied: ${view.conversation.turns.at(-1)?.text.split("\n\n")[0] ?? ""}`);
      [...log.querySelectorAll(".user")].at(-1)?.scrollIntoView({ block: "nearest" });
    } catch (problem) {
      isWaiting = false;
      draw();
      box.value = [text, box.value].filter(Boolean).join("\n");
      fill(failure, problemNotice(problem)).hidden = false;
    }
    send.removeAttribute("aria-disabled");
  }

  return { node, draw, showLatest, focus: () => box.focus() };
}

export function sendOnEnter(event) {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  event.target.form.requestSubmit();
}

export function privacyLine({ model, model_host: host }) {
  return model
    ? `Your messages and papers are sent to the model ${model}${host ? ` at ${host}` : ""}.`
    : "Your words and papers never leave this computer.";
}

function turn(matter, { role, text, body }, outcome) {
  if (role === "user") return el("div.turn.user", el("p", unseen("You said: "), text));
  const paragraphs = body.split("\n\n").filter((each) => each.trim());
  const rest = text.length > LONG_REPLY ? paragraphs.slice(1) : [];
  const { steps = [], passages = [], notices = [] } = outcome || {};
  return el(
    "div.turn.assistant",
    unseen("Actby said: "),
    (rest.length ? paragraphs.slice(0, 1) : paragraphs).map((each) => paragraph(matter, each)),
    rest.length > 0 && fold("", "Read the whole reply", () => rest.map((each) => paragraph(matter, each))),
    notices.map((words) => notice("doubt", words)),
    quotations(passages, 3),
    steps.length > 0 &&
      fold(".small", `${count(steps.length, "step")} taken`, () =>
        el(
          "ol.steps",
          steps.map((step) => el("li", step.summary)),
        ),
      ),
  );
}
