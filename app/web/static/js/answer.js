// One deadline: the date, what to know, the picture and the working. Every word and date is the server's.

import { quotations } from "./citations.js";
import { bullets, el, fold, notice } from "./dom.js";
import { capital, inWords, unbroken } from "./words.js";

export function claimName(answer) {
  return answer.title || answer.rule;
}

/** The headline is one sentence, set so that its date cannot be missed. */
function verdict(answer, heading) {
  const { lead, day, words, count } = answer.headline_parts;
  const lines = day
    ? [
        lead && el("p.lead", lead),
        el("p.date", el("time", { datetime: answer.headline_day }, day)),
        el("p.row.lead", words && el("span", `${words}.`), count && el("span.count", capital(count))),
      ]
    : el("p.undated", `${words}.`);
  return el(`header.verdict.${answer.tone}`, el(heading, claimName(answer)), lines);
}

export function picture(markup) {
  const drawing = markup && new DOMParser().parseFromString(markup, "image/svg+xml").documentElement;
  return drawing instanceof SVGSVGElement && el("div.picture", document.importNode(drawing, true));
}

function inputName(answer, name) {
  const service = answer.pause_service ?? "Conciliation";
  return {
    anchor: "Starting date",
    day_a: `${service} contacted (Day A)`,
    day_b: `${service} certificate (Day B)`,
    presented: `${capital(answer.action.noun)} ${answer.action.taken}`,
  }[name];
}

export function working(answer) {
  const step = ({ text, source, input }) =>
    el(
      "li.tight",
      el("p", text),
      source && !text.includes(source) && el("p.hint", source),
      input && quotations(answer.citations[input]),
    );
  return answer.working.length > 0 && el("ol.working", answer.working.map(step));
}

/** An abstention has no steps, yet the dates that it did find must still be checkable. */
function datesFound(answer) {
  const introduced = answer.working.map((step) => step.input);
  const names = Object.keys(answer.citations).filter(
    (name) =>
      answer.citations[name].length &&
      !introduced.includes(name) &&
      (answer[name] || !answer.alternatives.length),
  );
  return names.map((name) =>
    el(
      "div.tight",
      el("p", el("strong", inputName(answer, name)), answer[name] && `: ${inWords(answer[name])}`),
      quotations(answer.citations[name]),
    ),
  );
}

function readings(answers, headlines) {
  const reading = (each, place) =>
    el(
      "li.tight",
      el("p", el("strong", headlines[place])),
      each.anchor && el("p", `Counting from ${inWords(each.anchor)}${each.label ? ` (${each.label})` : ""}.`),
      quotations(each.citations.anchor),
      each.working.length > 0 && fold(".small", "The working", () => working(each)),
    );
  return answers.length > 0 && el("ul.plain.ruled", answers.map(reading));
}

/** `warnings` go straight under the date, and no note repeats what they have `said`. `settling` is how the user can end an abstention. */
export function answerCard(answer, { level = 2, further = false, warnings = [], said = [], settling, facts } = {}) {
  const part = (title, ...contents) =>
    contents.flat(Infinity).some(Boolean) &&
    el("section.part.stack", title && el(`h${level + 1}`, title), contents);
  const urgent = answer.urgent_notes;
  const notes = answer.notes.filter(
    ({ text }) => !urgent.includes(text) && !said.some((words) => text.includes(words)),
  );
  const isOnCards =
    settling && answer.candidates.length > 1 && answer.candidates.length === answer.alternatives.length;
  return el(
    `article.card.deadline${further ? ".further" : ""}`,
    verdict(answer, `h${level}`),
    part(
      null,
      urgent.map((text) => notice("doubt", unbroken(text))),
      warnings,
    ),
    facts,
    part(unbroken(answer.question), answer.reason && el("p", answer.reason), settling),
    part("The possible deadlines", !isOnCards && readings(answer.alternatives, answer.alternative_headlines)),
    part("What to know", bullets(notes.map((note) => unbroken(note.text)))),
    part("How the time runs", picture(answer.picture)),
    part("The working", working(answer)),
    part("Dates found", datesFound(answer)),
    part(
      "Earlier acts, each with its own deadline",
      readings(answer.earlier_acts, answer.earlier_act_headlines),
    ),
  );
}
