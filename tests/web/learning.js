import assert from "node:assert/strict";
import { APPEND, inTab } from "./tab.js";

inTab("a student takes a turn, is refused, helped and praised, and a reload loses nothing", async (tab) => {
  await tab.open({ problem: "f(X, g(Y)) = f(h(Y), g(a))" });
  await tab.push("Your turn");
  await tab.push("Clash");
  await tab.shows(".outcome.is-bad", /^✗ /);
  await tab.push("Hint");
  await tab.shows(".note", /^Hint: /);
  await tab.push("Decompose");
  await tab.page.fill("#line", "X = h(Y), Y = ");
  await tab.reload();
  await tab.shows(".state", /g\(Y\) ≐ g\(a\)/);
  assert.equal(await tab.value("#line"), "X = h(Y), Y = ");
  await tab.push("Check the line");
  assert.equal(await tab.count("#line[aria-invalid]"), 1);
  await tab.enter("#line", "X = h(Y), Y = b");
  await tab.shows(".outcome.is-bad", /^✗ /);
  await tab.enter("#line", "X = h(a), Y = a");
  await tab.shows(".step h2", /^Done$/);
  await tab.push("Another exercise");
  await tab.shows(".step h2", /next step/);
  assert.notEqual((await tab.place()).problem, "f(X, g(Y)) = f(h(Y), g(a))");

  await tab.open({ problem: `${APPEND}?- app([1], [2], Z).`, calculus: "prolog", mode: "turn" });
  await tab.push("app([], L, L)");
  await tab.shows(".outcome.is-bad", /^✗ /);
  await tab.push("app([H|T]");
  await tab.shows(".typing label", /unifier/);

  await tab.open({ problem: "f(X, g(Y)) = f(a, Z)" });
  await tab.push("Mark my work");
  await tab.enter("#work", "X = a, Y = b, Z = g(b)");
  await tab.shows(".marks", /✗ not most general/);
  await tab.enter("#work", "{X ↦ a, Z ↦ g(Y)}");
  await tab.shows(".marks", /✓ correct/);
  await tab.enter("#work", "f(X, g(Y)) = f(a, Z)\nX = a, g(Y) = Z\nX = a, Z = Y");
  await tab.shows(".marks", /✓ line 2[^]*✗ line 3/);
});

inTab("a lesson is taken to its end, and progress outlasts a reload", async (tab) => {
  await tab.open({ mode: "course" });
  await tab.click("a[href*='lesson=clash']");
  const seen = new Set();
  const offers = async (label) => (await tab.count(`.course button:has-text("${label}")`)) > 0 && !seen.has(label) && seen.add(label);
  while ((await tab.place()).lesson) {
    if (await offers("Show the solution")) {
      const question = await tab.text(".course .step");
      await tab.reload();
      assert.equal(await tab.text(".course .step"), question);
      await tab.push("Show the solution");
      await tab.shows(".response", /\w/);
    } else if (await offers("Do the steps")) {
      await tab.push("Do the steps");
      while (await tab.count("button:has-text('Show me')")) await tab.push("Show me");
      await tab.push("Back to the lesson");
      await tab.shows(".response", /worked it to the end/);
    } else if (await offers("Watch the steps")) {
      await tab.push("Watch the steps");
      await tab.press("End");
      await tab.push("Back to the lesson");
    } else if (await tab.count(".course .links")) {
      await tab.click(".course .links button");
      assert.equal(await tab.count(".links .is-good"), 1);
      seen.add("a choice");
    }
    await tab.click("#next-page");
  }
  assert.ok(seen.size >= 3, [...seen].join());
  await tab.reload();
  await tab.shows("a[href*='lesson=clash']", /done/);
});
