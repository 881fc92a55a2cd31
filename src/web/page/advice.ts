// Notes and hints name options of the command line. Here each becomes a button that sets it.
import { button } from "../../export/view/elements.js";
import type { Place } from "./address.js";

const OPTION = /--(calculus|style|vars|only-vars|strategy|search|occurs-check) (?!or |and )([\p{L}'](?:[\p{L}\d',-]*[\p{L}\d'])?)/u;

export function offerOptions(root: Element, choose: (changes: Place) => void): void {
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const text = texts.currentNode as Text;
    const found = text.parentElement?.closest("button, pre") ? null : OPTION.exec(text.data);
    if (!found) continue;
    const [whole, key = "", value] = found;
    const rest = text.splitText(found.index);
    rest.deleteData(0, whole.length);
    rest.before(button(`${key} ${value}`, () => choose({ [key]: value }), { class: "option" }));
  }
}
