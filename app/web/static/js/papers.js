// The Papers tab: what was read, what was not, and adding more.

import { documentAddress, documentLabel, quotation } from "./citations.js";
import { addDate } from "./corrections.js";
import { askFor } from "./dialog.js";
import { button, el, fold, notice, unseen } from "./dom.js";
import { actionButton, showMessage } from "./feedback.js";
import { dropArea, unreadWords } from "./uploads.js";
import { capital, count, fileSize } from "./words.js";

const DATES_SHOWN = 10;
const USES = {
  used: "Used",
  candidate: "In question",
  unproved: "Not proved",
  unexplained: "Not understood",
  set_aside: "Set aside",
};

const link = (name) => el("a.document", { href: documentAddress(name) }, documentLabel(name));

export async function papersTab(matter) {
  const { files, documents, unread } = matter.view;
  const [{ dates }, uses] = await Promise.all([matter.request("/unread"), matter.request("/dates")]);
  return [
    el(
      "section.card.stack",
      el("h2", "Your papers"),
      unread.length > 0 &&
        notice(
          "doubt",
          el("h3", "Not read"),
          el("p", "Any date in these is not counted, and could change the deadline."),
          el(
            "ul.bullets",
            unread.map((each) => el("li", unreadWords(each))),
          ),
        ),
      files.length > 0 &&
        el(
          "ul.plain.ruled",
          files.map((each) => fileRow(matter, each)),
        ),
      files.every((each) => each.is_message) &&
        el("p.soft", "No papers yet. A dismissal letter, an Acas certificate and a claim form help most."),
      dropArea(matter.addFiles),
    ),
    documents.length > 0 && unreadDates(matter, dates),
    uses.dates.length > 0 && dateUses(uses.dates),
  ];
}

function fileRow(matter, { name, size, documents, unread, is_message: isMessage }) {
  const noun = isMessage ? "message" : "file";
  const { pages, excerpt } = matter.view.documents.find((each) => each.name === documents[0]) ?? {};
  const isOne = documents.length === 1;
  const facts = [
    isOne && pages > 1 && count(pages, "page"),
    excerpt ? `“${excerpt}”` : fileSize(size),
    unread.length && (documents.length ? "partly read" : "not read"),
  ];
  const remove = () =>
    askFor(
      `Remove this ${noun}?`,
      el(
        "p",
        el("strong", excerpt ? `“${excerpt}”` : name),
        " will be taken out of this matter, and the deadlines worked out again. ",
        isMessage ? "It stays in the record of the chat." : "Your own copy is not touched.",
      ),
      el("button.danger", `Remove the ${noun}`),
      async () => {
        const view = await matter.request("/files", { method: "DELETE", query: { name } });
        return () => {
          matter.show(view);
          showMessage("calm", [`Removed ${name}.`, ...matter.mainHeadline()]);
        };
      },
    );
  return el(
    "li.entry",
    el(
      "div",
      isOne ? link(documents[0]) : el("p", name),
      el("p.hint", facts.filter(Boolean).join(" · ")),
      documents.length > 1 &&
        el(
          "ul.bullets",
          documents.map((each) => el("li", link(each))),
        ),
    ),
    button(".link", ["Remove", unseen(` ${name}`)], remove),
  );
}

function unreadDates(matter, dates) {
  const rows = (some) =>
    el(
      "ul.plain.ruled",
      some.map(({ text, reason, citation }) =>
        el(
          "li.tight",
          el("p", !reason.includes(text) && el("strong", `“${text}” `), capital(reason)),
          quotation(citation),
        ),
      ),
    );
  const rest = dates.slice(DATES_SHOWN);
  return el(
    "section.card.stack",
    el("h2", "Dates that could not be read"),
    dates.length
      ? [
          el(
            "p.soft",
            "These words look like dates, but gave no exact day. If one matters, add the date yourself.",
          ),
          rows(dates.slice(0, DATES_SHOWN)),
          rest.length > 0 && fold("", `${rest.length} more`, () => rows(rest)),
          el(
            "div",
            actionButton(".minor", "Add a date", () => addDate(matter), { "data-key": "add date" }),
          ),
        ]
      : el("p.soft", "None was found in the text that was read."),
  );
}

function dateUses(dates) {
  const row = ({ text, reason, citation }) =>
    el("li.tight", el("p", el("strong", `“${text}” `), reason), quotation(citation));
  const group = ([use, heading]) => {
    const alike = dates.filter((each) => each.use === use);
    const rows = () => el("ul.plain.ruled", alike.map(row));
    return alike.length > 0 && fold("", `${heading} (${alike.length})`, rows);
  };
  return el("section.card.stack", el("h2", "What became of each date"), Object.entries(USES).map(group));
}
