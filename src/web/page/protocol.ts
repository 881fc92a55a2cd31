// The commands of bridge/bridge.c with their replies, and the messages to and from the worker.
import type { Picture, RichText, Screen } from "../../export/view/types.js";

export type Fields = Record<string, string | number | boolean | undefined>;

/** Bad input; base/diagnostic.h. */
export interface Diagnostic {
  message: string;
  hint?: string;
  file?: string;
  line?: number;
  column?: number;
  excerpt?: string;
  caret?: number;
}

export interface Entry {
  name: string;
  title?: string;
}

export interface Example extends Entry {
  chapter?: string;
  problem?: string;
}

export interface LiveScreen extends Screen {
  path?: string;
  byCases?: string;
}

export interface Table extends Entry {
  about?: string;
  text: string;
  rules: { title?: string; inUse?: boolean; schema?: RichText; conditions?: RichText }[];
}

export interface Replies {
  catalogue: { version: string; demos: Example[]; calculi: Entry[]; styles: Entry[] };
  open: { typed?: string; lacksQuery?: boolean; mayOmitOccursCheck?: boolean };
  table: Table;
  show: LiveScreen;
  act: LiveScreen;
  go: LiveScreen;
  picture: { pictures: Picture[] };
}

/** What `unistep site` puts into the page. */
export interface Site {
  title?: string;
  problems: (Example & { text: string })[];
  tables: (Entry & { text: string })[];
  style?: string;
}

export type ToWorker = { program: ArrayBuffer } | { fields: Fields } | { stop: true };
export type FromWorker = { reply: object } | { progress: string } | { lost: "memory" | "fault" };
