// The commands of bridge/bridge.c with their replies, and the messages to and from the worker.
import type { Picture, Problem, RichText, Scene, Screen } from "../../export/view/types.js";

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

export interface Offer {
  name?: RichText;
  text?: RichText;
}

export interface Turn {
  problem: Problem;
  scene: Scene;
  /** The scene's step has just been made. */
  isNews?: boolean;
  asks: "rule" | "alternative" | "clause" | "unifier" | "go-on" | "nothing";
  question?: RichText;
  /** It grows with each new question. */
  questions: number;
  /** A refusal, praise or, with no tone, a hint. */
  remark?: RichText;
  tone?: "good" | "bad";
  message?: RichText;
  draft?: string;
  /** For each row of the scene, its number as an `item`, or -1. */
  picks: number[];
  item: number;
  clause?: number;
  rules: Offer[];
  ways?: Offer[];
  actions: string[];
  hasNext?: boolean;
}

export interface Mark {
  verdict: string;
  reason?: RichText;
  remarks: RichText[];
  lines: { number: number; verdict: string; reason?: RichText }[];
}

export interface Lesson extends Entry {
  chapter?: string;
  state?: RichText;
  isSuggested?: boolean;
}

export interface LessonPage {
  title: string;
  number: number;
  count: number;
  heading?: string;
  text?: RichText;
  reply: "none" | "watch" | "choice" | "text" | "steps";
  advice?: string;
  choices: { text?: RichText; tone?: "good" | "bad" }[];
  isSettled?: boolean;
  canWatch?: boolean;
}

export interface CourseScreen {
  lessons?: Lesson[];
  page?: LessonPage;
  response?: RichText;
}

export interface Replies {
  catalogue: { version: string; demos: Example[]; calculi: Entry[]; styles: Entry[] };
  open: { typed?: string; lacksQuery?: boolean; isSequential?: boolean; mayOmitOccursCheck?: boolean };
  table: Table;
  show: LiveScreen;
  act: LiveScreen;
  go: LiveScreen;
  picture: { pictures: Picture[] };
  save: { content: string };
  turn: Turn;
  exercise: { problem: string; calculus: string; style?: string };
  mark: Mark;
  course: CourseScreen;
}

export type SiteFile = Entry & { file?: string; text: string };

/** What `unistep site` puts into the page. */
export interface Site {
  title?: string;
  problems: SiteFile[];
  tables: SiteFile[];
  lessons: SiteFile[];
  style?: string;
}

/** The values of host/progress.c. */
export type Progress = Record<string, string>;

export type ToWorker = { program: ArrayBuffer } | { fields: Fields; progress: Progress } | { stop: true };
export type FromWorker = { reply: object } | { running: string } | { learned: Progress } | { lost: "memory" | "fault" };
