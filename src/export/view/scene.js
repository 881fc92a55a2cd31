// One step, as elements.
/** @import {ChainLine, Link, Problem, RichText, Row, Scene, Summary} from "./types.js" */
/** @import {Child} from "./elements.js" */
import { button, element, paragraph, rich, withCode } from "./elements.js";

/** @type {Partial<Record<Row["kind"], [sign: string, meaning: string]>>} */
const MARKS = { removed: ["−", "gone"], added: ["+", "new"], matched: ["•", "used"] };

/** @type {(row: Row) => Child[]} */
export function rowParts(row) {
  const [sign, meaning] = MARKS[row.kind] ?? [];
  return [
    element("span", { class: "sign", role: sign && "img", "aria-label": meaning }, sign),
    element("span", { class: "constraint" }, rich(row.text)),
    row.tag && element("span", { class: "tag" }, rich(row.tag)),
  ];
}

/** @type {(row: Row) => string} */
export const rowClasses = (row) => [row.kind, row.inner && "inner", row.solved && "solved"].filter(Boolean).join(" ");

/** @type {(rows: Row[]) => HTMLElement} */
function rowLegend(rows) {
  const used = Object.entries(MARKS).filter(([kind]) => rows.some((row) => row.kind === kind));
  const hasMark = rows.some((row) => row.text?.some(([face]) => face & 2));
  return element("span", { class: "legend" },
    ...used.map(([kind, [sign, meaning]]) => element("span", { class: kind }, element("b", { class: "sign" }, sign), meaning)),
    hasMark && element("span", { class: "mark" }, "worked on"));
}

/** @type {(scene: Scene) => HTMLElement} */
export function stateCard(scene) {
  return element("div", { class: "state" },
    element("div", { class: "caption" }, element("h3", {}, scene.stateTitle ?? "Constraints"), rowLegend(scene.rows)),
    element("ul", { tabindex: 0, "aria-label": scene.stateTitle ?? "Constraints" },
      ...scene.rows.map((row) => element("li", { class: rowClasses(row) }, ...rowParts(row))),
      !scene.rows.length && element("li", { class: "dim" }, "No constraint is left.")));
}

/** @type {(scene: Scene) => Child} */
export function ruleCard({ schema, conditions, instance, measure }) {
  /** @type {[string, RichText | undefined][]} */
  const lines = [["rule", schema], ["if", conditions], ["here", instance], ["measure", measure]];
  const parts = lines.flatMap(([name, text]) => (text ? [element("dt", {}, name), element("dd", {}, rich(text))] : []));
  return parts.length > 0 && element("dl", { class: "rule-card" }, ...parts);
}

/** @type {(links: Link[], go: (node: string) => void) => HTMLElement} */
const linkList = (links, go) =>
  element("ol", { class: "links" }, ...links.map(({ node, text }) =>
    element("li", {}, node ? button(rich(text), () => go(node)) : element("div", {}, rich(text), element("small", {}, " Not in this page.")))));

/** @type {(problem: Problem) => Child[]} */
const noteParts = (problem) => problem.notes.map((note) => element("p", { class: "note" }, ...withCode(note)));

/** @type {(scene: Scene) => Child} */
export const outcomeCard = (scene) => paragraph(scene.outcome, `outcome ${scene.answer ? "is-good" : scene.fails ? "is-bad" : ""}`);

/** @type {(scene: Scene, problem: Problem, go: (node: string) => void) => Child[]} */
export function sceneParts(scene, problem, go) {
  return [
    element("h2", {},
      scene.step > 0 && element("span", { class: "number" }, `${scene.step}`),
      element("span", {}, rich(scene.title)),
      scene.id && element("small", {}, rich(scene.id)),
      scene.source && element("small", {}, rich(scene.source))),
    paragraph(scene.backtrack, "backtrack"),
    paragraph(scene.sentence, "sentence"),
    stateCard(scene),
    outcomeCard(scene),
    scene.figure && element("pre", { tabindex: 0 }, rich(scene.figure)),
    ruleCard(scene),
    paragraph(scene.remark, "note"),
    ...(scene.step === 0 ? noteParts(problem) : []),
    scene.choices && element("h3", {}, "Next comes a choice"),
    scene.choices && linkList(scene.choices, go),
  ];
}

/** @type {(chain: ChainLine[]) => HTMLElement} */
export function chainCard(chain) {
  const parts = chain.flatMap(({ sign, indent, label, body }) => {
    const head = element("dt", {}, sign && `${sign} `, rich(label));
    head.style.setProperty("--depth", `${indent}`);
    return [head, element("dd", {}, rich(body))];
  });
  return element("dl", { class: "chain" }, ...parts);
}

/** @type {(summary: Summary, problem: Problem, go: (node: string) => void) => Child[]} */
export function summaryParts({ verdict, answers, unlisted, ending }, problem, go) {
  return [
    element("h2", {}, "Summary"),
    paragraph(verdict, `outcome ${answers.length ? "is-good" : ""}`),
    paragraph(ending, "note"),
    answers.length > 0 && linkList(answers, go),
    paragraph(unlisted, ""),
    ...noteParts(problem),
  ];
}
