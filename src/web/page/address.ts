// The address names what is on screen. doc/web.md lists its keys.
import { recall, remember } from "./storage.js";

/** These say which run it is; the rest, what is shown of it. */
export const RUN_KEYS = ["demo", "problem", "lesson", "page", "seed", "query", "calculus", "style", "vars", "only-vars", "rules", "strategy", "search", "occurs-check", "max-steps"] as const;
const KEYS = [...RUN_KEYS, "step", "path", "view", "detail", "projector", "mode", "show"] as const;

export type Place = Partial<Record<(typeof KEYS)[number], string>>;

// Browsers limit an address's length, and how often it may change.
const LONGEST_VALUE = 200_000;
const KEPT = "kept-in-this-browser-";
const CHANGES_AT_ONCE = 25;
const CHANGE_MILLISECONDS = 400;

/** An address that was written by hand may have a bare % in it. */
function decode(text: string): string {
  const value = text.replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split("%"), (digits) => parseInt(digits, 16));
    return new TextDecoder().decode(bytes);
  });
  return (value.startsWith(KEPT) && recall(value, "session")) || value;
}

function encode(value: string): string {
  if (value.length <= LONGEST_VALUE)
    return encodeURIComponent(value.toWellFormed()).replace(/[()'!*]|\.$/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  let hash = 0;
  for (let i = 0; i < value.length; i++) hash = (Math.imul(hash, 31) + value.charCodeAt(i)) >>> 0;
  remember(`${KEPT}${hash}`, value, "session");
  return `${KEPT}${hash}`;
}

/** Likewise, an & ends a value only before one of our keys. */
export function readAddress(): Place {
  const place: Place = {};
  for (const pair of location.hash.slice(1).split(new RegExp(`&(?=(?:${KEYS.join("|")})=)`))) {
    const key = KEYS.find((each) => pair.startsWith(`${each}=`));
    if (key) place[key] = decode(pair.slice(key.length + 1));
  }
  return place;
}

export const addressOf = (place: Place): string =>
  `#${KEYS.flatMap((key) => (place[key] ? [`${key}=${encode(place[key])}`] : [])).join("&")}`;

export const runOf = (place: Place): Place => Object.fromEntries(RUN_KEYS.map((key) => [key, place[key]]));

/** For a generated exercise. */
export const newSeed = (): string => `${1 + Math.floor(Math.random() * 99_999)}`;

let waiting: Place | undefined;
let recentChanges = 0;

function write(place: Place, how: "pushState" | "replaceState"): void {
  waiting = undefined;
  if (addressOf(place) === location.hash) return;
  recentChanges++;
  try {
    history[how](how === "pushState" ? { pushed: true } : history.state, "", addressOf(place));
  } catch {
    waiting = place;
  }
}

/** Back leads from a new entry to the one before. */
export function writeAddress(place: Place, isNewEntry: boolean): void {
  if (isNewEntry && waiting) write(waiting, "replaceState");
  if (isNewEntry || recentChanges < CHANGES_AT_ONCE) write(place, isNewEntry ? "pushState" : "replaceState");
  else waiting = place;
}

setInterval(() => {
  recentChanges = Math.max(0, recentChanges - 2);
  if (waiting) write(waiting, "replaceState");
}, CHANGE_MILLISECONDS);
addEventListener("popstate", () => (waiting = undefined));
