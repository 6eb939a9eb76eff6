// A matter's page: its name, its tabs, the conversation beside them, and what they all share.

import { addressOf, go, here, remember, withQuery } from "./address.js";
import * as api from "./api.js";
import { chatPanel } from "./chat.js";
import { chronologyTab } from "./chronology.js";
import { answerKey, deadlinesTab } from "./deadlines.js";
import { askFor, closeDialogs } from "./dialog.js";
import { button, byKey, el, field, fill, focusOn, redraw } from "./dom.js";
import { downloadsTab } from "./downloads.js";
import { announce, needed, problemNotice, progress, showMessage, showProblem } from "./feedback.js";
import { papersTab } from "./papers.js";
import { report, upload } from "./uploads.js";
import { count } from "./words.js";

const TABS = {
  deadline: ["Deadline", deadlinesTab],
  // A wide window has the conversation beside the deadline. A narrow one shows it alone.
  ask: ["Ask", deadlinesTab],
  chronology: ["Chronology", chronologyTab],
  papers: ["Papers", papersTab],
  download: ["Download", downloadsTab],
};
const POLL_MS = 1000;

export class MatterPage {
  #heading = el("h1");
  #activity = el("div.stack.activity");
  #drawing = 0;
  #tab;
  #chat;
  #columns;
  #links;
  panel = el("div.panel.loose");

  static async open(id) {
    return new MatterPage(...(await Promise.all([api.json(`/matters/${id}`), api.about()])));
  }

  constructor(view, about) {
    this.view = view;
    this.id = view.matter.id;
    this.path = `/matters/${this.id}`;
    this.#chat = chatPanel(this, about);
    this.#columns = el("div.columns", this.panel, this.#chat.node);
    this.#links = Object.entries(TABS).map(([tab, [label]]) =>
      el("a", { href: addressOf({ matter: this.id, tab }), "data-tab": tab }, label),
    );
    const tools = el(
      "div.row",
      button(".link", "Rename", () => this.#rename()),
      button(".link", "Delete", () => this.#delete()),
    );
    this.node = el(
      "div",
      el("div.matter-head.row.spread", this.#heading, tools),
      el("nav.tabs", { "aria-label": "This matter" }, this.#links),
      this.#activity,
      this.#columns,
    );
    fill(this.#heading, view.matter.name);
    this.#chat.draw();
    if (view.busy) this.#awaitWork();
  }

  request(path, options) {
    return api.json(this.path + path, options);
  }

  /** Show the tab that the address names. Gives true if that was a move. */
  async follow({ tab, query }) {
    tab = Object.hasOwn(TABS, tab) ? tab : "deadline";
    const hasMoved = tab !== this.#tab;
    if (hasMoved) {
      const isFirst = !this.#tab;
      this.#tab = this.#columns.dataset.tab = tab;
      for (const link of this.#links) link.ariaCurrent = link.dataset.tab === tab ? "page" : null;
      const wasInPanel = this.panel.contains(document.activeElement);
      fill(this.panel, progress("Loading…").node);
      await this.#drawPanel();
      this.#chat.showLatest();
      if (wasInPanel) scrollTo(0, 0);
      if (wasInPanel && tab === "ask") this.#chat.focus();
      else if (wasInPanel) focusOn(this.panel.querySelector("h2"));
      else if (!isFirst) announce(TABS[tab][0]);
    }
    if (query.part) {
      closeDialogs();
      remember(withQuery({ part: null }));
      focusOn(byKey(this.panel, query.part));
    }
    return hasMoved;
  }

  /** Take the server's latest view. The focus goes to `focusKey`, or stays as near as it can. */
  async show(view, focusKey) {
    const active = document.activeElement;
    const hadFocus = this.panel.contains(active);
    this.view = view;
    fill(this.#heading, view.matter.name);
    this.#chat.draw();
    await this.#drawPanel();
    if (!hadFocus && !focusKey) return;
    focusOn(byKey(this.panel, focusKey ?? active.dataset.key) ?? this.panel.querySelector("h2"));
  }

  /** After the user has settled `answer`, put its new date in front of them. */
  async settled(view, answer) {
    await this.show(view);
    const card = byKey(this.panel, answerKey(answer)) ?? this.panel;
    if (card === this.panel.firstChild) scrollTo(0, 0);
    focusOn(card.querySelector(".verdict"));
    const now = view.answers.find((each) => answerKey(each) === answerKey(answer));
    announce(`Your choice is saved. ${now?.headline ?? ""}`);
  }

  mainHeadline() {
    return this.view.answers.slice(0, 1).flatMap((answer) => [answer.headline, ...answer.urgent_notes]);
  }

  addFiles = async (files) => {
    const reading = progress(`Reading ${count(files.length, "file")}…`);
    this.#activity.append(reading.node);
    reading.node.scrollIntoView({ block: "nearest" });
    try {
      const { view, added } = await upload(`${this.path}/files`, files, reading.tell);
      await this.show(view);
      const [tone, lines] = report(added);
      const isUrgent = view.answers[0]?.urgent_notes.length;
      if (this.node.isConnected) showMessage(isUrgent ? "doubt" : tone, [...lines, ...this.mainHeadline()]);
    } catch (problem) {
      showProblem(problem);
    }
    reading.node.remove();
  };

  /** Days left change overnight, and another window may have changed the matter. */
  async refresh() {
    const view = await this.request("");
    if (JSON.stringify(view) !== JSON.stringify(this.view) && !document.querySelector("dialog"))
      await this.show(view);
  }

  async #drawPanel() {
    const mine = ++this.#drawing;
    const [label, build] = TABS[this.#tab];
    if (here().matter === this.id) document.title = `${label} · Actby`;
    let contents;
    try {
      contents = await build(this);
    } catch (problem) {
      const retry = button("", "Try again", () => this.show(this.view));
      contents = el(
        "section.card.stack",
        el("h2", `${label} could not be shown`),
        problemNotice(problem),
        el("div", retry),
      );
    }
    if (mine === this.#drawing) redraw(this.panel, contents);
  }

  /** Work that began before a reload goes on at the server. */
  async #awaitWork() {
    const working = progress("Still working on this matter. The dates below may change.");
    this.#activity.append(working.node);
    try {
      let view;
      do {
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
        view = await this.request("");
      } while (view.busy && this.node.isConnected);
      await this.show(view);
    } catch (problem) {
      showProblem(problem);
    }
    working.node.remove();
  }

  #rename() {
    const name = el("input", {
      ...needed("name", "Type a name."),
      value: this.view.matter.name,
      maxlength: 120,
    });
    askFor("Rename this matter", field("Name", name), el("button.primary", "Save the name"), async (body) => {
      await this.show(await this.request("", { method: "PATCH", body }));
      return () => announce("The matter is renamed.");
    });
    name.select();
  }

  #delete() {
    const words = el(
      "p",
      el("strong", this.view.matter.name),
      " will be erased from Actby, with its papers, corrections and conversation. This cannot be undone. Your own files are not touched.",
    );
    askFor("Delete this matter?", words, el("button.danger", "Delete for good"), async () => {
      await this.request("", { method: "DELETE" });
      return () => go("#/", () => showMessage("calm", [`Deleted ${this.view.matter.name}.`]));
    });
  }
}
