import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { BUILD } from "./browser.js";
import { folder, inTab } from "./tab.js";

const unistep = (...words) => execFileSync(`${BUILD}/unistep`, words, { encoding: "utf8" });

inTab("a site has a lecturer's problems, lesson, table and style", async (tab) => {
  const files = {
    "1-warm-up.uni": "% title: Warm </script> up\nf(x, a) = f(b, y)",
    "2-own.uni": ":- calculus(own).\ng(x) = g(a)",
    "3-quiz.uni": "% title: Our quiz\n% predict verdict: f(x, x) = f(a, b)\n",
    "own.rules": unistep("rules", "finite", "--source").replace("calculus finite", "calculus own"),
    "book.style": unistep("styles", "textbook", "--source"),
  };
  mkdirSync(`${folder}/Week 3`);
  for (const [name, text] of Object.entries(files)) writeFileSync(`${folder}/Week 3/${name}`, text);
  unistep("site", `${folder}/Week 3`, "-o", `${folder}/site.html`);

  await tab.open({}, `${folder}/site.html`);
  await tab.shows("h1", /Week 3/);
  await tab.shows(".problem", /Warm <\/script> up/);
  await tab.press("End");
  await tab.shows(".outcome", /\{x ↦ b, y ↦ a\}/);
  await tab.push("Examples");
  await tab.push("2-own");
  await tab.shows(".calculus", /^own$/);
  await tab.push("Course");
  assert.equal(await tab.count(".course .cards a"), 1);
  await tab.push("Our quiz");
  await tab.shows(".course .display", /f\(x, x\)/);
});
