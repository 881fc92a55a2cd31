// For tests/bench/bench_web.py: how soon the page has its first answer, and how long a step takes, in Chromium.
import { addressOf, launch, settled } from "./browser.js";

const PLACES = [{ demo: "first-steps" }, { problem: "{X, a} = {b, Y}" }, { demo: "three-sat-sets" },
  { problem: "app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).\n?- app(X, Y, [1, 2, 3, 4, 5, 6, 7, 8]).", calculus: "prolog" }];
const OPENINGS = 5;
const STEPS = 30;

const medians = (pairs) => [0, 1].map((column) => Math.round(pairs.map((pair) => pair[column]).sort((a, b) => a - b)[pairs.length >> 1]));

/** From the key until the step, and then its picture, are in the page and laid out. */
async function timeSteps(count) {
  const changed = (selector, isDone) => new Promise((done) => {
    const watcher = new MutationObserver(() => isDone() && (watcher.disconnect(), document.body.offsetHeight, done(performance.now())));
    watcher.observe(document.querySelector(selector), { childList: true, attributes: true });
  });
  const times = [];
  while (times.length < count && !document.querySelector("[data-action=next][aria-disabled=true]")) {
    const start = performance.now();
    document.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
    const ends = await Promise.all([changed(".step", () => true), changed("body", () => document.body.dataset.jobs === "0")]);
    times.push(ends.map((end) => end - start));
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  }
  return times;
}

const browser = await launch();
const openings = [];
for (let round = 0; round < OPENINGS; round++) {
  const page = await browser.newPage();
  await page.addInitScript(() => new MutationObserver(() => {
    if (document.querySelector(".outcome")) window.answered ??= performance.now();
    if (document.querySelector(".stage svg")) window.drawn ??= performance.now();
  }).observe(document, { childList: true, subtree: true }));
  await page.goto(addressOf({ demo: "first-steps", step: 3 }));
  await settled(page);
  openings.push(await page.evaluate(() => [window.answered, window.drawn]));
  await page.close();
}
const results = { opening: medians(openings) };
for (const place of PLACES) {
  const page = await browser.newPage();
  await page.goto(addressOf(place));
  await settled(page);
  results[`a step of ${place.demo ?? place.calculus ?? place.problem}`] = medians(await page.evaluate(timeSteps, STEPS));
  await page.close();
}
await browser.close();
console.log(JSON.stringify(results));
