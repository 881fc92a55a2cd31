// The examples, the rule table and the help.
import { button, element, fill, rich } from "../../export/view/elements.js";
import { shortcutList } from "../../export/view/viewer.js";
import { addressOf, type Place, runOf } from "./address.js";
import type { App, Panel } from "./app.js";
import { ask } from "./core.js";
import { form, sendOnEnter, VERBATIM } from "./editor.js";
import { ErrorBox } from "./errors.js";
import type { Example, Table } from "./protocol.js";
import { download } from "./saving.js";
import { site } from "./site.js";
import { Draft } from "./storage.js";

/** A real link, so that it can be copied, or opened in another tab. */
export function link(place: Place, follow: () => void, ...children: (Node | string)[]): HTMLAnchorElement {
  const made = element("a", { href: addressOf(place) }, ...children);
  made.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    follow();
  });
  return made;
}

/** Under a heading for each chapter. */
export function chapters<Item extends { chapter?: string }>(items: Item[], show: (item: Item) => Node): Node[] {
  return [...new Set(items.map(({ chapter }) => chapter))].flatMap((chapter) => [
    element("h3", {}, chapter ?? "More"),
    element("ul", { class: "cards" }, ...items.filter((item) => item.chapter === chapter).map((item) => element("li", {}, show(item)))),
  ]);
}

export const examples: Panel = {
  title: "Examples",
  async build(app) {
    const own = site.problems.map((problem) => ({ ...problem, problem: problem.text, chapter: site.title ?? "This course" }));
    const all: Example[] = [...own, ...(await app.catalogue()).demos.filter((demo) => !own.some(({ name }) => name === demo.name))];
    const search = element("input", { type: "search", "aria-label": "Search the examples", placeholder: "Search", autofocus: "", ...VERBATIM });
    const list = element("div");
    const card = ({ name, title, problem }: Example): Node =>
      link({ demo: name }, () => void app.open({ demo: name }, "same").then(() => app.focus()),
        element("b", {}, title ?? name), element("code", {}, (problem ?? "").replace(/^(%|:-).*$/gm, "").trim().slice(0, 120)));
    const narrow = (): void => {
      const words = search.value.toLowerCase().split(/\s+/);
      const found = all.filter((each) => words.every((word) => [each.name, each.title, each.chapter, each.problem].join(" ").toLowerCase().includes(word)));
      fill(list, ...chapters(found, card), !found.length && element("p", {}, "No example has these words."));
    };
    search.addEventListener("input", narrow);
    narrow();
    return [form({ role: "search" }, () => list.querySelector("a")?.click(), search), list];
  },
};

function ruleSheet({ title, about, rules }: Table): HTMLElement {
  return element("section", { class: "sheet", tabindex: 0, "aria-label": "The rules" },
    element("h3", {}, title), element("p", {}, about),
    ...rules.flatMap((rule) => [
      rule.title && element("h4", {}, rule.title),
      element("p", { class: rule.inUse ? "case in-use" : "case" }, rich(rule.schema), rule.conditions && element("span", { class: "dim" }, "\nif "), rich(rule.conditions)),
    ]));
}

/** A setting of the run that is on or off. */
function setting(app: App, key: keyof Place, value: string, label: string, errors: ErrorBox): HTMLElement {
  const box = element("input", { type: "checkbox" });
  box.checked = app.place[key] === value;
  box.addEventListener("change", () => void app.change({ [key]: box.checked ? value : "", step: "", path: "", show: "" }, "same").then((error) => {
    if (!error) return;
    box.checked = !box.checked;
    errors.show(error);
  }));
  return element("label", {}, box, ` ${label}`);
}

export const rules: Panel = {
  title: "Rules",
  needsProblem: true,
  async build(app) {
    const table = await ask("table");
    const text = element("textarea", { id: "rules", wrap: "off", "aria-label": "The rule table", ...VERBATIM });
    const errors = new ErrorBox();
    const draft = new Draft(text, "rules");
    draft.open(app.place.rules ? addressOf(runOf(app.place)) : table.name, app.place.rules || table.text);
    sendOnEnter(text, false);
    const run = async (changed: string): Promise<void> => {
      const forget = draft.forgetter();
      const error = await app.change({ rules: changed, path: "", show: "" }, "same");
      if (error) errors.show(error, error.file === "<rules>" ? text : undefined);
      else forget();
    };
    return [ruleSheet(table), form({ class: "table-editor" }, () => void run(text.value),
      element("h3", {}, "These rules are run from this table. Change it, and watch."), text, errors.root,
      element("div", { class: "buttons" },
        element("button", { class: "primary" }, "Run with this table"),
        !!app.place.rules && button("Back to the built-in rules", () => void run("")),
        button("Save the table", () => download(`${table.name}.rules`, new Blob([text.value])))),
      element("div", { class: "buttons" },
        setting(app, "strategy", "eager-fail", "Fail as early as possible", errors),
        setting(app, "search", "fair", "Fair search", errors),
        app.stepper.opening.mayOmitOccursCheck && setting(app, "occurs-check", "off", "No occurs check", errors)))];
  },
};

const SAMPLES = ["f(X, g(Y)) = f(h(Y), g(a))", "Knows(John, x) = Knows(y, Mother(y))", "'a list -> 'a = int list -> 'b", "{X, a} = {b, Y}",
  "app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).\n?- app(X, Y, [1, 2])."];

export const help: Panel = {
  title: "Help",
  async build(app) {
    return [
      element("p", {}, "Type a problem as your book writes it, and step through its solution one rule at a time. Everything runs in this page: nothing is fetched or sent. To share what is on screen, copy the address."),
      element("h3", {}, "Try"),
      element("ul", { class: "cards" }, ...SAMPLES.map((problem) =>
        element("li", {}, link({ problem }, () => void app.open({ problem }, "same"), element("code", {}, problem))))),
      element("h3", {}, "Colours"),
      element("p", {}, "Yellow is what a step works on. Among the constraints, red with − is gone and green with + is new. In a picture, blue is new, green an answer and red a failure."),
      element("h3", {}, "Keys"),
      shortcutList(app.stepper.viewer.shortcuts),
      element("details", {}, element("summary", {}, `unistep ${(await app.catalogue()).version}: licences`),
        element("pre", {}, document.getElementById("licences")?.textContent ?? "")),
    ];
  },
};
