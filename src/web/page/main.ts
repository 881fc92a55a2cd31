// Puts the page together.
import { button, element } from "../../export/view/elements.js";
import type { Place } from "./address.js";
import { App } from "./app.js";
import { runningNotice, stop } from "./core.js";
import { CourseMode } from "./course.js";
import { marking } from "./marking.js";
import { examples, help, rules } from "./panels.js";
import { saving } from "./saving.js";
import { site } from "./site.js";
import { TurnMode } from "./turn.js";

const app = new App();
const { viewer } = app.stepper;
app.panels.set("examples", examples).set("rules", rules).set("help", help).set("mark", marking).set("save", saving);
app.modes.set("turn", new TurnMode(app)).set("course", new CourseMode(app));

/** A button, with a key that does the same. */
function opener(label: string, key: string, words: string, press: () => unknown, kind?: string): HTMLElement {
  viewer.shortcuts.push({ keys: [key], help: words, press });
  return button(label, press, { title: `Key: ${key}`, class: kind });
}

const showing = (show: string) => () => app.change({ show });
/** For what is about the problem, which must be the one that is typed. */
const onceRun = (changes: Place) => async () => (await app.editor.catchUp()) && app.change(changes);

viewer.shortcuts.push(
  { keys: ["e"], help: "edit the problem", press: () => app.editor.text.focus() },
  { keys: ["f"], help: "fold or unfold the steps between choices", press: () => app.stepper.move({ action: "fold-steps" }) },
  { keys: ["Z"], help: "fold or unfold all failed subtrees", press: () => app.stepper.move({ action: "fold-failed" }) },
  { keys: ["s"], help: "skip to the next call, or the end of the phase", press: () => app.stepper.move({ action: "skip" }) },
);
viewer.extras.append(
  opener("Your turn", "t", "take over from this step", onceRun({ mode: "turn" }), "for-problem"),
  opener("Mark my work", "k", "have an answer or a working marked", onceRun({ show: "mark" }), "for-problem for-constraints"));
document.body.replaceChildren(
  ...document.querySelectorAll("script"),
  element("header", {},
    element("h1", {}, element("span", { class: "logo", "aria-hidden": "true" }, "≐"), site.title ?? element("span", { class: "ours" }, "unistep")),
    element("nav", { "aria-label": "Tools" },
      opener("Examples", "d", "the examples", showing("examples")),
      opener("Course", "l", "the lessons", () => app.open({ mode: "course" })),
      button("Solve", () => void app.open(app.lastProblem), { class: "for-course", title: "Type a problem of your own" }),
      opener("Rules", "r", "the rule table, to read or to edit", showing("rules"), "for-problem"),
      opener("Save", "x", "save the picture or the derivation", onceRun({ show: "save" }), "for-problem"),
      opener("Help", "?", "this help", showing("help")))),
  app.root, app.dialog, runningNotice);

addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || runningNotice.hidden) return;
  event.preventDefault();
  stop();
});
addEventListener("paste", ({ target, clipboardData }) => {
  const text = clipboardData?.getData("text");
  if (text && !app.editor.root.hidden && !(target instanceof Element && target.closest("input, textarea, dialog"))) void app.editor.enter(text);
});
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  void app.editor.load(event.dataTransfer.files[0]);
});
void app.start();
