import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { BUILD, PAGE } from "./browser.js";
import { APPEND, folder, inTab } from "./tab.js";

const CASES = { problem: "{X, a} = {b, Y}", calculus: "sets-by-cases" };
const ENDLESS = { problem: "n(0).\nn(s(X)) :- n(X).\n?- n(X), n(Y), fail.", calculus: "prolog" };

inTab("a problem is typed, mended and stepped through, and its text outlasts a reload", async (tab) => {
  await tab.open({});
  await tab.enter("#problem", "f(X) = f(a),\ng(𝑌, ) = g(b)");
  await tab.shows(".error", /^Line 2: /);
  assert.equal(await tab.page.$eval("#problem", (field) => field.value.slice(field.selectionStart)), ") = g(b)");
  await tab.reload();
  assert.match(await tab.value("#problem"), /g\(𝑌, \)/);
  await tab.enter("#problem", "p(X, g(Y)) = p(h(Y), g(a))");
  await tab.press("ArrowRight", "ArrowRight");
  await tab.shows(".added", /new/);
  await tab.shows("li.added", /Y ≐ a/);
  await tab.push("Answer");
  await tab.reload();
  await tab.shows(".outcome", /X ↦ h\(a\), Y ↦ a/);
  assert.deepEqual(await tab.place(), { problem: "p(X, g(Y)) = p(h(Y), g(a))", step: "3" });

  await tab.enter("#problem", "f(x, a) = f(b, y)");
  await tab.settle(tab.page.selectOption("label:has-text('Style') select", "textbook"));
  await tab.settle(tab.page.selectOption("label:has-text('Calculus') select", "robinson"));
  await tab.click("[data-action=end]");
  await tab.shows(".outcome", /\{x ↦ b, y ↦ a\}/);
  await tab.shows(".calculus", /robinson/);
  await tab.follow(() => void (location.hash = "problem=X = 1+2 & Y = '100%'&step=0"));
  assert.equal(await tab.value("#problem"), "X = 1+2 & Y = '100%'");
  await tab.open({ demo: "frist-steps" });
  await tab.shows(".error", /first-steps/);
});

inTab("the address names a step of the tree, and Back returns from it", async (tab) => {
  await tab.open(CASES);
  await tab.press("ArrowRight");
  await tab.click(".untried .node >> nth=1");
  const [strayed, step] = [await tab.place(), await tab.text(".step")];
  assert.equal(strayed.path, "2.1");
  await tab.back();
  await tab.shows(".counter", /^step 1$/);
  await tab.open({ demo: "first-steps" });
  await tab.open(strayed);
  assert.equal(await tab.text(".step"), step);

  await tab.press("End");
  const rows = await tab.count(".node");
  await tab.click(".fold[aria-expanded=true]");
  const folded = await tab.count(".node");
  await tab.click(".fold[aria-expanded=false]");
  assert.ok(folded < rows && folded < (await tab.count(".node")));

  await tab.push("Examples");
  await tab.back();
  assert.equal(await tab.count("dialog[open]"), 0);
  await tab.push("Examples");
  await tab.page.fill("[type=search]", "first unification");
  await tab.press("Enter");
  assert.deepEqual(await tab.place(), { demo: "first-steps" });
});

inTab("a Prolog file is opened, asked and drawn, and the picture zooms and pans", async (tab) => {
  await tab.open({});
  await tab.page.setInputFiles("[type=file]", { name: "lists.pl", mimeType: "text/plain", buffer: Buffer.from(APPEND) });
  await tab.page.waitForSelector("#query:focus");
  await tab.page.keyboard.insertText("app(X, Y, [1, 2");
  await tab.press("Enter");
  assert.equal(await tab.count("#query[aria-invalid]"), 1);
  await tab.page.fill("#query", "app(X, Y, [1, 2]), write(X), nl");
  await tab.press("Enter", "a", "a");
  await tab.shows(".outcome", /Answer 2.*\[1\].*\[2\]/);
  await tab.shows(".output pre", /^\[\]\n\[1\]/);
  await tab.shows(".clauses", /app\(\[\], L, L\)/);
  await tab.shows(".stage", /app\(X, Y, \[1, 2\]\)/);

  const width = () => tab.page.$eval(".stage svg", (svg) => svg.clientWidth);
  const before = await width();
  await tab.press("+", "+", "+");
  assert.ok((await width()) > 1.9 * before);
  const left = () => tab.page.$eval(".stage", (stage) => stage.scrollLeft);
  const [start, box] = [await left(), await tab.page.locator(".stage").boundingBox()];
  await tab.page.mouse.move(box.x + 100, box.y + 100);
  await tab.page.mouse.down();
  await tab.page.mouse.move(box.x + 140, box.y + 100);
  await tab.page.mouse.up();
  assert.equal(await left(), start - 40);
});

inTab("what is marked, asked or advised is about the text that is typed", async (tab) => {
  await tab.open({});
  await tab.page.fill("#problem", "g(X, Y) = g(b, c)");
  await tab.shows(".unrun", /Not run yet/);
  await tab.push("Mark my work");
  await tab.enter("#work", "X = b, Y = c");
  await tab.shows(".marks .outcome", /✓ correct/);
  await tab.back();
  await tab.push("Course");
  await tab.push("Solve");
  assert.equal(await tab.value("#problem"), "g(X, Y) = g(b, c)");

  await tab.open({ problem: APPEND, query: "app(X, Y, [1])" });
  await tab.enter("#problem", "p(a).\n?- p(Who).\n");
  await tab.shows(".calculus", /prolog/);
  assert.deepEqual(await tab.place(), { problem: "p(a).\n?- p(Who)." });
  await tab.enter("#problem", "p(b).\nq(X) :- p(X).");
  await tab.shows(".stage", /Type a query/);
  assert.equal(await tab.count(".step .outcome"), 0);

  await tab.enter("#problem", "Xab = abX");
  await tab.push("calculus words");
  await tab.shows(".calculus", /words/);
  await tab.enter("#problem", "{X} = {a}");
  await tab.push("calculus sets");
  assert.deepEqual(await tab.place(), { problem: "{X} = {a}", calculus: "sets" });
});

inTab("a table is edited and run, and pictures and LaTeX are saved", async (tab) => {
  await tab.open({ problem: "f(X, g(é)) = f(a, Y)", step: 1 });
  await tab.push("Save");
  const native = execFileSync(`${BUILD}/unistep`, ["export", "-e", "f(X, g(é)) = f(a, Y)", "--view", "derivation", "--format", "tex"]);
  assert.equal(`${await tab.saved("LaTeX")}`, `${native}`);
  assert.match(`${await tab.saved("SVG")}`, /<svg[^]*>é</);
  assert.match(`${await tab.saved("TikZ")}`, /\\begin\{tikzpicture\}[^]*controls/);
  assert.equal((await tab.saved("PNG")).toString("latin1", 1, 4), "PNG");
  await tab.back();

  await tab.push("Rules");
  const table = await tab.value("#rules");
  await tab.enter("#rules", `${table}\nnonsense`);
  await tab.shows("dialog .error", new RegExp(`^Line ${table.split("\n").length + 1}: `));
  await tab.enter("#rules", table.replace('"Decompose"', '"Take apart"'));
  await tab.reload();
  await tab.shows(".step h2", /Take apart/);
});

inTab("odd names stay text, and the page may fetch nothing", async (tab, complaints) => {
  const odd = '</script><img src=x onerror=alert(1)>&amp;"]\\\\N';
  const problem = `% title: ${odd}\nf('${odd}') = f(X)`;
  await tab.open({ problem, rules: `calculus own "<b>x</b>"\ninclude finite`, step: 1, view: odd, mode: odd, show: odd, detail: odd, path: odd });
  await tab.shows(".problem strong", /^<\/script><img src=x onerror=alert\(1\)>&amp;"\]/);
  await tab.shows(".stage", /<\/script><img/);
  await tab.push("Save");
  assert.doesNotMatch(`${await tab.saved("SVG")}`, /<img|<\/script/);
  await tab.back();
  await tab.push("Rules");
  await tab.shows(".sheet h3", /^<b>x<\/b>$/);
  await tab.open({ problem: "X = a", calculus: odd });
  await tab.shows(".error", /<\/script><img/);
  assert.equal(await tab.count("img"), 0);

  assert.deepEqual(complaints, []);
  const barred = await tab.page.evaluate(() => new Promise((done) => {
    addEventListener("securitypolicyviolation", (event) => done(event.effectiveDirective));
    fetch("data:,").then(() => done("fetched"), () => undefined);
  }));
  assert.equal(barred, "connect-src");
  await tab.push("Help");
  complaints.length = 0;
  assert.ok(statSync(PAGE).size <= 4_000_000);
});

inTab("a long run leaves the page alive, and stops where it is", async (tab) => {
  await tab.open(ENDLESS);
  await tab.page.keyboard.press("End");
  await tab.page.waitForSelector(".running:visible:has-text('Running')");
  await tab.press("Escape");
  await tab.shows(".message", /^Stopped/);
  const { step } = await tab.place();
  await tab.press("ArrowLeft");
  assert.equal(Number((await tab.place()).step), step - 1);
});

inTab("a lack of memory is a message, and the page goes on", async (tab) => {
  const page = readFileSync(PAGE, "utf8");
  const packed = page.match(/id="program">([^<]*)/)[1];
  const program = gunzipSync(Buffer.from(packed, "base64"));
  // The memory section ends with the most pages, 32,768, and the globals follow. It becomes 256.
  program.set([0x80, 0x82, 0x00], program.indexOf(Buffer.from([0x80, 0x80, 0x02, 0x06])));
  writeFileSync(`${folder}/small.html`, page.replace(packed, gzipSync(program, { level: 1 }).toString("base64")));
  await tab.open({ ...ENDLESS, step: 2 }, `${folder}/small.html`);
  await tab.press("End");
  await tab.shows(".message", /not enough memory/);
  assert.equal(await tab.value("#problem"), ENDLESS.problem);
  await tab.press("ArrowRight");
  await tab.shows(".counter", /^step 3$/);
});
