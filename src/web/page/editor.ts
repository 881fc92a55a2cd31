// Where the problem is typed, with its query, calculus and style.
import { button, element, fill } from "../../export/view/elements.js";
import { addressOf, type Place } from "./address.js";
import { offerOptions } from "./advice.js";
import { ErrorBox } from "./errors.js";
import type { Diagnostic, Entry } from "./protocol.js";
import { Draft } from "./storage.js";

const LARGEST_FILE_BYTES = 16 << 20;
const OWN_TABLE = "your table";

const lastQuery = (text: string): string | undefined => text.match(/\?-.*/g)?.at(-1);

/** For formulas, which a phone must not correct. */
export const VERBATIM = { spellcheck: "false", autocapitalize: "off", autocomplete: "off", autocorrect: "off" };

/** A text that has several lines, or looks like the first of several: a clause, or an open list. */
const LINES = /\n|(,|:-|^[^=]*\.|:-.*\.)\s*$/;

/** Enter sends a text of one line, and Ctrl-Enter any. */
export function sendOnEnter(field: HTMLTextAreaElement, alsoPlain: boolean): void {
  field.addEventListener("keydown", (event) => {
    const isPlain = alsoPlain && !event.shiftKey && !LINES.test(field.value.slice(-500));
    if (event.key !== "Enter" || event.isComposing || !(isPlain || event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    field.form?.requestSubmit();
  });
}

export function form(attributes: Record<string, string>, send: () => void, ...children: (Node | false | undefined)[]): HTMLFormElement {
  const made = element("form", attributes, ...children);
  made.addEventListener("submit", (event) => {
    event.preventDefault();
    send();
  });
  return made;
}

/** A list whose first entry stands for no choice. It keeps a value that it does not know. */
class Chooser {
  readonly select = element("select");
  private entries: Entry[] = [];

  constructor(private readonly none: string) {}

  show(value = "", entries = this.entries): void {
    this.entries = entries;
    const all = [{ name: "" }, ...entries, { name: value }].filter((each, place, list) => list.findIndex(({ name }) => name === each.name) === place);
    fill(this.select, ...all.map(({ name, title }: Entry) => element("option", { value: name, title }, name || this.none)));
    this.select.value = value;
  }
}

export class Editor {
  readonly text = element("textarea", { id: "problem", rows: 1, "aria-label": "Problem", placeholder: "Type a problem, or paste a Prolog program", ...VERBATIM });
  readonly query = element("input", { id: "query", placeholder: "a query", ...VERBATIM });
  readonly errors = new ErrorBox();
  readonly root: HTMLElement;
  private readonly calculus = new Chooser("automatic");
  private readonly style = new Chooser("as typed");
  private readonly draft = new Draft(this.text, "problem");
  private readonly queryDraft = new Draft(this.query, "query");
  private readonly asking = element("label", { class: "asking", hidden: "" }, element("span", { "aria-hidden": "true" }, "?-"), element("span", { class: "unseen" }, "Query"), this.query);
  private readonly unrun = element("p", { class: "unrun", hidden: "" },
    "Not run yet: the panes show the problem as it was. Shift-Enter starts a new line. ", button("Undo my changes", () => this.type(this.original), { class: "option" }));
  private original = "";
  /** The table that was last edited, which stays on offer. */
  private rules = "";
  private calculi: Entry[] = [];

  /** `run` gets what has changed, and says whether it could be opened. */
  constructor(private readonly run: (changes: Place) => Promise<boolean>) {
    const file = element("input", { type: "file", hidden: "" });
    this.root = form({ class: "editor", "aria-label": "The problem" }, () => void this.send(),
      element("div", { class: "fields" }, this.text, this.asking, element("button", { class: "primary", title: "Ctrl-Enter" }, "Run")),
      element("div", { class: "choosers" },
        element("label", {}, "Calculus ", this.calculus.select), element("label", {}, "Style ", this.style.select),
        button("File…", () => file.click(), { title: "Open a problem or a Prolog file" }), file),
      this.errors.root, this.unrun);
    sendOnEnter(this.text, true);
    // Without the focus the text would shrink, and the button move from under the pointer.
    for (const each of this.root.querySelectorAll("button")) each.addEventListener("mousedown", (event) => event.preventDefault());
    this.text.addEventListener("input", () => this.fit());
    this.text.addEventListener("blur", () => this.showEnd());
    this.text.addEventListener("keydown", ({ key }) => key === "Escape" && this.text.blur());
    this.calculus.select.addEventListener("change", () => {
      const calculus = this.calculus.select.value;
      void this.send(calculus === OWN_TABLE ? { calculus: "", rules: this.rules } : { calculus, rules: "" });
    });
    this.style.select.addEventListener("change", () => void this.send({ style: this.style.select.value }));
    file.addEventListener("change", () => void this.load(file.files?.[0]).then(() => (file.value = "")));
  }

  /** Runs a text that comes from elsewhere. */
  async enter(text: string, calculus = ""): Promise<void> {
    this.type(text);
    this.query.value = "";
    await this.send({ calculus });
  }

  private type(text: string): void {
    this.text.value = text;
    this.text.dispatchEvent(new Event("input"));
  }

  private isEdited(): boolean {
    return this.text.value.trimEnd() !== this.original.trimEnd();
  }

  /** Runs what is typed, unless that is on screen already. False if it cannot be run. */
  async catchUp(): Promise<boolean> {
    return this.root.hidden || !this.isEdited() || this.send();
  }

  async load(file: File | undefined): Promise<void> {
    if (file && file.size > LARGEST_FILE_BYTES) this.errors.show({ message: "the page opens files of up to 16 MB" });
    else if (file) await this.enter(await file.text(), /\.(pl|pro)$/i.test(file.name) ? "prolog" : "");
  }

  offer(calculi: Entry[], styles: Entry[]): void {
    this.calculi = calculi;
    this.showCalculus(this.calculus.select.value);
    this.style.show(this.style.select.value, styles);
  }

  private showCalculus(name?: string): void {
    this.calculus.show(name, this.rules ? [{ name: OWN_TABLE }, ...this.calculi] : this.calculi);
  }

  show(place: Place, typed: string, isProgram: boolean): void {
    const subject = addressOf({ demo: place.demo, problem: place.problem });
    this.original = typed.replace(/\r\n?/g, "\n");
    this.draft.open(subject, this.original);
    this.queryDraft.open(subject, place.query);
    this.asking.hidden = !isProgram && !place.query;
    this.rules = place.rules || this.rules;
    this.showCalculus(place.rules ? OWN_TABLE : place.calculus);
    this.style.show(place.style);
    this.fit();
    this.showEnd();
  }

  /** Out of focus it has one line, and the last says most: a query, or what follows the directives. */
  private showEnd(): void {
    if (document.activeElement !== this.text) this.text.scrollTop = this.text.scrollHeight;
  }

  complain(error: Diagnostic): void {
    if (error.file === "<query>") this.errors.show({ ...error, line: undefined }, this.query);
    else this.errors.show(error, error.file === "<text>" ? this.text : undefined);
    this.offerOptions(this.errors.root);
  }

  offerOptions(root: Element): void {
    offerOptions(root, (choices) => void this.send(choices));
  }

  private fit(): void {
    this.text.style.setProperty("--lines", `${this.text.value.split("\n", 12).length}`);
    this.unrun.hidden = !this.isEdited() || !this.original;
  }

  private async send(choices: Place = {}): Promise<boolean> {
    const problem = this.text.value.trimEnd();
    const isEdited = this.isEdited();
    const staysProgram = !isEdited || problem.includes(":-") || problem.endsWith(".");
    const hasNewQuery = !!lastQuery(problem) && lastQuery(problem) !== lastQuery(this.original.trimEnd());
    const query = staysProgram && !hasNewQuery ? this.query.value.trim() : "";
    const forget = [this.draft.forgetter(), this.queryDraft.forgetter()];
    const hasRun = await this.run({ ...(isEdited && { demo: "", problem, vars: "", "only-vars": "" }), query, ...choices });
    if (hasRun) for (const each of forget) each();
    return hasRun;
  }
}
