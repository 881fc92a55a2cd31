// A picture that has been laid out, as SVG in a pane that zooms and pans.
/** @import {Area, Picture, RichText} from "./types.js" */
import { button, element, faceClasses, fill, plain, rich, shape } from "./elements.js";

// As in export/data/picture.c. At the least scale that is chosen unasked, a letter has 12 pixels.
const LINE_HEIGHT = 18;
const LEAST_SCALE = 12.1 / 14;
const PICTURE_MARGIN = 16;

/** @type {(lines: RichText[], area: Area, fromLeft?: boolean) => SVGElement[]} */
function labelLines(lines, [x, y, width], fromLeft) {
  return lines.map((line, place) =>
    shape("text", {
      x: fromLeft ? x - width / 2 + 8 : x, y: y + (place - (lines.length - 1) / 2) * LINE_HEIGHT + 5,
      "text-anchor": fromLeft ? undefined : "middle", "data-room": width - (fromLeft ? 10 : 0),
    }, ...line.map(([face, words]) => shape("tspan", { class: faceClasses(face) }, words))));
}

/** @type {(area: Area, kind: string, inset?: number) => SVGElement} */
function outline([x, y, wide, high], kind, inset = 0) {
  const [width, height] = [wide - 2 * inset, high - 2 * inset];
  return kind === "round"
    ? shape("ellipse", { cx: x, cy: y, rx: width / 2, ry: height / 2 })
    : shape("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: kind === "variable" ? 1 : 7 });
}

/** @type {(node: Picture["nodes"][number]) => SVGElement} */
function drawNode({ area, shape: kind, doubled, tag, lines, emphasis }) {
  const [x, y, width, height] = area;
  return shape("g", { class: `vertex is-${emphasis ?? "plain"}` },
    kind !== "note" && outline(area, kind),
    doubled && outline(area, kind, 4),
    ...labelLines(lines, area, kind === "box" && lines.length > 1),
    tag && shape("text", { class: "corner", x: x - width / 2 + 2, y: y - height / 2 - 2, "text-anchor": "middle" }, plain(tag)));
}

/** @type {(edge: Picture["edges"][number]) => SVGElement} */
function drawEdge({ route, tip, stroke, emphasis }) {
  const [x = 0, y = 0] = route.slice(-2);
  const angle = tip ? (Math.atan2(tip[1] - y, tip[0] - x) * 180) / Math.PI : 0;
  const curves = route.length > 2 ? `C${route.slice(2).join(" ")}` : "";
  return shape("g", { class: `edge is-${emphasis ?? "plain"} ${stroke ?? ""}` },
    route.length > 0 && shape("path", { d: `M${route.slice(0, 2).join(" ")}${curves}` }),
    tip && shape("polygon", { points: "0,0 -9,-3.6 -9,3.6", transform: `translate(${tip.join(" ")}) rotate(${angle})` }));
}

/** @type {(picture: Picture) => SVGSVGElement} */
export function drawPicture({ width, height, groups, nodes, edges, title }) {
  const box = [-PICTURE_MARGIN, -PICTURE_MARGIN, width + 2 * PICTURE_MARGIN, height + 2 * PICTURE_MARGIN];
  return shape("svg", { viewBox: box.join(" "), role: "img", "aria-label": plain(title) },
    ...groups.map(({ area, label, lines, emphasis }) =>
      shape("g", { class: `group is-${emphasis ?? "dim"}` }, outline(area, "box"), ...(label ? labelLines(lines, label) : []))),
    ...edges.map(drawEdge),
    ...edges.map(({ label, lines }) => label && shape("g", { class: "edge-label" }, outline(label, "box"), ...labelLines(lines, label))),
    ...nodes.map(drawNode));
}

/**
 * The room for a label is an estimate, and a font may be wider.
 * @type {(svg: SVGSVGElement) => void}
 */
function squeezeLabels(svg) {
  const tooWide = [...svg.querySelectorAll("text")].filter((line) => line.getComputedTextLength() > Number(line.dataset.room) + 4);
  for (const line of tooWide) {
    line.setAttribute("textLength", line.dataset.room ?? "");
    line.setAttribute("lengthAdjust", "spacingAndGlyphs");
  }
}

/** @type {(picture: Picture) => number[]} */
function centreOfInterest({ nodes, edges, focus, width }) {
  const chosen = focus === undefined ? undefined : nodes[focus];
  if (chosen) return chosen.area;
  for (const emphasis of ["new", "matched", "bad"]) {
    const found = nodes.findLast((node) => node.emphasis === emphasis)?.area ?? edges.find((edge) => edge.emphasis === emphasis)?.route;
    if (found) return found;
  }
  return [width / 2, 0];
}

/** @type {(stage: HTMLElement) => void} */
function panByDragging(stage) {
  stage.addEventListener("pointerdown", (event) => {
    if (event.pointerType === "mouse" && event.button === 0 && event.target !== stage) stage.setPointerCapture(event.pointerId);
  });
  stage.addEventListener("pointermove", (event) => {
    if (stage.hasPointerCapture(event.pointerId)) stage.scrollBy(-event.movementX, -event.movementY);
  });
}

/** @param {(view: string) => void} choose */
export function createPicturePane(choose) {
  const tabs = element("div", { class: "tabs", role: "group", "aria-label": "View" });
  const stage = element("div", { class: "stage", tabindex: 0, role: "group", "aria-label": "Picture" });
  const caption = element("p", { class: "key", tabindex: 0 });
  const enlarge = button("⤢", toggleLarge, { "aria-label": "Enlarge the picture", title: "Enlarge (M)", "aria-pressed": "false" });
  const tools = element("div", { class: "zoom" },
    button("−", () => zoomBy(0.8), { "aria-label": "Zoom out", title: "Zoom out (−)" }),
    button("+", () => zoomBy(1.25), { "aria-label": "Zoom in", title: "Zoom in (+)" }),
    button("Fit", fitWhole, { title: "Show all of it, or back to the usual size (0)" }),
    enlarge);
  const root = element("section", { class: "picture", "aria-label": "Picture of the step" }, element("div", { class: "caption" }, tabs, tools), stage, caption);
  /** @type {Picture | undefined} */
  let shown;
  /** @type {number | "whole" | "legible"} */
  let wanted = "legible";
  let scale = 1;

  /** @type {(centre?: number[]) => void} */
  function arrange(centre) {
    const svg = stage.firstElementChild;
    if (!shown || !(svg instanceof SVGSVGElement)) return;
    const [width, height] = [shown.width + 2 * PICTURE_MARGIN, shown.height + 2 * PICTURE_MARGIN];
    const type = parseFloat(getComputedStyle(stage).fontSize) / 16;
    const whole = Math.min((stage.offsetWidth - 2) / width, (stage.offsetHeight - 2) / height, 1.35 * type);
    scale = wanted === "whole" ? whole : wanted === "legible" ? Math.max(whole, LEAST_SCALE * Math.max(1, type * 0.85)) : wanted;
    svg.setAttribute("width", `${width * scale}`);
    svg.setAttribute("height", `${height * scale}`);
    const [x = 0, y = 0] = centre ?? centreOfInterest(shown);
    stage.scrollTo((x + PICTURE_MARGIN) * scale - stage.clientWidth / 2, (y + PICTURE_MARGIN) * scale - stage.clientHeight / 2);
  }

  /** @type {(factor: number) => void} */
  function zoomBy(factor) {
    const middle = [stage.scrollLeft + stage.clientWidth / 2, stage.scrollTop + stage.clientHeight / 2];
    wanted = Math.min(6, Math.max(0.05, scale * factor));
    arrange(middle.map((length) => length / scale - PICTURE_MARGIN));
  }

  function fitWhole() {
    wanted = wanted === "whole" ? "legible" : "whole";
    arrange();
  }

  function toggleLarge() {
    enlarge.setAttribute("aria-pressed", `${root.classList.toggle("large")}`);
  }

  /** @type {(views: {name: string, title: string}[], view: string) => void} */
  function offer(views, view) {
    if (tabs.textContent !== views.map(({ title }) => title).join(""))
      fill(tabs, ...views.map(({ name, title }) => button(title, () => choose(name), { "data-view": name })));
    for (const tab of tabs.querySelectorAll("button")) tab.setAttribute("aria-pressed", `${tab.dataset.view === view}`);
  }

  /** @type {(picture: Picture | string) => void} */
  function show(picture) {
    shown = typeof picture === "string" || !picture.nodes.length ? undefined : picture;
    const words = typeof picture === "string" ? picture : rich(picture.caption);
    const svg = shown && drawPicture(shown);
    fill(stage, svg ?? element("p", { class: "dim" }, words));
    fill(caption, svg && words);
    caption.hidden = !caption.textContent;
    arrange();
    if (svg) squeezeLabels(svg);
  }

  panByDragging(stage);
  stage.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoomBy(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 200));
  }, { passive: false });
  new ResizeObserver(() => requestAnimationFrame(() => arrange())).observe(root);
  return { root, stage, offer, show, zoomBy, fitWhole, toggleLarge, resetZoom: () => (wanted = "legible") };
}
