// The page as a whole. It shows what its place names, and keeps the address in step with that.
import { element, fill, plain } from "../../export/view/elements.js";
import { addressOf, type Place, readAddress, runOf, writeAddress } from "./address.js";
import { ask, diagnosticOf, inTurn } from "./core.js";
import { Editor } from "./editor.js";
import type { Diagnostic, Replies } from "./protocol.js";
import { firstExample, site } from "./site.js";
import { Stepper } from "./stepper.js";

/** What `show=NAME` opens over the screen. It is built within a turn. */
export interface Panel {
  title: string;
  needsProblem?: boolean;
  build(app: App): Promise<Node[]> | Node[];
}

/** What `mode=NAME` puts in the stepper's place. Both are called within a turn. */
export interface Mode {
  root: HTMLElement;
  /** Each time that the place changes. It may fill in what that leaves open. */
  enter(place: Place): Promise<Place | undefined>;
  leave?(): void;
}

type Entry = "new" | "same";

const AT_START: Place = { step: "", path: "" };

export class App {
  place: Place = {};
  /** To return to from the course. */
  lastProblem: Place = { demo: firstExample };
  readonly stepper: Stepper = new Stepper(this);
  readonly editor: Editor = new Editor((changes) => this.run(changes));
  readonly root = element("main", {}, this.editor.root, this.stepper.viewer.root);
  readonly dialog = element("dialog", { "aria-labelledby": "dialog-title" });
  readonly modes = new Map<string, Mode>();
  readonly panels = new Map<string, Panel>();
  private mode?: Mode;
  private lists?: Replies["catalogue"];

  async start(): Promise<void> {
    this.root.append(...[...this.modes.values()].map(({ root }) => root));
    for (const each of this.root.children) if (each !== this.editor.root) each.toggleAttribute("hidden", true);
    this.dialog.addEventListener("cancel", (event) => {
      event.preventDefault();
      this.closePanel();
    });
    this.dialog.addEventListener("close", () => this.place.show && !this.dialog.open && this.note({ show: "" }));
    addEventListener("popstate", () => void this.followAddress());
    await this.followAddress();
    await inTurn(() => this.catalogue());
  }

  /** Within a turn. */
  async catalogue(): Promise<Replies["catalogue"]> {
    this.lists ??= await ask("catalogue");
    this.editor.offer([...site.tables, ...this.lists.calculi], this.lists.styles);
    return this.lists;
  }

  /** The screen has changed already, and the address follows. */
  note(changes: Place, isNewEntry = false): void {
    this.place = { ...this.place, ...changes };
    writeAddress(this.place, isNewEntry);
  }

  /** Goes to a place like this one. If it cannot be shown, nothing changes, and this says why. */
  change(changes: Place, entry: Entry = "new"): Promise<Diagnostic | undefined> {
    return inTurn(() => this.visit({ ...this.place, ...changes }, entry));
  }

  /** The same for another run, of which only the look stays. */
  open(run: Place, entry: Entry = "new"): Promise<Diagnostic | undefined> {
    return inTurn(() => this.visit({ projector: this.place.projector, ...run }, entry));
  }

  closePanel(): void {
    if ((history.state as { pushed?: boolean } | null)?.pushed) history.back();
    else void this.change({ show: "" }, "same");
  }

  private async run(changes: Place): Promise<boolean> {
    const error = await this.change({ ...changes, ...AT_START, mode: "", lesson: "", page: "", seed: "" });
    if (error) this.editor.complain(error);
    else if (this.stepper.opening.lacksQuery) this.editor.query.focus();
    else if (!(document.activeElement instanceof HTMLSelectElement)) this.focus();
    return !error;
  }

  /** Puts the keys back on the step. */
  focus(): void {
    this.root.querySelector<HTMLElement>(":scope > :not([hidden]) .step")?.focus({ preventScroll: true });
  }

  private followAddress(): Promise<void> {
    const named = readAddress();
    if (named.lesson && !named.seed) named.mode = "course";
    const place = named.demo || named.problem || named.mode === "course" || named.lesson ? named : { demo: firstExample, ...named };
    return inTurn(async () => {
      const error = await this.visit(place, "same");
      if (!error) return;
      this.place = { ...place, mode: "", show: "" };
      this.dialog.close();
      this.arrange(undefined);
      this.editor.show(place, place.problem ?? "", false);
      this.editor.complain(error);
    });
  }

  private arrange(shown: HTMLElement | undefined): void {
    for (const each of this.root.children) each.toggleAttribute("hidden", each !== shown && each !== this.editor.root);
    this.editor.root.hidden = !!shown && (shown !== this.stepper.viewer.root || !!this.place.lesson);
    document.body.dataset.mode = this.place.mode === "course" || this.place.lesson ? "course" : "problem";
  }

  private async visit(wanted: Place, entry: Entry): Promise<Diagnostic | undefined> {
    const mode = this.modes.get(wanted.mode ?? "");
    const panel = this.panels.get(wanted.show ?? "");
    const hasRun = !!(wanted.demo || wanted.problem || wanted.lesson);
    const before = addressOf({ ...this.place, show: "" });
    try {
      const settled = await mode?.enter(wanted);
      if (panel?.needsProblem || (!mode && (hasRun || !panel))) await this.stepper.reach(wanted);
      if (this.mode !== mode) this.mode?.leave?.();
      const wasInMode = this.mode;
      this.mode = mode;
      this.place = { ...wanted, ...settled, ...(!mode && this.stepper.position()) };
      writeAddress(this.place, entry === "new");
      this.stepper.viewer.setProjector(!!wanted.projector);
      this.arrange(mode?.root ?? (hasRun ? this.stepper.viewer.root : undefined));
      if (!mode && hasRun && (wasInMode || !panel || before !== addressOf({ ...this.place, show: "" }))) this.showStepper();
      await this.showPanel(panel);
      if (wasInMode !== mode && !panel) this.focus();
      return undefined;
    } catch (error) {
      return diagnosticOf(error);
    }
  }

  private showStepper(): void {
    const { opening, screen } = this.stepper;
    if (!this.place.lesson) this.lastProblem = runOf(this.place);
    this.editor.errors.clear();
    this.editor.show(runOf(this.place), this.place.problem || (opening.typed ?? "").trimEnd(), !!screen?.problem.isProgram);
    this.stepper.show();
    document.title = `${screen?.problem.title ?? plain(screen?.problem.text).slice(0, 80)} · ${site.title ?? "unistep"}`;
  }

  private async showPanel(panel: Panel | undefined): Promise<void> {
    if (!panel) return this.dialog.close();
    const close = element("button", { type: "button", "aria-label": "Close" }, "✕");
    close.addEventListener("click", () => this.closePanel());
    const body = element("div", { class: "dialog-body" }, ...(await panel.build(this)));
    fill(this.dialog, element("div", { class: "caption" }, element("h2", { id: "dialog-title" }, panel.title), close), body);
    this.dialog.dataset.panel = this.place.show;
    if (!this.dialog.open) this.dialog.showModal();
    this.dialog.querySelector<HTMLElement>("[autofocus]")?.focus();
  }
}
