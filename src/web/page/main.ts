// Puts the page together.
import { button, element } from "../../export/view/elements.js";
import { App } from "./app.js";
import { runningNotice, stop } from "./core.js";
import { examples, help, rules } from "./panels.js";
import { site } from "./site.js";

const app = new App();
const { viewer } = app.stepper;
app.panels.set("examples", examples).set("rules", rules).set("help", help);

/** A button, with a key that does the same. */
function opener(label: string, key: string, words: string, press: () => unknown): HTMLElement {
  viewer.shortcuts.push({ keys: [key], help: words, press });
  return button(label, press, { title: `Key: ${key}` });
}

const showing = (show: string) => () => app.change({ show });

viewer.shortcuts.push(
  { keys: ["e"], help: "edit the problem", press: () => app.editor.text.focus() },
  { keys: ["f"], help: "fold or unfold the steps between choices", press: () => app.stepper.move({ action: "fold-steps" }) },
  { keys: ["Z"], help: "fold or unfold all failed subtrees", press: () => app.stepper.move({ action: "fold-failed" }) },
  { keys: ["s"], help: "skip to the next call, or the end of the phase", press: () => app.stepper.move({ action: "skip" }) },
);
document.body.replaceChildren(
  ...document.querySelectorAll("script"),
  element("header", {},
    element("h1", {}, element("span", { class: "logo", "aria-hidden": "true" }, "≐"), site.title ?? "unistep"),
    element("nav", { "aria-label": "Tools" },
      opener("Examples", "d", "the examples", showing("examples")),
      opener("Rules", "r", "the rule table, to read or to edit", showing("rules")),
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
