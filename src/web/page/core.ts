// The page's end of the worker. Whatever becomes of that, the page and the typed text stay.
import { button, element, fill } from "../../export/view/elements.js";
import type { Diagnostic, Fields, FromWorker, Replies, ToWorker } from "./protocol.js";
import { addProgress, savedProgress } from "./storage.js";

const QUIET_MILLISECONDS = 400;
const GRACE_MILLISECONDS = 800;
const LOSSES = {
  memory: "There is not enough memory for this. Your text is kept.",
  fault: "The program could not go on. Your text is kept.",
  stopped: "Stopped.",
};

/** Bad input, or the loss of the worker. */
export class Refusal extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

export const diagnosticOf = (error: unknown): Diagnostic => (error instanceof Refusal ? error.diagnostic : { message: String(error) });

async function unpack(id: string): Promise<ArrayBuffer> {
  const packed = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(packed.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = packed.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

const parts = Promise.all([
  unpack("worker").then((script) => URL.createObjectURL(new Blob([script], { type: "text/javascript" }))),
  unpack("program"),
]);
const activity = element("span", { role: "status" });
export const runningNotice = element("aside", { class: "running", hidden: "", "aria-label": "A long run" }, activity, button("Stop", stop, { title: "Key: Esc" }));

let worker: Worker | undefined;
let pending: { resolve(reply: object): void; reject(error: Refusal): void } | undefined;
let queue: Promise<unknown> = Promise.resolve();
let losses = 0;

/** It changes when the program has started afresh, and so forgotten what was open. */
export const lifetime = (): number => losses;

function lose(why: keyof typeof LOSSES): void {
  worker?.terminate();
  worker = undefined;
  losses++;
  pending?.reject(new Refusal({ message: LOSSES[why] }));
}

function post(message: ToWorker): void {
  worker?.postMessage(message);
}

/** A search stops where it is. Anything else is ended with its worker. */
export function stop(): void {
  const asked = pending;
  if (!asked || runningNotice.hidden) return;
  post({ stop: true });
  setTimeout(() => pending === asked && lose("stopped"), GRACE_MILLISECONDS);
}

async function start(): Promise<void> {
  const [script, program] = await parts;
  worker = new Worker(script);
  worker.onerror = () => lose("fault");
  worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
    if ("reply" in data) pending?.resolve(data.reply);
    else if ("running" in data) fill(activity, `Running: ${data.running}`);
    else if ("learned" in data) addProgress(data.learned);
    else lose(data.lost);
  };
  post({ program });
}

function showRunning(): void {
  // Nothing outside an open dialog can be pressed.
  (document.querySelector("dialog[open]") ?? document.body).append(runningNotice);
  runningNotice.hidden = false;
}

/** Only within `inTurn`. It throws a Refusal. */
export async function ask<Command extends keyof Replies>(command: Command, fields: Fields = {}): Promise<Replies[Command]> {
  if (!worker) await start();
  fill(activity, "Working…");
  const timer = setTimeout(showRunning, QUIET_MILLISECONDS);
  try {
    const reply = await new Promise<{ error?: Diagnostic }>((resolve, reject) => {
      pending = { resolve, reject };
      post({ fields: { ...fields, do: command }, progress: savedProgress() });
    });
    if (reply.error) throw new Refusal(reply.error);
    return reply as Replies[Command];
  } finally {
    clearTimeout(timer);
    pending = undefined;
    runningNotice.hidden = true;
  }
}

let jobs = 0;

/** Runs the job when the earlier ones are over. Meanwhile the page is marked as busy. */
export function inTurn<Result>(job: () => Promise<Result>): Promise<Result> {
  document.body.dataset.jobs = `${++jobs}`;
  const result = queue.then(job);
  queue = result.catch(() => undefined).then(() => (document.body.dataset.jobs = `${--jobs}`));
  return result;
}
