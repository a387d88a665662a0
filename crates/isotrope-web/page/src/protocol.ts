// What the page and the solver say to each other. The crate's `question.rs` and `message.rs` are the
// other side.

export interface Question {
  text: string;
  find: string;
  over: string;
  nonzero: boolean;
  positive: boolean;
  distinct: boolean;
  count: string;
  height: string;
  search: string;
  from: string;
  primes: string;
  persist: boolean;
}

/** What the worker is sent. The question is in JSON. */
export interface Job {
  module: WebAssembly.Module;
  question: string;
}

/** An error or a note. Lines and columns count characters, from 1. */
export interface Remark {
  message: string;
  line: number | null;
  column: number | null;
  excerpt: string | null;
}

/** The first items of a list, and the number of the others. */
export interface Excerpt<Item> {
  shown: Item[];
  more: number;
}

export interface Term {
  coefficient: string;
  /** Indices of unknowns, ascending. */
  factors: number[];
}

export interface Reading {
  unknowns: string[];
  sought: "rationals" | "integers" | "nontrivial";
  equations: Excerpt<Excerpt<Term>>;
  notes: Excerpt<Remark>;
}

export type Block =
  | { kind: "paragraph"; content: string }
  | { kind: "values"; content: [name: string, value: string][] }
  | { kind: "table"; content: string[][] }
  | { kind: "display"; content: string };

export interface Outcome {
  verdict: "found" | "none" | "undecided" | "facts";
  blocks: Block[];
  plot: string | null;
}

export type Notation = "text" | "gp" | "sage" | "magma" | "latex" | "json";

export interface Exports {
  texts: [Notation, string][];
  evidence: "points" | "proof" | null;
}

export type Message =
  | ({ kind: "reading" } & Reading)
  | { kind: "progress"; stage: string; fraction: number | null }
  | { kind: "listed"; heading: string | null; row: string }
  | ({ kind: "outcome" } & Outcome)
  // Each of these is the last for its question.
  | ({ kind: "exports" } & Exports)
  | ({ kind: "refusal" } & Remark)
  | { kind: "crash"; reason: string }
  | { kind: "unavailable"; reason: string };
