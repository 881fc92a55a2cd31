// A recording as the viewer's source of scenes. The address names the step: #step-3&detail=chain.
/** @import {Move} from "../view/types.js" */
/** @import {Step} from "./recording.js" */
import { button, element, plain } from "../view/elements.js";
import { createViewer, DETAILS, shortcutList } from "../view/viewer.js";
import { openRecording, unpack, wayUp } from "./recording.js";

// Browsers limit how often the address may change.
const CHANGES_AT_ONCE = 80;
const CHANGE_MILLISECONDS = 10_000;

const packed = document.getElementById("recording");
const recording = unpack(packed?.textContent ?? "", Number(packed?.dataset.bytes));
const run = openRecording(recording);
const [start, last] = /** @type {[Step, Step]} */ ([run.steps[0], run.steps.at(-1)]);
const hasSummary = !recording.isOneWay && !!(recording.branches || recording.ending);
const viewer = createViewer({
  move,
  picture: async (view) => run.pictureOf(here, view) ??
    `To stay small, this page has no picture of this step.\nunistep export --view ${view} --step ${here.number} draws it.`,
  lookChanged: () => writeAddress(false),
});
let here = start;
let level = recording.detail;
let isSummedUp = false;
let recentChanges = 0;
let laterChange = 0;

/** @type {(message?: string) => void} */
function draw(message) {
  viewer.show({ ...run.screenAt(here, level, isSummedUp), atEnd: here === last && isSummedUp === hasSummary });
  viewer.say(message ?? (here === last && recording.isOneWay ? recording.ending : undefined));
}

/** @type {(isNewEntry: boolean) => void} */
function writeAddress(isNewEntry) {
  clearTimeout(laterChange);
  if (!isNewEntry && recentChanges >= CHANGES_AT_ONCE) {
    laterChange = window.setTimeout(() => writeAddress(false), 400);
    return;
  }
  const address = [`#step-${here.number}`, isSummedUp && "show=summary", level !== recording.detail && `detail=${level}`,
    viewer.view() !== recording.problem.view && `view=${viewer.view()}`, viewer.isProjecting() && "projector=on"].filter(Boolean).join("&");
  if (address === (location.hash || "#step-0")) return;
  recentChanges++;
  setTimeout(() => recentChanges--, CHANGE_MILLISECONDS);
  history[isNewEntry ? "pushState" : "replaceState"](null, "", address);
}

function followAddress() {
  clearTimeout(laterChange);
  const fields = new URLSearchParams(location.hash.slice(1).replace(/^step-/, "step="));
  const step = run.byNumber.get(Number(fields.get("step")));
  here = step ?? start;
  level = DETAILS.find((name) => name === fields.get("detail")) ?? recording.detail;
  isSummedUp = hasSummary && here === last && fields.get("show") === "summary";
  viewer.setView(fields.get("view") ?? "");
  viewer.setProjector(fields.has("projector"));
  draw(step ? undefined : "This page does not have the step that the address names.");
}

/** @type {(step: Step) => boolean} */
const isStop = (step) => step === last || !(level === "full" ? step.full : step.steps).isPassed;
/** @type {(step: Step) => boolean} */
const isAnswer = (step) => !!step.steps.scene.answer;
/** @type {(test: (step: Step) => boolean) => Step | undefined} */
const ahead = (test) => run.steps.find((step) => step.place > here.place && test(step));
/** @type {(test: (step: Step) => boolean) => Step | undefined} */
const behind = (test) => run.steps.findLast((step) => step.place < here.place && test(step));

/**
 * Where each action leads, or else what to say.
 * @type {Record<string, () => Step | string>}
 */
const ACTIONS = {
  next: () => ahead(isStop) ?? (hasSummary && !isSummedUp ? last : plain(recording.ending) || `This is the end; ${plain(recording.summary.verdict)}.`),
  back: () => (isSummedUp ? last : (behind(isStop) ?? "This is the start.")),
  start: () => start,
  end: () => last,
  "next-answer": () => ahead(isAnswer) ?? (run.steps.some(isAnswer) ? "This page has no further answer." : last),
  "previous-answer": () => behind(isAnswer) ?? "No answer comes before this step.",
  "last-choice": () => wayUp(here).find((step) => step.alternative)?.above ?? "No choice leads to this step.",
  fold: () => run.toggleFold(here, here) ?? "No choice leads to this step.",
};

/** @type {(move: Move) => Step | string | undefined} */
function targetOf(move) {
  if ("action" in move) return ACTIONS[move.action]?.();
  if ("alternative" in move) return run.enter(here, move.alternative) ?? `This page has no alternative ${move.alternative} of this step.`;
  if ("detail" in move) return here;
  const step = run.byNumber.get("step" in move ? move.step : Number(move.node));
  return step && "fold" in move && move.fold ? run.toggleFold(step, here) : step;
}

/** @type {(move: Move) => void} */
function move(move) {
  const target = targetOf(move);
  if (typeof target !== "object") return viewer.say(target);
  const action = "action" in move ? move.action : "";
  const leftOut = action === "next" && target !== here && target.leftOut;
  if ("detail" in move) level = move.detail;
  else isSummedUp = hasSummary && (action === "end" || (action === "next" && target === here));
  here = target;
  draw(leftOut ? `This page leaves out ${leftOut === 1 ? "the step" : `the ${leftOut.toLocaleString("en")} steps`} before this one.` : undefined);
  writeAddress("node" in move && !move.fold);
}

const keyList = element("dialog", { "aria-label": "Keys" });
viewer.shortcuts.push({ keys: ["?"], help: "this list", press: () => keyList.showModal() });
keyList.append(element("div", { class: "caption" }, element("h2", {}, "Keys"), button("Close", () => keyList.close())), shortcutList(viewer.shortcuts));
viewer.extras.append(button("Keys", () => keyList.showModal(), { title: "Key: ?" }));
document.body.prepend(element("main", {}, element("h1", { class: "unseen" }, document.title), viewer.root), keyList);
document.body.classList.add("playing");
addEventListener("popstate", followAddress);
followAddress();
