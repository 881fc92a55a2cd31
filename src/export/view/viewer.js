// The stepper's screen, for any source of scenes: the problem, the step, the tree, the picture, and
// the buttons and keys that move.
/** @import {Move, RichText, Screen, Source} from "./types.js" */
import { button, element, fill, plain, reveal, rich } from "./elements.js";
import { createPicturePane } from "./picture.js";
import { chainCard, sceneParts, summaryParts } from "./scene.js";
import { createTreePane } from "./tree.js";

/** @typedef {{keys: string[], help: string, press: (key: string) => void}} Shortcut */

export const DETAILS = ["chain", "steps", "full"];

/** @type {(event: KeyboardEvent) => boolean} */
function isMeantForControl({ target, key, altKey, ctrlKey, metaKey, defaultPrevented }) {
  if (altKey || ctrlKey || metaKey || defaultPrevented || document.querySelector("dialog[open]")) return true;
  return target instanceof Element && !!target.closest(key === " " ? "input, textarea, select, button, summary" : "input, textarea, select");
}

/** @param {Source} source */
export function createViewer(source) {
  /** @type {Screen | undefined} */
  let screen;
  let chosenView = "";
  let pictureCount = 0;

  /** @type {(move: Move) => () => void} */
  const mover = (move) => () => source.move(move);
  /** @type {(label: string, action: string, key: string) => HTMLButtonElement} */
  const control = (label, action, key) => button(label, mover({ action }), { "data-action": action, title: `Key: ${key}` });
  const controls = {
    start: control("Start", "start", "Home"), back: control("← Back", "back", "←"), next: control("Next →", "next", "→"),
    answer: control("Answer", "next-answer", "a"), end: control("End", "end", "End"),
  };
  const counter = element("span", { class: "counter" });
  const message = element("p", { class: "message", role: "status" });
  const detail = element("select", { title: "Key: m" }, ...DETAILS.map((name) => element("option", {}, name)));
  const extras = element("span", { class: "extras" });
  const heading = element("div", { class: "problem" });
  const step = element("section", { class: "step", tabindex: 0, "aria-label": "This step" });
  const spoken = element("p", { class: "unseen", "aria-live": "polite" });
  const tree = createTreePane((move) => source.move(move));
  const picture = createPicturePane(chooseView);
  const projector = button("Projector", () => {
    setProjector(!isProjecting());
    source.lookChanged?.();
  }, { "aria-pressed": "false", title: "Large type and no tools (P)", class: "to-projector" });
  const root = element("div", { class: "viewer" }, heading,
    element("div", { class: "panes" }, step, picture.root, tree.root),
    element("div", { class: "bar" },
      element("div", { class: "moves", role: "group", "aria-label": "Move" }, ...Object.values(controls)),
      counter, message, extras, element("label", { class: "detail" }, "Detail ", detail), projector),
    spoken);
  controls.next.classList.add("primary");
  detail.addEventListener("change", () => source.move({ detail: detail.value }));

  const view = () => (screen?.problem.views.some(({ name }) => name === chosenView) ? chosenView : (screen?.problem.view ?? ""));
  const isProjecting = () => document.documentElement.classList.contains("projector");

  /** @type {(on: boolean) => void} */
  function setProjector(on) {
    projector.setAttribute("aria-pressed", `${document.documentElement.classList.toggle("projector", on)}`);
  }

  async function showPicture() {
    const count = ++pictureCount;
    picture.offer(screen?.problem.views ?? [], view());
    picture.root.setAttribute("aria-busy", "true");
    const drawn = await source.picture(view());
    if (count !== pictureCount || drawn === undefined) return;
    picture.show(drawn);
    picture.root.setAttribute("aria-busy", "false");
  }

  /** @type {(name: string) => void} */
  function chooseView(name) {
    chosenView = name;
    picture.resetZoom();
    source.lookChanged?.();
    void showPicture();
  }

  /** @type {(screen: Screen) => void} */
  function showStep({ scene, problem, chain, summary }) {
    const hadFocus = step.contains(document.activeElement);
    /** @type {(node: string) => void} */
    const go = (node) => source.move({ node });
    fill(step, ...(summary ? summaryParts(summary, problem, go) : chain ? [chainCard(chain)] : sceneParts(scene, problem, go)));
    step.scrollTop = chain && !summary ? step.scrollHeight : 0;
    const rows = step.querySelector(".state ul");
    if (rows) reveal(rows, rows.querySelector(".removed, .added") ?? rows.querySelector(".matched"));
    if (hadFocus) step.focus({ preventScroll: true });
    fill(spoken, summary ? plain(summary.verdict) : [scene.title, scene.sentence, scene.outcome].map(plain).join(". "));
  }

  /** @type {(next: Screen) => void} */
  function show(next) {
    const { problem, scene, steps, atEnd } = next;
    const isSameProblem = plain(screen?.problem.text) === plain(problem.text);
    if (!isSameProblem) picture.resetZoom();
    screen = next;
    void showPicture();
    fill(heading,
      problem.title && element("strong", {}, problem.title),
      element("span", { class: "statement" }, rich(problem.text)),
      element("span", { class: "reading" }, element("span", { class: "calculus" }, problem.calculus), rich(problem.reading)));
    root.classList.toggle("has-program", problem.clauses.length > 0);
    root.classList.toggle("has-branches", !!next.tree.branches);
    fill(counter, `step ${scene.step.toLocaleString("en")}`, steps !== undefined && ` of ${steps.toLocaleString("en")}`);
    detail.value = next.detail;
    say(next.message);
    // Not `disabled`, which would take the focus from someone who uses the keyboard.
    for (const each of [controls.start, controls.back]) each.setAttribute("aria-disabled", `${scene.step === 0 && !next.summary}`);
    for (const each of [controls.next, controls.answer, controls.end]) each.setAttribute("aria-disabled", `${!!atEnd}`);
    showStep(next);
    tree.show(next);
    // On a small screen the page scrolls, and the step may be out of sight.
    if (isSameProblem && step.getBoundingClientRect().top < 0 && picture.root.getBoundingClientRect().bottom < 100) step.scrollIntoView();
  }

  /** @type {(words: RichText | string | undefined) => void} */
  function say(words) {
    fill(message, typeof words === "string" ? words : rich(words));
  }

  /** @type {(keys: string[], help: string, action: string) => Shortcut} */
  const acting = (keys, help, action) => ({ keys, help, press: mover({ action }) });
  /** @type {(all: string[], now: string) => string} */
  const after = (all, now) => all[(all.indexOf(now) + 1) % all.length] ?? now;
  /** @type {Shortcut[]} */
  const shortcuts = [
    acting(["ArrowRight", "PageDown", "n", " "], "the next step", "next"),
    acting(["ArrowLeft", "PageUp", "p"], "the step before", "back"),
    acting(["a"], "the next answer", "next-answer"),
    acting(["A"], "the answer before", "previous-answer"),
    acting(["Home", "g"], "the problem", "start"),
    acting(["End", "G"], "the end of the search", "end"),
    { keys: [..."123456789"], help: "an alternative of the next choice", press: (key) => source.move({ alternative: Number(key) }) },
    acting(["u"], "up to the last choice", "last-choice"),
    acting(["z"], "fold or unfold this subtree", "fold"),
    { keys: ["m"], help: "more or less detail", press: () => source.move({ detail: after(DETAILS, detail.value) }) },
    { keys: ["v"], help: "the next picture", press: () => chooseView(after(screen?.problem.views.map(({ name }) => name) ?? [], view())) },
    { keys: ["+", "-"], help: "zoom; drag, or Shift and an arrow, to pan", press: (key) => picture.zoomBy(key === "+" ? 1.25 : 0.8) },
    { keys: ["0"], help: "all of the picture", press: picture.fitWhole },
    { keys: ["M"], help: "enlarge the picture", press: picture.toggleLarge },
    { keys: ["P"], help: "projector", press: () => projector.click() },
  ];

  document.addEventListener("keydown", (event) => {
    if (!root.offsetParent || isMeantForControl(event)) return;
    const pan = event.shiftKey && { ArrowLeft: [-80, 0], ArrowRight: [80, 0], ArrowUp: [0, -80], ArrowDown: [0, 80] }[event.key];
    const shortcut = shortcuts.find(({ keys }) => keys.includes(event.key));
    if (pan) picture.stage.scrollBy({ left: pan[0], top: pan[1] });
    else if (shortcut) shortcut.press(event.key);
    else return;
    event.preventDefault();
  });

  return {
    root, show, say, view, isProjecting, setProjector,
    /** A page may add its own keys, and buttons. */
    shortcuts, extras,
    /** For the next `show`. An empty name leaves it to the problem. */
    setView: (/** @type {string} */ name) => (chosenView = name),
  };
}

/** @type {Record<string, string>} */
const KEY_NAMES = { ArrowRight: "→", ArrowLeft: "←", " ": "Space", PageDown: "Page Down", PageUp: "Page Up" };

/** @type {(shortcuts: Shortcut[]) => HTMLElement} */
export function shortcutList(shortcuts) {
  return element("dl", { class: "shortcuts" }, ...shortcuts.flatMap(({ keys, help }) => [
    element("dt", {}, ...(keys.length > 8 ? ["1–9"] : keys).map((key) => element("kbd", {}, KEY_NAMES[key] ?? key))),
    element("dd", {}, help),
  ]));
}
