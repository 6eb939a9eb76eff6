// Ending an abstention: choosing between the dates in conflict, or giving the one that is missing.

import { quotations } from "./citations.js";
import { picture, working } from "./answer.js";
import { openDialog } from "./dialog.js";
import { button, el, field, fold, unseen } from "./dom.js";
import { actionButton, form, needed } from "./feedback.js";
import { capital, inWords } from "./words.js";

const ABOUT_THE_START = ["no_anchor", "conflicting_anchors", "imprecise_anchor", "readers_disagree"];

export function settling(matter, answer) {
  const hasChoice = answer.candidates.length > 1;
  const canGive = ABOUT_THE_START.includes(answer.cause) && !answer.matter && answer.rule !== "no-rule";
  if (!hasChoice) return canGive && dateForm(matter, answer);
  return [
    el(
      "ul.plain.candidates",
      answer.candidates.map((each) => card(matter, answer, each)),
    ),
    el(
      "p",
      el("strong", "Not sure? "),
      "Leave it open and keep to the earliest deadline. A choice can be undone.",
    ),
    canGive && fold("", "It was a different day", () => dateForm(matter, answer)),
  ];
}

function card(matter, answer, candidate) {
  const day = inWords(candidate.date);
  const body = { rule: answer.rule, matter: answer.matter, date: candidate.date };
  const choose = async () => matter.settled(await matter.request("/choice", { body }), answer);
  const reading = answer.alternatives.find((each) => [each.anchor, each.day_a].includes(candidate.date));
  const explain = () =>
    openDialog(
      `If it was ${day}`,
      el("div.dialog-body.loose", { tabindex: 0 }, picture(candidate.picture), reading && working(reading)),
    );
  return el(
    "li.candidate",
    el("div", el("p.from", day), candidate.label && el("p.hint", capital(candidate.label))),
    el("div.tight", quotations(candidate.citations)),
    el(
      "div.leads",
      el("p", el("span.hint", "The deadline would be "), el("strong", candidate.deadline_words)),
      el(
        "div.row.spread",
        el("span.small", candidate.standing_words),
        button(".link", ["See the working", unseen(` from ${day}`)], explain),
      ),
    ),
    actionButton("", `Use ${day}`, choose),
  );
}

function dateForm(matter, answer) {
  const date = el("input.short", needed("date", "Type the date first, such as 3 November 2026."));
  const save = async (values) => {
    const body = { kind: "anchor", rule: answer.rule, date: values.date };
    matter.settled(await matter.request("/corrections", { body }), answer);
  };
  return form(
    field("The date", date, "Such as 3 November 2026, or 03/11/2026"),
    el("button.primary", "Use this date"),
    save,
  );
}
