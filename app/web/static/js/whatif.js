// Trying another date for an event, and seeing what would move. Nothing is stored.

import { picture } from "./answer.js";
import { quotation, quotations } from "./citations.js";
import { factName } from "./corrections.js";
import { openDialog } from "./dialog.js";
import { bullets, el, field, fill, focusOn, notice } from "./dom.js";
import { form, needed } from "./feedback.js";
import { count, inWords, withWeekday } from "./words.js";

const either = (values) => values.map(inWords).join(" or ") || "no settled date";

export function whatIf(matter, event) {
  const result = el("div.stack.result", { hidden: true });
  const date = el("input", needed("to", "Type the date to try."));
  const suppose = async ({ to }) => {
    result.hidden = true;
    const cascade = await matter.request("/whatif", {
      body: { moves: [{ event: factName(event.sources[0]), to }] },
    });
    fill(result, outcome(cascade)).hidden = false;
    focusOn(result.firstChild, { preventScroll: true });
    result.scrollIntoView();
  };
  const now = el(
    "p",
    el("strong", event.label),
    `. Now: ${either(event.date ? [event.date] : event.values)}.`,
  );
  const fields = [
    now,
    field("Suppose it was", date, "A date such as 3 November 2026, or a move such as “2 weeks later”"),
  ];
  openDialog(
    "What if the date were different?",
    el(
      "div.dialog-body.loose",
      form(fields, el("button.primary", "Show what would change"), suppose),
      result,
    ),
  );
  date.focus();
}

function outcome({ changes, deadlines, answers, stale, notices }) {
  const following = changes.filter((each) => each.cause === "follows");
  const supposed = changes.find((each) => each.cause !== "follows");
  const deadline = ({ before, days }, place) => {
    const after = answers[place];
    const distance = days
      ? `${count(Math.abs(days), "day")} ${days > 0 ? "later" : "earlier"} than`
      : "The same day as";
    return el(
      "li.tight",
      el("h4", after.headline),
      days !== null && el("p.hint", `${distance} the date to act by now, ${withWeekday(before.act_by)}.`),
      after.reason && el("p.hint", after.reason),
      place === 0 && [bullets(after.notes.map((note) => note.text)), picture(after.picture)],
    );
  };
  const moved = (each) =>
    el(
      "div.tight",
      el("p", `${each.label}: ${either(each.after)}, instead of ${either(each.before)}.`),
      quotations(each.citations),
    );
  const outdated = (each) =>
    el(
      "div.tight",
      el("p", `${each.label} is given as ${inWords(each.stated)}, but would be ${either(each.now)}.`),
      quotation(each.citation),
    );
  return [
    el("h3", supposed ? `If it was ${either(supposed.after)}` : "On that date"),
    notice("calm", "This is only a trial. Nothing has been changed."),
    notices.map((text) => notice("doubt", text)),
    el("ul.plain.ruled", deadlines.map(deadline)),
    following.length > 0 && [el("h3", "Dates that would move with it"), following.map(moved)],
    stale.length > 0 && [el("h3", "Written dates that would no longer fit"), stale.map(outdated)],
  ];
}
