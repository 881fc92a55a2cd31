// The built page in headless Chromium, from a file.
import { execSync } from "node:child_process";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

export const require = createRequire(new URL("../../src/web/", import.meta.url));
export const BUILD = resolve(process.env.BUILD ?? "build");
export const PAGE = `${BUILD}/web/index.html`;
export const PHONE = { viewport: { width: 390, height: 780 }, isMobile: true, hasTouch: true };

export function launch() {
  const executablePath = execSync("command -v chromium || command -v chromium-browser || command -v google-chrome").toString().trim();
  return require("playwright-core").chromium.launch({ executablePath });
}

export const addressOf = (place, file = PAGE) =>
  `${pathToFileURL(file)}#${Object.entries(place).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&")}`;

/** Until the page has nothing left to do. */
export const settled = (page) => page.waitForSelector('body[data-jobs="0"]', { state: "attached" });
