import { element, fill, withCode } from "../../export/view/elements.js";
import type { Diagnostic } from "./protocol.js";

type Field = HTMLTextAreaElement | HTMLInputElement;

const capitalised = (words: string): string => words.replace(/^[a-z]/, (letter) => letter.toUpperCase());

const prose = (words: string): (Node | string)[] => withCode(capitalised(words));

/** Puts the field's cursor on the error, whose column counts characters. */
function select(field: Field, line: number, column: number): void {
  const lines = field.value.split("\n");
  const characters = [...(lines[line - 1] ?? "")];
  const start = [...lines.slice(0, line - 1), characters.slice(0, column - 1).join("")].join("\n").length;
  field.focus();
  field.setSelectionRange(start, start + (characters[column - 1]?.length ?? 0));
  field.scrollTop = (line - 1) * parseFloat(getComputedStyle(field).lineHeight) - field.clientHeight / 2;
}

/** Where a mistake is shown, below the field that has it. */
export class ErrorBox {
  readonly root = element("div", { class: "error", role: "alert" });
  private field?: Field;

  clear(): void {
    fill(this.root);
    this.field?.removeAttribute("aria-invalid");
  }

  show({ message, hint, line, column, excerpt, caret = 0 }: Diagnostic, field?: Field): void {
    this.clear();
    this.field = field;
    const characters = [...(excerpt ?? "")];
    fill(this.root,
      element("p", {}, !!line && field?.value.includes("\n") && element("b", {}, `Line ${line}: `), ...prose(message)),
      !!excerpt && element("pre", {}, characters.slice(0, caret).join(""), element("mark", {}, characters[caret] ?? " "), characters.slice(caret + 1).join("")),
      hint && element("p", {}, ...prose(hint)));
    field?.setAttribute("aria-invalid", "true");
    if (field && line && column) select(field, line, column);
  }
}
