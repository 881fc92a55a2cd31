// An answer or a working is typed, and marked.
import { element, fill, rich } from "../../export/view/elements.js";
import { addressOf, runOf } from "./address.js";
import type { Panel } from "./app.js";
import { ask, diagnosticOf, inTurn } from "./core.js";
import { form, sendOnEnter, VERBATIM } from "./editor.js";
import { ErrorBox } from "./errors.js";
import type { Mark } from "./protocol.js";
import { Draft } from "./storage.js";

const toneOf = (verdict: string): string => (verdict === "correct" ? "is-good" : verdict === "unknown" ? "" : "is-bad");
const signOf = (verdict: string): string => (verdict === "correct" ? "✓" : verdict === "unknown" ? "?" : "✗");

function markParts({ verdict, reason, remarks, lines }: Mark, text: string): HTMLElement[] {
  const typed = text.split("\n");
  return [
    element("p", { class: `outcome ${toneOf(verdict)}` }, element("b", {}, `${signOf(verdict)} ${verdict.replaceAll("-", " ")}`), "\n", rich(reason)),
    ...lines.map((line) => element("p", { class: `outcome line ${toneOf(line.verdict)}` },
      `${signOf(line.verdict)} line ${line.number}  `, element("code", {}, typed[line.number - 1]), line.reason && "\n", rich(line.reason))),
    ...remarks.map((remark) => element("p", { class: "note" }, rich(remark))),
  ];
}

export const marking: Panel = {
  title: "Mark my work",
  needsProblem: true,
  build(app) {
    const text = element("textarea", { id: "work", rows: 5, autofocus: "", ...VERBATIM });
    const result = element("div", { class: "marks", role: "status" });
    const errors = new ErrorBox();
    new Draft(text, "work").open(addressOf(runOf(app.place)));
    sendOnEnter(text, false);
    const mark = (): void => void inTurn(async () => {
      errors.clear();
      fill(result);
      try {
        await app.stepper.reach(app.place);
        fill(result, ...markParts(await ask("mark", { text: text.value }), text.value));
      } catch (error) {
        errors.show(diagnosticOf(error), text);
      }
    });
    return [
      element("p", { class: "display" }, rich(app.stepper.screen?.problem.text)),
      form({ class: "typing" }, mark,
        element("label", { for: "work" }, "Your answer, such as {X ↦ a} or X = a or fail; or your working, one line a step"), text,
        element("div", { class: "buttons" }, element("button", { class: "primary", title: "Ctrl-Enter" }, "Mark it"))),
      errors.root, result,
    ];
  },
};
