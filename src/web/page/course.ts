// The course: the list of lessons, and a lesson's pages.
import { button, type Child, element, fill, rich } from "../../export/view/elements.js";
import type { RichText } from "../../export/view/types.js";
import { addressOf, newSeed, type Place } from "./address.js";
import type { App, Mode } from "./app.js";
import { ask, diagnosticOf, inTurn } from "./core.js";
import { form, sendOnEnter, VERBATIM } from "./editor.js";
import { ErrorBox } from "./errors.js";
import { chapters, link } from "./panels.js";
import type { CourseScreen, Fields, Lesson, LessonPage } from "./protocol.js";
import { courseFields } from "./fields.js";
import { Draft } from "./storage.js";

/** A line that starts with a space is a display, such as a problem. */
function paragraphs(text: RichText | undefined): HTMLElement[] {
  const lines: RichText[] = [[]];
  for (const [face, words] of text ?? [])
    words.split("\n").forEach((part, place) => {
      if (place) lines.push([]);
      if (part) lines.at(-1)?.push([face, part]);
    });
  const made: HTMLElement[] = [];
  let open: HTMLElement | undefined;
  for (const line of lines) {
    const kind = line[0]?.[1].startsWith(" ") ? "display" : "prose";
    if (!line.length) open = undefined;
    else if (open?.className === kind) open.append("\n", rich(line));
    else made.push((open = element("p", { class: kind }, rich(line))));
  }
  // Columns that are made of spaces need letters of one width.
  for (const table of made.filter((each) => each.className === "display" && /\S {2}.*\n/.test(each.textContent))) {
    table.classList.add("columns");
    table.tabIndex = 0;
  }
  return made;
}

const pageOf = ({ lesson, page, seed }: Place): Place => ({ lesson, page, seed });

export class CourseMode implements Mode {
  private readonly sheet = element("section", { class: "step", tabindex: -1, "aria-label": "The course" });
  private readonly bar = element("div", { class: "bar" });
  private readonly response = element("div", { class: "response", role: "status" });
  private readonly reply = element("textarea", { id: "reply", rows: 2, ...VERBATIM });
  private readonly draft = new Draft(this.reply, "reply");
  private readonly errors = new ErrorBox();
  readonly root = element("div", { class: "viewer course" }, this.sheet, this.bar);

  constructor(private readonly app: App) {
    sendOnEnter(this.reply, true);
  }

  async enter(wanted: Place): Promise<Place> {
    const place = { ...pageOf(wanted), seed: wanted.lesson && (wanted.seed || newSeed()) };
    return this.show(await ask("course", { ...courseFields, ...place }), place);
  }

  private play(move: Fields): void {
    void inTurn(async () => {
      try {
        const place = pageOf(this.app.place);
        this.app.note(this.show(await ask("course", { ...courseFields, ...place, ...move }), place), !!move.next);
      } catch (error) {
        this.errors.show(diagnosticOf(error), move.reply ? this.reply : undefined);
      }
    });
  }

  private list(lessons: Lesson[]): Child[] {
    const card = ({ name, title, state, isSuggested }: Lesson): Node => {
      const place = { lesson: name, mode: "course" };
      const made = link(place, () => void this.app.open(place), element("b", {}, title), element("span", {}, state ? rich(state) : isSuggested ? "next" : "\u00a0"));
      made.classList.toggle("suggested", !!isSuggested);
      return made;
    };
    return [element("h2", {}, "The course"), this.response, ...chapters(lessons, card)];
  }

  private question({ reply, choices, advice, isSettled, canWatch }: LessonPage): Child[] {
    const choose = (place: number) => () => isSettled || this.play({ reply: place + 1 });
    this.reply.readOnly = !!isSettled;
    return [
      choices.length > 0 && element("ol", { class: "links" }, ...choices.map(({ text, tone }, place) => {
        const made = button(undefined, choose(place), { class: tone && `is-${tone}` });
        fill(made, rich(text), tone && element("b", { class: tone }, tone === "good" ? " ✓" : " ✗"));
        return element("li", {}, made);
      })),
      reply === "text" && form({ class: "typing" }, () => isSettled || this.play({ reply: this.reply.value || " " }),
        element("label", { for: "reply" }, advice ?? "Your answer"), this.reply,
        !isSettled && element("div", { class: "buttons" }, element("button", { class: "primary" }, "Check"), button("Show the solution", () => this.play({ giveUp: true })))),
      this.errors.root,
      this.response,
      element("div", { class: "buttons" },
        reply === "steps" && button("Do the steps", () => void this.app.change({ mode: "turn" }), { class: isSettled ? undefined : "primary" }),
        canWatch && button("Watch the steps", () => void this.app.change({ mode: "" }), { class: isSettled ? undefined : "primary" })),
    ];
  }

  /** Returns where it is. */
  private show({ lessons, page, response }: CourseScreen, from: Place): Place {
    const place = { ...(page ? { ...from, page: `${page.number}` } : { lesson: "", page: "", seed: "" }), step: "", path: "" };
    const hadFocus = this.root.contains(document.activeElement);
    const turnTo = (number: number) => () => void this.app.change({ page: `${number}` });
    this.errors.clear();
    this.draft.open(addressOf(place));
    this.root.classList.toggle("is-list", !page);
    this.bar.hidden = !page;
    fill(this.response, ...paragraphs(response));
    document.title = `${page?.title ?? "The course"} · unistep`;
    if (!page) fill(this.sheet, ...this.list(lessons ?? []));
    else {
      fill(this.sheet,
        element("h2", {}, element("span", { class: "number" }, page.heading), page.title),
        ...paragraphs(page.text), ...this.question(page));
      fill(this.bar,
        button("All lessons", () => void this.app.open({ mode: "course" })),
        element("progress", { value: page.number, max: page.count, "aria-label": "Pages" }),
        element("span", { class: "counter" }, `page ${page.number} of ${page.count}`),
        page.number > 1 && button("← Back", turnTo(page.number - 1)),
        button(page.isSettled || page.reply === "watch" ? "Next →" : "Skip →", () => this.play({ next: true }), { id: "next-page", class: page.isSettled ? "primary" : undefined }));
    }
    const next = page?.isSettled ? "#next-page" : page?.reply === "text" ? "#reply" : ".step";
    if (hadFocus) this.root.querySelector<HTMLElement>(next)?.focus({ preventScroll: true });
    if (response && page) this.response.scrollIntoView({ block: "nearest" });
    else if (hadFocus) this.sheet.scrollIntoView({ block: "start" });
    return place;
  }
}
