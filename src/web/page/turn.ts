// "Your turn": the student makes each move, by picking it or by typing the next line.
import { button, type Child, element, fill, paragraph, reveal, rich } from "../../export/view/elements.js";
import { outcomeCard, rowClasses, rowParts } from "../../export/view/scene.js";
import { addressOf, newSeed, type Place, runOf } from "./address.js";
import type { App, Mode } from "./app.js";
import { ask, diagnosticOf, inTurn, lifetime } from "./core.js";
import { form, sendOnEnter, VERBATIM } from "./editor.js";
import { ErrorBox } from "./errors.js";
import type { Fields, Offer, Turn } from "./protocol.js";
import { Draft, recall, remember } from "./storage.js";

const ACTIONS = { hint: "Hint", why: "Why?", "show-move": "Show me", undo: "Undo" };

export class TurnMode implements Mode {
  private readonly heading = element("div", { class: "problem" });
  private readonly work = element("section", { class: "step", tabindex: -1, "aria-label": "Your turn" });
  private readonly offers = element("section", { class: "step offers", tabindex: 0, "aria-label": "What to choose from" });
  private readonly bar = element("div", { class: "bar" });
  private readonly verdict = element("div", { role: "status" });
  private readonly line = element("textarea", { id: "line", rows: 2, ...VERBATIM });
  private readonly draft = new Draft(this.line, "line");
  private readonly errors = new ErrorBox();
  readonly root = element("div", { class: "viewer turn" }, this.heading, element("div", { class: "panes" }, this.work, this.offers), this.bar);
  /** Where the turn began. Its moves are kept, and made again after a reload. */
  private origin = "";
  private moves: Fields[] = [];
  private begunIn = -1;
  private isOfLesson = false;

  constructor(private readonly app: App) {
    sendOnEnter(this.line, true);
  }

  async enter(place: Place): Promise<undefined> {
    const origin = addressOf({ ...runOf(place), step: place.step, path: place.path });
    if (origin === this.origin && this.begunIn === lifetime()) return;
    await this.app.stepper.reach(place);
    const kept = JSON.parse(recall("turn", "session") ?? "{}") as { origin?: string; moves?: Fields[] };
    [this.origin, this.moves, this.begunIn] = [origin, kept.origin === origin ? (kept.moves ?? []) : [], lifetime()];
    // If making them again fails, the next try starts afresh.
    remember("turn", "{}", "session");
    let turn = await ask("turn", { begin: true });
    this.isOfLesson = !!place.lesson;
    for (const move of this.moves) turn = await ask("turn", move);
    this.show(turn);
  }

  leave(): void {
    this.begunIn = -1;
  }

  private play(move: Fields): void {
    void inTurn(async () => {
      try {
        await this.enter(this.app.place);
        const turn = await ask("turn", move);
        this.moves.push(move);
        this.show(turn);
      } catch (error) {
        this.errors.show(diagnosticOf(error), move.line ?? move.answer ? this.line : undefined);
      }
    });
  }

  private async nextExercise(): Promise<void> {
    try {
      const { problem, calculus, style } = await inTurn(() => ask("exercise", { seed: newSeed() }));
      const { rules, style: chosen } = this.app.place;
      const builtIn = (await inTurn(() => this.app.catalogue())).styles.some(({ name }) => name === style);
      const error = await this.app.open({ problem, calculus, rules, style: builtIn ? style : chosen, mode: "turn" });
      if (error) this.errors.show(error);
    } catch (error) {
      this.errors.show(diagnosticOf(error));
    }
  }

  private rows({ scene, picks, item, asks, isNews, ways }: Turn): HTMLElement {
    const canPick = asks === "rule" && !ways;
    const lines = scene.rows.map((row, place) => {
      const pick = picks[place] ?? -1;
      if (row.kind === "removed" && !isNews) return undefined;
      if (!canPick || pick < 0) return element("li", { class: rowClasses(row) }, ...rowParts(row));
      const radio = element("input", { type: "radio", name: "item", value: pick, checked: pick === item ? "" : undefined });
      return element("li", { class: `${rowClasses(row)} pick` }, element("label", {}, radio, ...rowParts(row).slice(1)));
    });
    return element("div", { class: "state" },
      element("h3", {}, scene.stateTitle, canPick && picks.filter((pick) => pick >= 0).length > 1 && ": pick one, and then its rule"),
      element("ul", { tabindex: canPick ? undefined : 0 }, ...lines, !scene.rows.length && element("li", { class: "dim" }, "No constraint is left.")));
  }

  private typing({ asks, draft, questions }: Turn): Child {
    if (asks === "nothing" || asks === "go-on" || asks === "clause") return undefined;
    this.draft.open(`${questions} ${this.origin}`, draft);
    const isUnifier = asks === "unifier";
    return form({ class: "typing" }, () => this.play({ line: this.line.value || " " }),
      element("label", { for: "line" }, isUnifier ? "The unifier, as in X = a, Y = [b]; or {} or fail" : "Or change this into the next line, or type fail"),
      this.line,
      element("div", { class: "buttons" },
        element("button", { class: "primary" }, isUnifier ? "Check the unifier" : "Check the line"),
        !isUnifier && button("This is my final answer", () => this.play({ answer: this.line.value || " " }))));
  }

  private choices({ asks, ways, rules, problem, clause }: Turn): Child[] {
    const list = (title: string, offers: Offer[], move: (place: number) => Fields): Child[] => [
      element("h3", {}, title),
      element("ul", {}, ...offers.map(({ name, text }, place) => {
        const made = button(undefined, () => this.play(move(place)), { "data-key": `${title} ${place}` });
        fill(made, element("span", { class: "strong" }, rich(name)), " ", element("span", {}, rich(text)));
        return element("li", {}, made);
      })),
    ];
    const item = (): string | undefined => this.work.querySelector<HTMLInputElement>("input:checked")?.value;
    if (ways) return [...list("Which way?", ways, (way) => ({ way })), button("Cancel", () => this.play({}))];
    if (asks === "clause") {
      const clauses = problem.clauses.map((text, place): Offer => ({ name: [[0, `${place + 1}`]], text: [[1, text]] }));
      return list("Pick a clause", [...clauses, { name: [[0, "No clause is left"]] }], (place) => ({ confirm: true, clause: place }));
    }
    const program = problem.clauses.length > 0 && element("ol", { class: "clauses" },
      ...problem.clauses.map((text, place) => element("li", { "aria-current": place === clause ? "true" : undefined }, text)));
    return [program && element("h3", {}, "Program"), program, ...(asks === "rule" ? list("Pick a rule", rules, (rule) => ({ rule, item: item() })) : [])];
  }

  private waysOn({ asks, hasNext, ways }: Turn): Child {
    const primary = { class: "primary", "data-key": "on" };
    if (asks === "go-on" || (asks === "alternative" && !ways)) return button("Go on", () => this.play({ confirm: true }), primary);
    if (asks !== "nothing") return undefined;
    if (this.isOfLesson) return button("Back to the lesson", () => void this.app.change({ mode: "course" }), primary);
    return hasNext && button("Another exercise like this", () => void this.nextExercise(), primary);
  }

  private show(turn: Turn): void {
    const { problem, scene, asks } = turn;
    const focused = document.activeElement;
    const hadFocus = this.root.contains(focused);
    remember("turn", JSON.stringify({ origin: this.origin, moves: this.moves }), "session");
    this.errors.clear();
    fill(this.heading, element("strong", {}, "Your turn"), element("span", { class: "statement" }, rich(problem.text)),
      element("span", { class: "reading" }, element("span", { class: "calculus" }, problem.calculus), rich(problem.reading)));
    fill(this.verdict, turn.remark
      ? element("p", { class: turn.tone ? `outcome is-${turn.tone}` : "note" }, { good: "✓ ", bad: "✗ ", hint: "Hint: " }[turn.tone ?? "hint"], rich(turn.remark))
      : turn.isNews && element("p", { class: "outcome" }, element("b", { class: "good" }, "✓ ", rich(scene.title), "."), " ", rich(scene.sentence)));
    fill(this.work,
      asks === "nothing" ? element("h2", {}, "Done") : element("h2", { class: "question" }, rich(turn.question)),
      this.rows(turn), this.verdict, turn.isNews && outcomeCard(scene), asks === "nothing" && paragraph(turn.question, "note"),
      this.typing(turn), this.errors.root, element("div", { class: "buttons" }, this.waysOn(turn)));
    fill(this.offers, ...this.choices(turn));
    this.offers.hidden = !this.offers.children.length;
    fill(this.bar,
      button(this.isOfLesson ? "← Lesson" : "← Watch instead", () => void this.app.change({ mode: this.isOfLesson ? "course" : "" })),
      element("p", { class: "message" }, rich(turn.message)),
      ...Object.entries(ACTIONS).map(([action, label]) =>
        turn.actions.includes(action) && (asks !== "nothing" || action === "undo") && button(label, () => this.play({ action }), { "data-key": action })));

    const rows = this.work.querySelector("ul");
    if (rows) reveal(rows, rows.querySelector(":checked"));
    if (!hadFocus) return;
    const again = focused instanceof HTMLElement && (turn.tone === "bad" || this.bar.querySelector(`[data-key="${focused.dataset.key}"]`))
      ? this.root.querySelector<HTMLElement>(`[data-key="${focused.dataset.key}"]`) : undefined;
    const typed = this.line.isConnected && (focused === this.line || asks === "unifier") ? this.line : undefined;
    (again ?? typed ?? this.root.querySelector<HTMLElement>(turn.ways ? ".offers button" : '[data-key="on"], :checked, .offers button') ?? this.work).focus({ preventScroll: true });
    (turn.ways ? this.offers : this.verdict).scrollIntoView({ block: "nearest" });
  }
}
