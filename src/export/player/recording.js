// Recorded steps, and the screen that they make at each place. export/data/recording.c writes them.
/** @import {ChainLine, Link, Picture, Problem, RichText, Scene, Screen, Summary, Tree, TreeRow} from "../view/types.js" */

/** @typedef {{scene: Scene, isPassed?: boolean}} Look  Next and Back pass a step within a call of the library. */
/** @typedef {{parent?: number, alternative?: number, leftOut?: number, steps: Look, full: Look}} RecordedStep */
/** @typedef {TreeRow & {isMinor?: boolean, isInner?: boolean}} RecordedRow  A minor one shows only at the cursor. */

/**
 * Steps are named by their numbers, of which a page may lack any but 0.
 * @typedef {object} Recording
 * @property {string} detail  The one to open on.
 * @property {number} [total]  The steps of the whole search, if that has been run.
 * @property {boolean} [isOneWay]  It has only the way to one step.
 * @property {RichText} [ending]  Why the search does not end with the last step.
 * @property {Problem} problem
 * @property {Summary} summary
 * @property {RecordedStep[]} steps  In the order of the search.
 * @property {boolean} [branches]
 * @property {RecordedRow[]} tree  Depth first. A row is "closed" if all below it fails.
 * @property {(ChainLine & {step: number})[]} chain
 * @property {Record<string, Picture[]>} pictures  By view, of the steps in `drawn`.
 * @property {number[]} drawn
 */

/**
 * @typedef {RecordedStep & {place: number, number: number, above?: Step, below: Step[], lastPlace: number,
 *   isFolded?: boolean}} Step  `lastPlace` is that of the last step below it; `isFolded` is the user's choice.
 */

const MARK_FACE = 2;
const DIM_FACE = 4;
const TREE_REACH = 60;
const CHAIN_STEPS = 60;

/**
 * Undoes export/data/pack.c.
 * @type {(packed: string, length: number) => Recording}
 */
export function unpack(packed, length) {
  const input = new TextEncoder().encode(packed);
  const output = new Uint8Array(length);
  let read = 0;
  let written = 0;
  function readNumber() {
    for (let number = 0, weight = 1; ; weight *= 32) {
      const digit = (input[read++] ?? 0) - "?".charCodeAt(0);
      number += (digit % 32) * weight;
      if (digit < 32) return number;
    }
  }
  while (read < input.length) {
    const byte = input[read++] ?? 0;
    const distance = byte === "`".charCodeAt(0) ? readNumber() : 0;
    if (!distance) output[written++] = byte;
    else for (const end = written + readNumber(); written < end; written++) output[written] = output[written - distance] ?? 0;
  }
  return JSON.parse(new TextDecoder().decode(output));
}

/**
 * The step, and then each above it.
 * @type {(step: Step | undefined) => Step[]}
 */
export function wayUp(step) {
  const way = [];
  for (; step; step = step.above) way.push(step);
  return way;
}

/** @param {Recording} recording */
export function openRecording(recording) {
  /** @type {Step[]} */
  const steps = recording.steps.map((step, place) => ({ ...step, place, number: step.steps.scene.step, below: [], lastPlace: place }));
  const byNumber = new Map(steps.map((step) => [step.number, step]));
  for (const step of steps) {
    step.above = byNumber.get(step.parent ?? -1);
    step.above?.below.push(step);
  }
  for (const { above, lastPlace } of [...steps].reverse()) if (above) above.lastPlace = Math.max(above.lastPlace, lastPlace);
  const rows = new Map(recording.tree.map((row) => [byNumber.get(Number(row.node)), row]));
  const problem = { ...recording.problem, views: recording.problem.views.filter(({ name }) => name in recording.pictures) };
  // Nothing tells of a step before the user has come that far.
  let furthest = 0;

  /** @type {(step: Step) => boolean} */
  const canFold = (step) => !!rows.get(step)?.fold && !rows.get(step)?.isInner && step.below.length > 0 && step.place <= furthest;
  /** @type {(step: Step) => boolean} */
  const hasFailed = (step) => rows.get(step)?.fold === "closed" && step.lastPlace <= furthest;
  /** @type {(step: Step, here: Step, way: Set<Step>) => boolean} */
  const isClosed = (step, here, way) => canFold(step) && (step === here ? !!step.isFolded : !way.has(step) && (step.isFolded ?? hasFailed(step)));

  /** @type {(step: Step, row: TreeRow) => TreeRow} */
  function rowToCome(step, { node, depth, heading, label }) {
    const isNext = step.alternative && furthest > 0 && (step.above?.place ?? 0) <= furthest && label;
    return isNext
      ? { node, depth, state: "untried", heading, label: label.map(([face, words]) => [face | DIM_FACE, words]) }
      : { node, depth, state: "untried", label: [[DIM_FACE, `step ${node}`]] };
  }

  /** @type {(here: Step) => Tree} */
  function treeAt(here) {
    const way = new Set(wayUp(here));
    /** @type {Set<Step | undefined>} */
    const closed = new Set();
    /** @type {TreeRow[]} */
    const all = [];
    for (const [step, row] of rows) {
      if (!step) continue;
      const isHidden = closed.has(step.above);
      if (isHidden || isClosed(step, here, way)) closed.add(step);
      if (isHidden || (row.isMinor && step !== here && !closed.has(step))) continue;
      all.push(step.place > furthest ? rowToCome(step, row) : {
        ...row,
        state: step === here ? "here" : way.has(step) ? "above" : "other",
        fold: closed.has(step) ? "closed" : canFold(step) ? "open" : undefined,
        ending: row.fold !== "closed" || (closed.has(step) && hasFailed(step)) ? row.ending : undefined,
      });
    }
    const middle = all.findIndex((row) => row.state === "here");
    const [first, end] = [Math.max(0, middle - TREE_REACH), middle + TREE_REACH + 1];
    return { rows: all.slice(first, end), branches: recording.branches, moreAbove: first > 0, moreBelow: end < all.length };
  }

  /** @type {(here: Step) => ChainLine[]} */
  function chainTo(here) {
    const way = new Set(wayUp(here).slice(0, CHAIN_STEPS + 1).map((step) => step.number));
    // A mark on the last system would tell what the next step works on.
    return recording.chain.filter((line) => way.has(line.step)).map((line) =>
      line.step === here.number ? { ...line, body: line.body?.map(([face, words]) => [face & ~MARK_FACE, words]) } : line);
  }

  /** @type {(step: Step, alternative: number) => Step | undefined} */
  const enter = (step, alternative) => step.below.find((each) => each.alternative === alternative);
  /** @type {(link: Link, target: Step | undefined) => Link} */
  const leading = ({ text }, target) => ({ text, node: target && `${target.number}` });

  /** @type {(here: Step, detail: string, isSummedUp: boolean) => Screen} */
  function screenAt(here, detail, isSummedUp) {
    furthest = Math.max(furthest, here.place);
    const { scene } = detail === "full" ? here.full : here.steps;
    const { summary, ending } = recording;
    return {
      problem, detail,
      scene: { ...scene, choices: furthest ? scene.choices?.map((link, place) => leading(link, enter(here, place + 1))) : undefined },
      tree: treeAt(here),
      chain: detail === "chain" ? chainTo(here) : undefined,
      summary: isSummedUp
        ? { ...summary, answers: summary.answers.map((link) => leading(link, byNumber.get(Number(link.node)))), ending }
        : undefined,
      steps: recording.total,
    };
  }

  /**
   * The innermost alternative at the step, which it returns.
   * @type {(here: Step, wasAt: Step) => Step | undefined}
   */
  function toggleFold(here, wasAt) {
    const step = wayUp(here).find(canFold);
    if (step) step.isFolded = !isClosed(step, wasAt, new Set(wayUp(wasAt)));
    return step;
  }

  /** @type {(step: Step, view: string) => Picture | undefined} */
  const pictureOf = (step, view) => recording.pictures[view]?.[recording.drawn.indexOf(step.number)];

  return { steps, byNumber, screenAt, enter, toggleFold, pictureOf };
}
