// Making elements. Words only ever enter the page as text nodes, never as markup.
/** @import {RichText} from "./types.js" */

/** @typedef {Node | string | undefined | false} Child */
/** @typedef {Record<string, string | number | undefined>} Attributes */

/** @type {<Made extends Element>(made: Made, attributes: Attributes, children: Child[]) => Made} */
function furnish(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) made.setAttribute(name, `${value}`);
  fill(made, ...children);
  return made;
}

/** @type {(parent: Element, ...children: Child[]) => void} */
export function fill(parent, ...children) {
  parent.replaceChildren(...children.filter((child) => child !== undefined && child !== false));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function element(tag, attributes = {}, ...children) {
  return furnish(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function shape(tag, attributes = {}, ...children) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @type {(label: Child, press: () => void, attributes?: Attributes) => HTMLButtonElement} */
export function button(label, press, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", press);
  return made;
}

const FACES = ["formula", "mark", "dim", "strong", "rule", "good", "bad"];

/** @type {(face: number) => string | undefined} */
export const faceClasses = (face) => FACES.filter((_, bit) => (face >> bit) & 1).join(" ") || undefined;

/** @type {(text: RichText | undefined) => string} */
export const plain = (text) => (text ?? []).map(([, words]) => words).join("");

/**
 * A message has `code` between backticks.
 * @type {(words: string) => (Node | string)[]}
 */
export const withCode = (words) => words.split(/`([^`]+)`/).map((part, place) => (place % 2 ? element("code", {}, part) : part));

/** @type {(text: RichText | undefined) => DocumentFragment} */
export function rich(text) {
  const made = document.createDocumentFragment();
  for (const [face, words] of text ?? []) made.append(...(face ? [element("span", { class: faceClasses(face) }, words)] : withCode(words)));
  return made;
}

/** @type {(text: RichText | undefined, name: string) => HTMLElement | undefined} */
export const paragraph = (text, name) => text && element("p", { class: name }, rich(text));

/**
 * Scrolls only the box, so that the page stays still.
 * @type {(box: Element, part: Element | null) => void}
 */
export function reveal(box, part) {
  if (!part) return;
  const outer = box.getBoundingClientRect();
  const inner = part.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) box.scrollTop += inner.top - outer.top - outer.height / 4;
  if (inner.left < outer.left || inner.left > outer.right - outer.width / 2)
    box.scrollLeft += inner.left - outer.left - outer.width / 4;
}
