// build.js PROGRAM.wasm PAGE.html: joins the program, its scripts, styles and licences into one file.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const LARGEST_PAGE_BYTES = 4_000_000;

/** @type {(path: string) => string} */
const inWeb = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
/** @type {(path: string) => string} */
const read = (path) => readFileSync(inWeb(path), "utf8");
/** @type {(text: string) => string} */
const allowed = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
/** @type {(bytes: string | Buffer) => string} */
const packed = (bytes) => gzipSync(bytes).toString("base64");

/** @type {(entry: string) => string} */
function bundle(entry) {
  const { outputFiles } = buildSync({
    entryPoints: [inWeb(entry)], bundle: true, write: false, target: "es2022", charset: "utf8", logLevel: "error",
    define: { "import.meta.url": '"about:blank"' },
  });
  return outputFiles[0]?.text ?? "";
}

const [program = "", output = ""] = process.argv.slice(2);
const script = bundle("page/main.ts");
const style = read("../export/view/view.css") + read("page/page.css");
const licences = [`unistep\n\n${read("../../LICENSE")}`, ...readdirSync(inWeb("licences")).sort().map((name) => read(`licences/${name}`))];
const policy = [
  "default-src 'none'", `script-src ${allowed(script)} 'wasm-unsafe-eval'`, `style-src ${allowed(style)}`,
  "worker-src blob:", "img-src blob: data:", "base-uri 'none'", "form-action 'none'",
];
const icon = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'><rect width='16' height='16' rx='3' fill='#0b57a8'/>" +
  "<path d='M3 8h10M3 12h10M7 4h2' stroke='#fff' stroke-width='2'/></svg>";

// `unistep site` finds the element `site` by its text.
const page = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>unistep</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(icon)}">
<style>${style}</style>
</head>
<body>
<noscript>unistep runs in this page, and needs JavaScript for that.</noscript>
<script type="application/json" id="site">{}</script>
<script type="text/plain" id="licences">${licences.join("\n\n")}</script>
<script type="application/gzip" id="program">${packed(readFileSync(program))}</script>
<script type="application/gzip" id="worker">${packed(bundle("page/worker.ts"))}</script>
<script>${script}</script>
</body>
</html>
`;
if (/<\/script|<!--/i.test(script + licences.join(""))) throw new Error("a script would end its element early");
if (Buffer.byteLength(page) > LARGEST_PAGE_BYTES) throw new Error(`the page has more than ${LARGEST_PAGE_BYTES} bytes`);
writeFileSync(output, page);
