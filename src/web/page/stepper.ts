// The running program as the viewer's source of scenes.
import { button } from "../../export/view/elements.js";
import type { Move, Picture, Source } from "../../export/view/types.js";
import { createViewer } from "../../export/view/viewer.js";
import { addressOf, type Place, runOf } from "./address.js";
import type { App } from "./app.js";
import { ask, diagnosticOf, inTurn, lifetime } from "./core.js";
import type { LiveScreen, Replies } from "./protocol.js";
import { fieldsOf } from "./fields.js";

export class Stepper implements Source {
  readonly viewer = createViewer(this);
  screen?: LiveScreen;
  opening: Replies["open"] = {};
  private opened = "";
  private detail = "";
  private movesWaiting = 0;
  private readonly byCases = button("By cases", () => void this.switchTo(this.screen?.byCases), { class: "by-cases", title: "These rules make a large tree. Solve it as a person would." });
  private readonly toLesson = button("Back to the lesson", () => void this.app.change({ mode: "course" }), { hidden: "" });

  constructor(private readonly app: App) {
    this.viewer.extras.append(this.byCases, this.toLesson);
  }

  private async switchTo(calculus: string | undefined): Promise<void> {
    const error = await this.app.change({ calculus, rules: "", step: "", path: "" });
    if (error) this.app.editor.complain(error);
  }

  /** Within a turn: brings the program to that place, if it is not there. */
  async reach(place: Place): Promise<void> {
    const run = `${lifetime()} ${addressOf(runOf(place))}`;
    const isNew = run !== this.opened;
    if (isNew) this.opening = await ask("open", fieldsOf(place));
    this.opened = run;
    const here = this.position();
    const detail = place.detail || "usual";
    if (!isNew && here.step === (place.step ?? "") && here.path === (place.path ?? "") && detail === this.detail) return;
    this.screen = await ask("go", { path: place.path, step: place.step || 0, detail: !isNew && detail !== this.detail && detail });
    this.detail = detail;
  }

  position(): Place {
    const { path, scene } = this.screen ?? {};
    return { step: path || !scene?.step ? "" : `${scene.step}`, path: path ?? "" };
  }

  show(): void {
    if (!this.screen) return;
    this.viewer.setView(this.app.place.view ?? "");
    this.viewer.show(this.screen);
    const { lesson } = this.app.place;
    this.byCases.hidden = !this.screen.byCases || !!lesson;
    if (!lesson) for (const note of this.viewer.root.querySelectorAll(".note")) this.app.editor.offerOptions(note);
    this.viewer.root.classList.toggle("lacks-query", !!this.opening.lacksQuery);
    this.viewer.root.classList.toggle("is-sequential", !!this.opening.isSequential);
    this.toLesson.hidden = !lesson;
  }

  move(move: Move): void {
    this.movesWaiting++;
    void inTurn(async () => {
      try {
        await this.reach(this.app.place);
        this.screen = await ask("action" in move ? "act" : "go", move);
        if ("detail" in move) this.detail = move.detail;
        const isJump = "step" in move || ("node" in move && !move.fold);
        this.app.note({ ...this.position(), ...("detail" in move && move) }, isJump);
        this.show();
      } catch (error) {
        this.viewer.say(diagnosticOf(error).message);
      } finally {
        this.movesWaiting--;
      }
    });
  }

  picture(view: string): Promise<Picture | string | undefined> {
    return inTurn(async () => {
      if (this.movesWaiting) return undefined;
      try {
        await this.reach(this.app.place);
        if (this.opening.lacksQuery) return "The program is loaded. Type a query for it in the box after ?-.";
        return (await ask("picture", { view })).pictures[0];
      } catch (error) {
        return diagnosticOf(error).message;
      }
    });
  }

  lookChanged(): void {
    const view = this.viewer.view();
    this.app.note({ view: view === this.screen?.problem.view ? "" : view, projector: this.viewer.isProjecting() ? "on" : "" });
  }
}
