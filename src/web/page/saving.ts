// Pictures and documents, as `unistep export` writes them.
import { button, element } from "../../export/view/elements.js";
import type { App, Panel } from "./app.js";
import { ask, diagnosticOf, inTurn } from "./core.js";
import { ErrorBox } from "./errors.js";

const KEPT_MILLISECONDS = 60_000;
const MOST_PIXELS = 16e6;
const LONGEST_SIDE = 16_000;
const PICTURES = { svg: "SVG", png: "PNG", tex: "TikZ", dot: "DOT" };
const DOCUMENTS = { tex: "LaTeX", beamer: "Beamer slides", md: "Markdown", txt: "Text", html: "HTML" };

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS);
}

async function rasterised(svg: string): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(2, Math.sqrt(MOST_PIXELS / (image.width * image.height)), LONGEST_SIDE / Math.max(image.width, image.height));
  const canvas = new OffscreenCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

function buttons(app: App, view: string, formats: Record<string, string>, errors: ErrorBox): HTMLElement {
  const save = (format: string): void => void inTurn(async () => {
    errors.clear();
    try {
      await app.stepper.reach(app.place);
      const { content } = await ask("save", { view, format: format === "png" ? "svg" : format });
      const name = `${app.place.demo || "problem"}-${format === "beamer" ? "slides.tex" : `${view}.${format}`}`;
      download(name, format === "png" ? await rasterised(content) : new Blob([content], { type: "application/octet-stream" }));
    } catch (error) {
      errors.show(diagnosticOf(error));
    }
  });
  return element("div", { class: "buttons" }, ...Object.entries(formats).map(([format, label]) => button(label, () => save(format))));
}

export const saving: Panel = {
  title: "Save",
  needsProblem: true,
  build(app) {
    const errors = new ErrorBox();
    return [
      element("h3", {}, "The picture on screen"), buttons(app, app.stepper.viewer.view(), PICTURES, errors),
      element("h3", {}, "The whole derivation"), buttons(app, "derivation", DOCUMENTS, errors),
      errors.root,
      element("p", { class: "dim" }, "To share this very step, copy the page's address."),
    ];
  },
};
