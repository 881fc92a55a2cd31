// A tab with the page in it, used as a student would. Every test also checks that the page reports no
// error and asks the network for nothing.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { addressOf, launch, PAGE, settled } from "./browser.js";

export const folder = mkdtempSync(join(tmpdir(), "unistep-"));
export const APPEND = "app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).\n";
let browser;

after(async () => {
  await (await browser)?.close();
  rmSync(folder, { recursive: true, force: true });
});

class Tab {
  constructor(page) {
    this.page = page;
  }

  async settle(action) {
    await action;
    await settled(this.page);
  }

  /** Within an open page, as a link does. */
  async open(place, file = PAGE) {
    const address = addressOf(place, file);
    if (this.page.url().split("#")[0] !== address.split("#")[0]) return this.settle(this.page.goto(address));
    return this.follow((hash) => void (location.hash = hash), address.slice(address.indexOf("#")));
  }

  async follow(move, argument) {
    await this.page.evaluate(() => void (window.arrived = new Promise((done) => addEventListener("popstate", () => done(), { once: true }))));
    await this.page.evaluate(move, argument);
    await this.settle(this.page.evaluate(() => window.arrived));
  }

  back = () => this.follow(() => history.back());
  reload = () => this.settle(this.page.reload());
  click = (selector) => this.settle(this.page.locator(selector).first().dispatchEvent("click"));
  push = (label) => this.click(`:is(button, a):visible:has-text(${JSON.stringify(label)})`);
  text = (selector) => this.page.locator(selector).first().innerText();
  value = (selector) => this.page.inputValue(selector);
  count = (selector) => this.page.locator(selector).count();
  place = async () => Object.fromEntries(new URLSearchParams((await this.page.evaluate(() => location.hash)).slice(1)));

  async press(...keys) {
    for (const key of keys) await this.settle(this.page.keyboard.press(key));
  }

  async enter(selector, text) {
    await this.page.fill(selector, text);
    await this.press("Control+Enter");
  }

  async shows(selector, pattern) {
    assert.match(await this.text(`${selector}:visible`), pattern);
  }

  async saved(label) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.push(label)]);
    return readFileSync(await download.path());
  }
}

export function inTab(name, body, options = {}) {
  test(name, async () => {
    const context = await (await (browser ??= launch())).newContext({ viewport: { width: 1280, height: 720 }, ...options });
    const page = await context.newPage();
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on("request", (request) => /^(file|blob|data):/.test(request.url()) || complaints.push(request.url()));
    try {
      await body(new Tab(page), complaints);
      assert.deepEqual(complaints, []);
    } finally {
      await context.close();
    }
  });
}
