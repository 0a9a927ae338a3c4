// What passes between the page, its workers and the engine in each. engine/desk.cpp is the other side.

export interface Table {
  headings: string[];
  rows: string[][];
}

export interface Plant {
  name: string;
  budget: number;
  facts: [string, string][];
  tables: Table[];
  assumptions: string[];
  warnings: string[];
  items: string[];
  listsScenarios: boolean;
  isUncertain: boolean;
}

export interface LinkName {
  item: string;
  machine: string;
}

export interface LinkView {
  machine: string;
  isInstalled: boolean;
  cost: string;
}

export type Kind = "solve" | "frontier" | "hedge";

export interface Wish {
  kind: Kind;
  seconds: number;
  cores: number;
  budget: number | null;
  forecastError: number | null;
  forced: LinkName[];
  forbidden: LinkName[];
}

export interface Standing {
  stage: string;
  seconds: number;
  cost: number | null;
  bound: number | null;
  /** Of a frontier. */
  curve: { budget: number; cost: number | null; bound: number | null }[];
  /** The round's other tasks can add nothing. */
  isSettled: boolean;
}

export interface Difference {
  sentences: string[];
  table: Table;
}

export interface Answer {
  headline: string;
  cost: number;
  bound: number | null;
  moves: number;
  links: LinkName[];
  warnings: string[];
  /** Against the last answer of the same kind. */
  difference: Difference | null;
}

/** What each request is given, and its reply. Plants, tasks and news are only passed on. */
export interface Requests {
  open: [{ path: string; periodLength: string }, Plant];
  links: [{ item: number }, LinkView[]];
  begin: [Wish, { plant: string }];
  nextRound: [null, { tasks: string[]; seconds: number }];
  take: [{ task: number; news: string }, Standing];
  conclude: [null, Answer];
  /** These two reply with the file. */
  write: [{ path: string }, Blob];
  writeTemplate: [{ path: string }, Blob];
  perform: [{ plant: string; task: string }, null];
}

export interface NamedFile {
  path: string;
  file: Blob;
}

export interface Call {
  request: keyof Requests;
  given: unknown;
  /** They are put in the engine's file system for the time of the call. */
  files: NamedFile[];
}

export type FaultKind = "input" | "memory" | "internal";

export type Reply = { value: unknown } | { fault: FaultKind; lines: string[] };

/** After a crash, the engine can answer nothing more. */
export type FromWorker = Reply | { news: string } | { crash: string };
