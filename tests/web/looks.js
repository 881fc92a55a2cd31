import assert from "node:assert/strict";
import { PHONE, require } from "./browser.js";
import { APPEND, inTab } from "./tab.js";

const PROGRAM = { problem: `${APPEND}?- app(X, Y, [1, 2]).`, calculus: "prolog", step: 3 };
const CASES = { problem: "{X, a} = {b, Y}", calculus: "sets-by-cases", step: 5 };

async function passesAxe(tab) {
  if (await tab.page.evaluate(() => !window.axe)) await tab.page.evaluate(require("axe-core").source);
  const { violations } = await tab.page.evaluate(() => window.axe.run({ resultTypes: ["violations"], preload: false }));
  assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), [], tab.page.url());
}

const smallestType = (tab) => tab.page.evaluate(() => Math.min(...[...document.querySelectorAll("body *")]
  .filter((each) => each.checkVisibility() && [...each.childNodes].some((child) => child.nodeType === Node.TEXT_NODE))
  .map((each) => parseFloat(getComputedStyle(each).fontSize) * (each.getScreenCTM?.().a ?? 1))));

const isInSight = (tab, selector) => tab.page.locator(selector).first().evaluate((part) => {
  const { x, y, width, height } = part.getBoundingClientRect();
  return part.contains(document.elementFromPoint(x + width / 2, y + height / 2));
});

inTab("at 1280x720 the step, its change and its picture are in sight, also on the projector", async (tab) => {
  for (const place of [{ demo: "three-sat-sets", step: 12 }, { ...CASES, view: "tree" }, PROGRAM, { demo: "first-steps", step: 2 }]) {
    await tab.open(place);
    for (const part of [".step h2", "li:is(.removed, .added, .matched)", ".stage", ".moves"]) assert.ok(await isInSight(tab, part), `${part} ${tab.page.url()}`);
    assert.ok((await smallestType(tab)) >= 12, tab.page.url());
  }
  await passesAxe(tab);
  await tab.press("P");
  await tab.reload();
  for (const part of [".step h2", "li.added", ".rule-card", ".stage svg"]) assert.ok(await isInSight(tab, part), part);
  assert.ok(await tab.page.$eval("li.added", (row) => parseFloat(getComputedStyle(row).fontSize) >= 22));
  await passesAxe(tab);
});

inTab("at 390 pixels and in the dark, each screen fits and passes axe-core", async (tab) => {
  const screens = [PROGRAM, { problem: "f(" }, { ...CASES, show: "rules" }, { ...CASES, show: "mark" }, { ...CASES, show: "help" },
    { ...CASES, step: 0, mode: "turn" }, { mode: "course" }, { lesson: "clash", page: 3 }];
  for (const place of screens) {
    await tab.open(place);
    assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), 390, tab.page.url());
    await passesAxe(tab);
  }
  assert.equal(await tab.page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(15, 18, 24)");
}, { ...PHONE, colorScheme: "dark" });

inTab("the keyboard alone reaches the tree and takes a turn, and keeps its focus", async (tab) => {
  const isFocused = (selector) => tab.page.evaluate((wanted) => document.activeElement.matches(wanted), selector);
  const tabTo = async (selector) => {
    for (let presses = 0; !(await isFocused(selector)); presses++) {
      assert.ok(presses < 40, selector);
      await tab.page.keyboard.press("Tab");
    }
  };
  await tab.open({ demo: "first-steps" });
  await tab.press("e", "Control+a");
  await tab.page.keyboard.insertText("f(X, b) = f(Y, Y)");
  await tab.press("Enter", "n", "n");
  await tabTo(".node");
  await tab.press("ArrowUp", "Enter");
  assert.ok(await isFocused(".node[aria-current][data-node='1']"));
  await tab.press("Home", "t");
  await tabTo(".offers button");
  await tab.press("Enter");
  await tab.shows(".outcome", /✓ Decompose/);
  assert.ok(await isFocused("[type=radio]"));
});
