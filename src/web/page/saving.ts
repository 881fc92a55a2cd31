import { element } from "../../export/view/elements.js";

const KEPT_MILLISECONDS = 60_000;

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS);
}
