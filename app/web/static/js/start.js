// The start page: ask, add papers or fill in the dates, and the matters already begun.

import { addressOf, go } from "./address.js";
import * as api from "./api.js";
import { calculator } from "./calculator.js";
import { privacyLine } from "./chat.js";
import { el, field, fill } from "./dom.js";
import { form, needed, problemNotice, progress, showMessage } from "./feedback.js";
import { dropArea, report, upload } from "./uploads.js";
import { count, unbroken } from "./words.js";

export async function startPage() {
  const [about, { matters }, { rules }] = await Promise.all([
    api.about(),
    api.json("/matters"),
    api.json("/rules"),
  ]);
  const [asking, reading] = [el("div", { hidden: true }), el("div", { hidden: true })];
  const open = (view, afterwards) => {
    // With no deadline to show, a reply is what the user came for.
    const tab = !view.answers.length && view.conversation.turns.length ? "ask" : "deadline";
    if (node.isConnected) go(addressOf({ matter: view.matter.id, tab }), afterwards);
  };

  const ask = async (body) => {
    const working = progress("Working it out…");
    fill(asking, working.node).hidden = false;
    const { view } = await api.stream("/messages", body, working.tell).finally(() => (asking.hidden = true));
    open(view);
  };
  const addFiles = async (files) => {
    const working = progress(`Reading ${count(files.length, "file")}…`);
    fill(reading, working.node).hidden = false;
    reading.scrollIntoView({ block: "nearest" });
    try {
      const { view, added } = await upload("/files", files, working.tell);
      const [tone, lines] = report(added);
      open(view, () => tone !== "good" && showMessage(tone, lines));
    } catch (problem) {
      fill(reading, problemNotice(problem));
    }
  };

  const example = "I was dismissed on 3 November and contacted Acas on the 20th. How long have I got?";
  const story = el("textarea", {
    ...needed("text", "Say what happened, and when."),
    rows: 4,
    placeholder: example,
  });
  const dates = calculator(rules);
  const node = el(
    "div.start.loose",
    el(
      "div.welcome",
      el("h1", "Find your last day to claim"),
      el(
        "p",
        `Actby works out the deadline and shows you the sentence behind every date. ${privacyLine(about)}`,
      ),
    ),
    matters.length > 0 &&
      el(
        "section",
        el("h2", "Your matters"),
        el("p.hint", "Nearest deadline first"),
        el("ul.card.plain.matters", matters.map(listed)),
      ),
    el(
      "div.ways",
      el(
        "section.card.stack",
        el("h2", "Say what happened"),
        form(
          [field("In your own words, with any dates", story), asking],
          el("button.primary", "Find my deadline"),
          ask,
        ),
      ),
      el("section.card.stack", el("h2", "Add your papers"), dropArea(addFiles), reading),
    ),
    dates.node,
  );
  return { node, addFiles, follow: dates.resume };
}

function listed(overview) {
  const { matter, headline, sooner_headline: sooner, tone, documents, messages, unread, problem } = overview;
  const facts = [
    documents && count(documents, "paper"),
    messages && count(messages, "message"),
    unread && `${unread} not read`,
  ];
  return el(
    "li",
    el(
      "div",
      el("a", { href: addressOf({ matter: matter.id }) }, matter.name),
      el("p.hint", facts.filter(Boolean).join(" · ")),
      overview.key_facts_line && el("p.hint", unbroken(overview.key_facts_line)),
      overview.urgent_notes.map((text) => el("p.hint", unbroken(text))),
      sooner && el("p.hint", `Sooner, if it applies. ${unbroken(sooner)}`),
    ),
    el(`p.standing.${tone ?? "quiet"}`, problem ?? unbroken(headline) ?? "No deadline yet"),
  );
}
