import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { BUILD } from "./browser.js";
import { inTab } from "./tab.js";

const STEPS = 8 * Number(process.env.ROUNDS ?? 1);
const ODD_TEXTS = ["f(e\u0301, 作, 𝑥₁, Ünï, 'a\\x1F600\\') = f(é, Y, Z, b, V)", "p(Ä, ǅ, ß).\n?- p(1, 2, X), Y is 2 ** 62 + 7 / 2.", "f(作 作) = \u200b"];

function natively(requests) {
  const input = requests.map((fields) => `${Object.entries(fields).flat().join("\0")}\0\0`).join("");
  return execFileSync(`${BUILD}/web/native`, { input, encoding: "utf8", maxBuffer: 1 << 30 }).trimEnd().split("\n").map((line) => JSON.stringify(JSON.parse(line)));
}

/** In the page, with a worker of its own. */
async function inWorker(requests) {
  const unpack = (id) => new Response(new Blob([Uint8Array.from(atob(document.getElementById(id).textContent), (byte) => byte.charCodeAt(0))])
    .stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  const worker = new Worker(URL.createObjectURL(new Blob([await unpack("worker")])));
  worker.postMessage({ program: await unpack("program") });
  const replies = [];
  for (const fields of JSON.parse(requests)) {
    worker.postMessage({ fields, progress: {} });
    replies.push(await new Promise((done) => (worker.onmessage = ({ data }) => data.running || done(JSON.stringify(data.reply ?? data)))));
  }
  return replies.join("\n");
}

inTab("every demo gives the same scenes as natively, and a picture", async (tab) => {
  const { demos } = JSON.parse(natively([{ do: "catalogue" }])[0]);
  assert.ok(demos.length > 100);
  const requests = [...demos.map(({ name }) => ({ demo: name })), ...ODD_TEXTS.map((problem) => ({ problem }))].flatMap((run) => [
    { do: "open", ...run }, { do: "show" }, ...Array(STEPS).fill({ do: "act", action: "next" }), { do: "picture" }, { do: "go", step: 25 * STEPS },
  ]);
  await tab.open({});
  const replies = tab.page.evaluate(inWorker, JSON.stringify(requests));
  // The two Graphvizes differ.
  const expected = natively(requests.filter((fields) => fields.do !== "picture"));
  const found = (await replies).split("\n");
  requests.forEach((fields, place) =>
    fields.do === "picture" ? assert.match(found[place], /^\{"pictures"/) : assert.equal(found[place], expected.shift()));
});
