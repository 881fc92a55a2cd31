// What outlasts a reload. A browser may refuse to store, as in a frame; the page then goes on without.

import type { Progress } from "./protocol.js";
import { site } from "./site.js";

type Span = "local" | "session";

const PREFIX = "unistep:";
const MOST_DRAFTS = 40;
const storeOf = (span: Span): Storage => (span === "local" ? localStorage : sessionStorage);

export function recall(key: string, span: Span = "local"): string | undefined {
  try {
    return storeOf(span).getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, value: string, span: Span = "local"): boolean {
  try {
    storeOf(span).setItem(PREFIX + key, value);
    return true;
  } catch {
    return false;
  }
}

// Each site with lessons of its own has its own progress.
const PROGRESS = `progress-1 ${site.lessons.length ? site.title : ""}`;
let unsaved: Progress = {};

/** It is read each time, for another tab may have added to it. */
export function savedProgress(): Progress {
  try {
    return { ...(JSON.parse(recall(PROGRESS) ?? "{}") as Progress), ...unsaved };
  } catch {
    return unsaved;
  }
}

export function addProgress(change: Progress): void {
  const all = { ...savedProgress(), ...change };
  unsaved = remember(PROGRESS, JSON.stringify(all)) ? {} : all;
}

function drafts(): [string, string][] {
  try {
    return [...new Map(JSON.parse(recall("drafts") ?? "[]") as [string, string][])];
  } catch {
    return [];
  }
}

/** A field whose text is kept, for each thing that it is about, until it is used. */
export class Draft {
  private key = "";
  private original = "";

  constructor(readonly field: HTMLTextAreaElement | HTMLInputElement, private readonly name: string) {
    field.addEventListener("input", () => this.store(this.key, field.value === this.original ? undefined : field.value));
  }

  /** Shows what was last typed about this subject, or else the original. */
  open(subject: string, original = ""): void {
    const key = `${this.name} ${subject}`;
    if (key === this.key && original === this.original) return;
    [this.key, this.original] = [key, original];
    this.field.value = new Map(drafts()).get(key) ?? original;
  }

  /** To call once the text has been used, by when the field may be about something else. */
  forgetter(): () => void {
    const key = this.key;
    return () => this.store(key);
  }

  private store(key: string, text?: string): void {
    const others = drafts().filter(([each]) => each !== key).slice(-MOST_DRAFTS);
    const own = text === undefined ? [] : [[key, text]];
    if (!remember("drafts", JSON.stringify([...others, ...own]))) remember("drafts", JSON.stringify(own));
  }
}
