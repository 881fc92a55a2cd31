// Runs the program, and is its host: host/host.h declares what it imports from here.
import { instance, type Viz } from "@viz-js/viz";
import type { Fields, FromWorker, Progress, ToWorker } from "./protocol.js";

interface Program {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(size: number): number;
  free(address: number): void;
  bridge_run(request: number): number;
}

type Placed = Record<string, unknown> & { objects?: Placed[]; edges?: Placed[] };

const SLICE_MILLISECONDS = 150;
const DRAWING_COMMANDS = ["picture", "save"];
const NOT_SUPPORTED = 52;

class OutOfMemory extends Error {}

let program: Program;
let started: Promise<void>;
let graphviz: Viz | undefined;
let places = new Map<unknown, Placed>();
let wantsStop = false;
let progress: Progress = {};

const send = (message: FromWorker): void => postMessage(message);

function readString(address: number): string {
  const bytes = new Uint8Array(program.memory.buffer, address >>> 0);
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}

function newString(text: string): number {
  const bytes = new TextEncoder().encode(`${text}\0`);
  const address = program.malloc(bytes.length) >>> 0;
  if (!address) throw new OutOfMemory();
  new Uint8Array(program.memory.buffer).set(bytes, address);
  return address;
}

function layOut(dot: string, engine: string, format: string): string | undefined {
  try {
    const output = graphviz?.renderString(dot, { engine, format: format === "places" ? "json0" : format });
    if (format !== "places" || !output) return output;
    const graph = JSON.parse(output) as Placed;
    places = new Map([graph, ...(graph.objects ?? []), ...(graph.edges ?? [])].map((each) => [each.id, each]));
    return "";
  } catch {
    // It may have damaged its memory, so the next picture gets a new one.
    graphviz = undefined;
    return undefined;
  }
}

const host = {
  normalize: (text: number, form: number) => newString(readString(text).normalize(readString(form))),
  graphviz(dot: number, engine: number, format: number) {
    const output = layOut(readString(dot), readString(engine), readString(format));
    return output === undefined ? 0 : newString(output);
  },
  place(id: number, attribute: number) {
    const value = places.get(`o${id}`)?.[readString(attribute)];
    return newString(typeof value === "string" ? value : "");
  },
  recall: (kind: number, name: number) => newString(progress[`${readString(kind)} ${readString(name)}`] ?? ""),
  remember(kind: number, name: number, value: number) {
    const change = { [`${readString(kind)} ${readString(name)}`]: readString(value) };
    Object.assign(progress, change);
    send({ learned: change });
  },
  outOfMemory() {
    throw new OutOfMemory();
  },
};

function tellTime(_clock: number, _precision: bigint, address: number): number {
  new DataView(program.memory.buffer).setBigUint64(address >>> 0, BigInt(Math.round(performance.now() * 1e6)), true);
  return 0;
}

async function start(bytes: ArrayBuffer): Promise<void> {
  // The C library also imports calls on files, with which a failed assertion would print itself.
  const system = new Proxy({}, { get: (_, name) => (name === "clock_time_get" ? tellTime : () => NOT_SUPPORTED) });
  const made = await WebAssembly.instantiate(bytes, { host, wasi_snapshot_preview1: system });
  program = made.instance.exports as unknown as Program;
  program._initialize();
}

function run(fields: Fields): { paused?: string } {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined && value !== false);
  const request = newString(given.map(([name, value]) => `${name}\0${String(value).replaceAll("\0", "\ufffd")}\0`).join(""));
  const reply = readString(program.bridge_run(request));
  program.free(request);
  return JSON.parse(reply) as object;
}

async function answer(fields: Fields): Promise<object> {
  await started;
  if (DRAWING_COMMANDS.includes(String(fields.do))) graphviz ??= await instance();
  let reply = run({ ...fields, slice: SLICE_MILLISECONDS });
  while (reply.paused) {
    send({ running: reply.paused });
    await new Promise((resume) => setTimeout(resume));
    reply = run(wantsStop ? { do: "show", stopped: true } : { ...fields, slice: SLICE_MILLISECONDS, resumed: true });
  }
  return reply;
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  wantsStop = "stop" in data;
  if ("program" in data) started = start(data.program);
  if (!("fields" in data)) return;
  progress = data.progress;
  answer(data.fields).then(
    (reply) => send({ reply }),
    (error: unknown) => send({ lost: error instanceof OutOfMemory || error instanceof RangeError ? "memory" : "fault" }),
  );
};
