// Firefox, driven by its own protocol, Marionette, on a port of the loopback that it chooses itself.
import assert from "node:assert/strict";
import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { addressOf } from "./browser.js";
import { folder } from "./tab.js";

const PREFERENCES = {
  "marionette.port": 0, "network.dns.disabled": true, "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false, "network.proxy.type": 0, "browser.startup.page": 0,
};
const [ENTER, RIGHT] = ["\uE007", "\uE014"];

/** Each is its length, a colon and JSON. */
async function* messages(socket) {
  let unread = Buffer.alloc(0);
  for await (const chunk of socket) {
    unread = Buffer.concat([unread, chunk]);
    for (let colon; (colon = unread.indexOf(":")) > 0; ) {
      const end = colon + 1 + Number(unread.subarray(0, colon));
      if (end > unread.length) break;
      yield JSON.parse(unread.subarray(colon + 1, end));
      unread = unread.subarray(end);
    }
  }
}

async function session(profile, signal) {
  const portFile = `${profile}/MarionetteActivePort`;
  while (!existsSync(portFile) || !readFileSync(portFile).length) await pause(50, undefined, { signal });
  const socket = connect(Number(readFileSync(portFile)), "127.0.0.1");
  const replies = messages(socket);
  await replies.next();
  const call = async (command, parameters = {}) => {
    const body = JSON.stringify([0, 1, `WebDriver:${command}`, parameters]);
    socket.write(`${Buffer.byteLength(body)}:${body}`);
    const [, , error, result] = (await replies.next()).value;
    assert.equal(error, null);
    return result?.value;
  };
  await call("NewSession");
  return { call, socket };
}

test("in Firefox a problem is typed, stepped through, drawn and marked", { timeout: 180_000 }, async ({ signal }) => {
  const profile = `${folder}/firefox`;
  mkdirSync(profile);
  writeFileSync(`${profile}/user.js`, Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`).join(""));
  const program = execSync("command -v firefox-esr || command -v firefox").toString().trim();
  const firefox = spawn(program, ["--headless", "--marionette", "--no-remote", "--profile", profile], { stdio: "ignore", env: { ...process.env, HOME: profile } });
  let socket;
  try {
    const { call } = ({ socket } = await session(profile, signal));
    const textOf = async (selector) => {
      while ((await call("ExecuteScript", { script: "return document.body.dataset.jobs" })) !== "0") await pause(30, undefined, { signal });
      return call("ExecuteScript", { script: "return document.querySelector(arguments[0]).textContent", args: [selector] });
    };
    const type = async (selector, text, clears) => {
      const [id] = Object.values(await call("FindElement", { using: "css selector", value: selector }));
      if (clears) await call("ElementClear", { id });
      await call("ElementSendKeys", { id, text });
    };
    await call("Navigate", { url: addressOf({ demo: "first-steps", step: 3 }) });
    assert.match(await textOf(".outcome"), /X ↦ h\(a\), Y ↦ a/);
    await type("#problem", `k(é, Z) = k(W, b)${ENTER}`, true);
    assert.match(await textOf(".stage svg"), /é/);
    await type(".step", RIGHT);
    assert.match(await textOf(".step h2"), /Decompose/);
    await type(".step", "k");
    await textOf("dialog");
    await type("#work", "W = é, Z = b");
    await type("dialog .primary", ENTER);
    assert.match(await textOf(".marks"), /✓ correct/);
  } finally {
    socket?.destroy();
    if (firefox.kill()) await once(firefox, "exit");
  }
});
