// The search tree as a list, and above it a program's clauses.
/** @import {Move, Screen, TreeRow} from "./types.js" */
import { button, element, fill, plain, reveal, rich } from "./elements.js";

/** @type {(row: HTMLElement, depth: number) => HTMLElement} */
function indented(row, depth) {
  row.style.setProperty("--depth", `${depth}`);
  return row;
}

/** @type {(row: TreeRow, shallowest: number, move: (move: Move) => void) => HTMLElement[]} */
function treeLines({ node, depth, state, fold, heading, label, ending }, shallowest, move) {
  const isHere = state === "here";
  const link = button(undefined, () => move({ node }), {
    class: "node", "data-node": node, tabindex: isHere ? 0 : -1, "aria-current": isHere ? "step" : undefined,
  });
  fill(link, label && element("span", {}, rich(label)), " ", ending && element("span", { class: "ending" }, rich(ending)));
  const bullet = fold
    ? button(undefined, () => move({ node, fold: true }), {
      class: "fold", tabindex: -1, "aria-expanded": `${fold === "open"}`, "aria-label": `Steps below ${plain(label)}`,
    })
    : element("span", { class: "bullet" });
  const line = element("li", { class: state }, bullet, link);
  return [...(heading ? [element("li", { class: "cases" }, rich(heading))] : []), line].map((each) => indented(each, depth - shallowest));
}

/** @param {(move: Move) => void} move */
export function createTreePane(move) {
  const title = element("h2");
  const list = element("ol", { class: "tree" });
  const clauses = element("ol", { class: "clauses", tabindex: 0, "aria-label": "Clauses" });
  const program = element("section", { class: "program" }, element("h2", {}, "Program"), clauses);
  const written = element("pre", { tabindex: 0 });
  const output = element("section", { class: "output" }, element("h2", {}, "Output"), written);
  const root = element("div", { class: "side" }, program, element("nav", { class: "steps", "aria-label": "Steps" }, title, list), output);

  list.addEventListener("keydown", (event) => {
    const stride = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!stride) return;
    event.preventDefault();
    const links = [...list.querySelectorAll("button.node")];
    const next = links[links.findIndex((link) => link === document.activeElement) + stride];
    if (next instanceof HTMLElement) next.click();
  });

  /** @param {Screen} screen */
  function show({ tree, problem, scene }) {
    const hadFocus = list.contains(document.activeElement);
    const shallowest = Math.max(0, Math.min(...tree.rows.map((row) => row.depth)) - 1);
    /** @type {(more: boolean | undefined) => HTMLElement | false} */
    const gap = (more) => !!more && element("li", { class: "cases" }, "⋮");
    fill(title, tree.branches ? "Search tree" : "Steps");
    fill(list, gap(tree.moreAbove), ...tree.rows.flatMap((row) => treeLines(row, shallowest, move)), gap(tree.moreBelow));
    program.hidden = !problem.clauses.length;
    fill(clauses, ...problem.clauses.map((clause, place) =>
      element("li", { "aria-current": place === scene.clause ? "true" : undefined }, clause)));
    output.hidden = !scene.output;
    fill(written, rich(scene.output));

    const here = list.querySelector("[aria-current]");
    reveal(list, here);
    reveal(clauses, clauses.querySelector("[aria-current]"));
    written.scrollTop = written.scrollHeight;
    if (hadFocus && here instanceof HTMLElement) here.focus({ preventScroll: true });
  }

  return { root, show };
}
