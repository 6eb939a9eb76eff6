// The key facts under a headline: checking them against their quotations, confirming them and changing them.

import { quotation } from "./citations.js";
import { DATE_HINT, undoButton } from "./corrections.js";
import { askFor } from "./dialog.js";
import { button, el, field, fold, unseen } from "./dom.js";
import { actionButton } from "./feedback.js";
import { capital, unbroken } from "./words.js";

const SOURCES = { quoted: "Quoted", given: "You gave this", assumed: "Assumed", missing: "Missing" };
const HINTS = { anchor: DATE_HINT, place: "A country or a large town" };

export function keyFacts(matter, answer) {
  const facts = answer.key_facts;
  const whose = unseen(`: ${answer.title}`);
  const shown = Object.fromEntries(facts.map((fact) => [fact.event, fact.value]));
  const save = (changes) =>
    matter.request("/key-facts", { body: { rule: answer.rule, matter: answer.matter, shown, changes } });
  const confirm = async () => matter.settled(await save({}), answer);
  const confirmation = matter.view.corrections.findLast(
    ({ applies, correction, reason }) =>
      applies &&
      reason.includes(answer.matter ?? "") &&
      facts.every((fact) => correction.values[fact.event] === fact.value),
  );
  return el(
    "section.part.stack.key-facts",
    el("p", unbroken(answer.key_facts_line)),
    el(
      "div.row",
      answer.can_confirm && actionButton(".primary", ["These facts are right", whose], confirm),
      button("", ["Change the facts", whose], () => change(matter, answer, save)),
      answer.confirmed && confirmation && undoButton(matter, confirmation),
    ),
    fold(".small", "Where each comes from", () => el("dl", facts.map(source))),
  );
}

function source({ label, words, source, citation }) {
  return el(
    "div",
    el("dt", label),
    el(
      "dd.tight",
      el("p", words && `${capital(words)} `, el("span.tag.quiet", SOURCES[source])),
      citation && quotation(citation),
    ),
  );
}

function change(matter, answer, save) {
  // An assumed place starts empty, so that typing it is what settles it.
  const start = ({ name, source, value, words }) =>
    value && !(name === "place" && source === "assumed") ? words : "";
  const fields = answer.key_facts.map((fact) =>
    field(
      fact.label,
      el("input", { name: fact.name, value: start(fact), maxlength: 200 }),
      HINTS[fact.name] ?? "Leave it empty if this has not happened",
    ),
  );
  askFor("Change the facts", fields, el("button.primary", "Save and confirm"), async (values) => {
    const changed = answer.key_facts.filter((fact) => values[fact.name].trim() !== start(fact));
    const view = await save(Object.fromEntries(changed.map(({ name }) => [name, values[name]])));
    return () => matter.settled(view, answer);
  });
}
