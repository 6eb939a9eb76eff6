// The user's corrections: making them, listing them and undoing them.

import * as api from "./api.js";
import { documentLabel, quotation } from "./citations.js";
import { askFor } from "./dialog.js";
import { el, field, fill, notice, select, unseen } from "./dom.js";
import { actionButton, needed, showMessage } from "./feedback.js";
import { inWords } from "./words.js";

export const DATE_HINT = "Such as 3 November 2026, or 03/11/2026";

export function factName({ citation }) {
  return citation.document === "your correction"
    ? citation.fact_id
    : `${citation.document}:${citation.fact_id}`;
}

/** A fact's id helps at the command line, but here its paper's name is enough. */
function plainWords({ words, correction }) {
  return (correction?.facts ?? []).reduce((text, fact) => text.replace(`:${fact.id} (`, " ("), words);
}

export function undoButton(matter, entry) {
  const undo = async () => {
    await matter.show(await matter.request(`/corrections/${entry.number}/undo`, { method: "POST" }));
    showMessage("calm", ["The correction is undone.", ...matter.mainHeadline()]);
  };
  return actionButton(".minor", ["Undo", unseen(`: ${plainWords(entry)}`)], undo);
}

export function correctionReminder(matter, entry) {
  return notice(
    "calm",
    el("div.entry", el("p", el("strong", "Your correction. "), plainWords(entry)), undoButton(matter, entry)),
  );
}

export function correctionList(matter) {
  const made = matter.view.corrections.filter((each) => each.correction);
  const row = (entry) =>
    el(
      "li.entry",
      el(
        "div",
        el("p", plainWords(entry)),
        entry.reason && el("p.hint", entry.reason),
        !entry.applies &&
          !entry.undone_by &&
          el("p.hint", "Not applied: the papers no longer give that fact."),
      ),
      entry.undone_by ? el("span.tag.quiet", "Undone") : undoButton(matter, entry),
    );
  return made.length
    ? el("ul.plain.ruled", made.map(row))
    : el("p.soft", "You have made none. A correction never alters your papers, and can be undone.");
}

async function save(matter, body, focusKey) {
  const view = await matter.request("/corrections", { body });
  return () => {
    matter.show(view, focusKey);
    const entry = view.corrections.at(-1);
    showMessage("good", [plainWords(entry), ...matter.mainHeadline()], undoButton(matter, entry));
  };
}

export function dropButton(matter, { rule, title }) {
  const drop = async () => (await save(matter, { kind: "drop", rule }))();
  return actionButton(".minor", ["Drop this claim", unseen(`: ${title}`)], drop);
}

function radios(legend, name, options) {
  const option = ([value, label], place) =>
    el("label.option", el("input", { type: "radio", name, value, checked: place === 0 }), label);
  return el("fieldset", el("legend", legend), options.map(option));
}

async function kindField(label, chosen) {
  const kinds = Object.entries((await api.about()).events).sort((a, b) => a[1].localeCompare(b[1]));
  return field(label, select([["", "Choose…"], ...kinds], chosen, needed("event", "Choose what happened.")));
}

const reasonField = () => field("Why? (optional)", el("input", { name: "reason", maxlength: 2000 }));

export async function addDate(matter) {
  const date = el("input", needed("date", "Type the date."));
  const fields = [await kindField("What happened?", ""), field("When?", date, DATE_HINT), reasonField()];
  askFor("Add a date", fields, el("button.primary", "Add the date"), (values) =>
    save(matter, { kind: "add", ...values }, "add date"),
  );
}

export async function correctEvent(matter, event, events, focusKey) {
  const { sources } = event;
  const says = (source) =>
    `${source.value ? inWords(source.value) : "No date"}, in ${documentLabel(source.citation.document)}`;
  const others = events.filter(
    (each) => each !== event && each.is_period === event.is_period && each.sources.length,
  );
  const twins = others.map((each) => [
    factName(each.sources[0]),
    `${each.values.map(inWords).join(" or ") || "Undated"}: ${each.label.slice(0, 70)}`,
  ]);
  const noun = event.is_period ? "period" : "date";
  const extras = {
    date: field(
      `The right ${noun}`,
      el("input", needed("date", `Type the right ${noun}.`)),
      event.is_period ? "Such as 3 months" : DATE_HINT,
    ),
    event: await kindField("What it really is", event.event),
    merge: field(
      "The other event",
      select([["", "Choose…"], ...twins], "", needed("twin", "Choose the other event.")),
    ),
  };
  const actions = [
    ["date", `The ${noun} should be different`],
    ["accept", "This one is right"],
    ["reject", "It is wrong, so leave it out"],
    ["event", "It is a different kind of event"],
    twins.length > 0 && ["merge", "It is the same as another event"],
    sources.length > 1 && ["split", "It is a separate event from the rest"],
  ].filter(Boolean);
  const quoted = el("div", quotation(sources[0].citation));
  const extra = el("div", extras.date);
  const which =
    sources.length > 1 &&
    field(
      "Which passage?",
      select(
        sources.map((each, place) => [place, says(each)]),
        0,
        { name: "source" },
      ),
    );
  const what = radios("What do you want to say about it?", "action", actions);
  if (which)
    which.addEventListener("change", ({ target }) => fill(quoted, quotation(sources[target.value].citation)));
  what.addEventListener(
    "change",
    ({ target }) => (fill(extra, extras[target.value]).hidden = !extras[target.value]),
  );
  const fields = [el("p", el("strong", event.label)), which, quoted, what, extra, reasonField()];
  askFor(
    `Correct this ${noun}`,
    fields,
    el("button.primary", "Save the correction"),
    ({ source = 0, action, twin, ...given }) => {
      const facts = [factName(sources[source]), twin].filter(Boolean);
      return save(
        matter,
        { kind: ["date", "event"].includes(action) ? "change" : action, facts, ...given },
        focusKey,
      );
    },
  );
}
