// The Deadline tab: the earliest open deadline first, then any others, with further limits folded away.

import { tabAddress } from "./address.js";
import { answerCard, claimName } from "./answer.js";
import { correctionReminder, dropButton } from "./corrections.js";
import { button, byKey, el, focusOn, fold, notice } from "./dom.js";
import { downloadButton } from "./downloads.js";
import { keyFacts } from "./keyfacts.js";
import { settling } from "./settling.js";
import { dropArea } from "./uploads.js";
import { count, unbroken } from "./words.js";

const CORRECTIONS_SHOWN = 3;

export function answerKey(answer) {
  return `answer ${answer.rule} ${answer.matter ?? ""}`;
}

export function deadlinesTab(matter) {
  const { answers } = matter.view;
  if (!answers.length) return nothingYet(matter);
  const [main, ...rest] = answers;
  const canDrop = rest.some((each) => !each.secondary) && !main.matter;
  const controls = (answer) => ({ settling: settling(matter, answer), facts: keyFacts(matter, answer) });
  const card = (answer, options) => {
    const node = answerCard(answer, { ...controls(answer), ...options });
    node.dataset.key = answerKey(answer);
    if (canDrop) node.append(el("section.part", dropButton(matter, answer)));
    return node;
  };
  const latest = matter.view.corrections
    .filter((each) => each.applies && each.correction.kind !== "confirm")
    .slice(-CORRECTIONS_SHOWN);
  const first = card(main, {
    warnings: [...warnings(matter), latest.map((each) => correctionReminder(matter, each))],
    said: latest.map((each) => each.words),
  });
  if (main.headline_day > matter.view.today && (!main.presented || main.filing_unproved))
    first
      .querySelector(".verdict")
      .append(el("p.diary", downloadButton(matter, "ics", ".minor", "Add to my calendar")));
  const others = rest.filter((each) => each.secondary);
  const folded = (answer) => {
    const summary = el("span", answer.headline);
    const contents = () =>
      answerCard(answer, { level: 3, further: true, ...controls(answer) });
    // An earlier date in another place stays outside the fold, unless the first card gives it.
    const elsewhere = answer.notes
      .filter((note) => note.kind === "earlier_elsewhere" && !main.urgent_notes.includes(note.text))
      .map((note) => notice("doubt", note.text));
    return el("li", fold(".other", summary, contents, answerKey(answer)), elsewhere);
  };
  return [
    first,
    rest.filter((each) => !each.secondary).map((each) => card(each, { further: true })),
    others.length > 0 &&
      el(
        "section.card.stack",
        el(
          "div.tight",
          el("h2", "Other limits that may apply"),
          el("p.soft", "The same events could give these claims too. Each has its own deadline."),
        ),
        el("ul.plain.ruled", others.map(folded)),
      ),
  ];
}

/** What the first date alone would hide. */
function warnings({ view, panel }) {
  const sooner = (answer) => {
    const reveal = () => {
      const node = byKey(panel, answerKey(answer));
      node.unfold?.();
      node.scrollIntoView();
      focusOn(node.querySelector("summary") ?? node, { preventScroll: true });
    };
    const see = button(".link", "See that claim", reveal, {
      "aria-label": `See that claim: ${claimName(answer)}`,
    });
    return notice(
      "doubt",
      el(
        "p",
        el("strong", "Another claim has an earlier date. "),
        unbroken(answer.headline),
      ),
      see,
    );
  };
  return [
    view.sooner.map((place) => sooner(view.answers[place])),
    unreadWarning(view),
    view.notices.map((text) => notice("doubt", text)),
  ];
}

function unreadWarning({ unread }) {
  const files = new Set(unread.map((each) => each.document)).size;
  const link = el("a", { href: tabAddress("papers") }, "See what was not read");
  return (
    files > 0 &&
    notice(
      "doubt",
      `${count(files, "file")} could not be read in full, which could change the deadline. `,
      link,
    )
  );
}

function nothingYet(matter) {
  return el(
    "section.card.stack",
    el("h2", "No deadline yet"),
    el(
      "p",
      "Actby needs to know what happened and when. ",
      el("a", { href: tabAddress("ask") }, "Say it in your own words"),
      ", or add your papers.",
    ),
    warnings(matter),
    dropArea(matter.addFiles),
  );
}
