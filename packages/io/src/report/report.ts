// A report is data. Each job turns its result into one, and the renderers know nothing of jobs.
// All text is plain, and holds the user's own names: a renderer escapes it for wherever it goes.

/** A list whose entries may be worked out only when a renderer has room for them. An array is one too. */
export interface Entries<Entry> {
  readonly length: number;
  slice(start: number, end: number): Entry[];
}

/** `list.map(entryOf)`, but only for the entries that are asked for. */
export function mapLazily<From, Entry>(list: readonly From[], entryOf: (from: From) => Entry): Entries<Entry> {
  return { length: list.length, slice: (start, end) => list.slice(start, end).map((from) => entryOf(from)) };
}

/** Options that may give a better result. Only a medium that knows what they are called there words this. */
export interface Advice {
  /** A sentence that every medium shows, and that the advice follows. */
  finding?: string;
  /** Another job to run, such as `settle`, in place of this one. */
  job?: string;
  /** By their names in the library. A value in capitals is one that the user must choose. */
  options: Record<string, string | number | true>;
  /** What setting them does, as a phrase: `give the search longer`. */
  effect: string;
}

export type Sentence = string | Advice;

export interface Sentences<List = Entries<Sentence>> {
  kind: "sentences" | "bullets" | "notes";
  entries: List;
  /** What one is about, for saying how many were left out. Without it, none is ever left out. */
  noun?: string;
  /** How many a terminal and a file show, if that is not their usual number. */
  most?: { terminal?: number; file?: number };
  /** They may quote someone's own values, which a view that keeps those private must leave out. */
  quotesValues?: boolean;
}

export interface Figure {
  value: number;
  text: string;
  /** A spreadsheet's number format, such as `0.00%`. By default every digit is shown. */
  format?: string;
  /** Whose figure it is, where the column's header does not say. */
  label?: string;
  /** A second figure, shown in brackets or in a column of its own. */
  aside?: Figure;
  /** For a bar with a tick mark, on one scale for the whole table. */
  bar?: { length: number; tick: number };
}

export type Cell = string | Figure;

export interface Table<List = Entries<Cell[]>> {
  kind: "table";
  caption?: string;
  header: string[];
  /** How many of the first columns hold names. The others hold figures. */
  nameColumns: number;
  /** The rows, and what one is about. By default that is `row`. */
  entries: List;
  noun?: string;
  /** Rows that sum the others up, and are never left out. */
  footer?: Cell[][];
  /** What the figures' asides are, such as `share`. */
  asideName?: string;
}

export interface NameList {
  name: string;
  /** The name as a heading: `Group 3` for a group called `3`. */
  label: string;
  members: string[];
  /** How many members there are, even if they are not all listed. */
  size: number;
}

/** Who gets what. */
export interface NameLists<List = Entries<NameList>> {
  kind: "lists";
  entries: List;
  /** What a list and a member are called, and what stands for no members. */
  noun: string;
  memberNoun: string;
  empty: string;
  /** Lists that are never left out, such as of those who sit out. */
  footer?: NameList[];
  /** If the lists are for pinning up, their title. They then get a sheet of their own, and a page prints them alone. */
  handout?: string;
}

/** Shaded figures. `shade` is from 0 to 1, and a cell without it is of no concern. */
export interface Heatmap {
  kind: "heatmap";
  title: string;
  header: string[];
  rows: { label: string; cells: { text: string; note?: string; shade?: number }[] }[];
}

/** A dot for each average, with a bar of one spread to each side. The last row is that of the whole. */
export interface SpreadPlot {
  kind: "spreads";
  title: string;
  rows: { label: string; text: string; average: number | null; spread: number | null }[];
}

/** A bar for each row, in a colour for each value. The last row is that of the whole. */
export interface CountPlot {
  kind: "counts";
  title: string;
  values: string[];
  rows: { label: string; counts: number[] }[];
}

/** Points joined from left to right, on axes that start at 0. The chosen one is the report's answer. */
export interface LinePlot {
  kind: "line";
  title: string;
  axes: { x: string; y: string };
  points: { x: Figure; y: Figure; isChosen?: boolean }[];
}

export type Plot = Heatmap | SpreadPlot | CountPlot | LinePlot;

/** Only a page draws these, so whatever matters in them must be in a table or a sentence too. */
export interface Plots<List = Entries<Plot>> {
  kind: "plots";
  entries: List;
}

export type Block = Sentences | Table | NameLists | Plots;

/** Blocks under a heading. A part with nothing to show is passed over. */
export interface Part<Content = Block> {
  /** What it is about, such as `shares` or `moves`, so that the app can place it. Several parts may share one. */
  id: string;
  title: string;
  /** How to read the part, for a medium that has room to say so. */
  legend?: string;
  /** A terminal shows it only if asked to shorten nothing. */
  isDetail?: boolean;
  blocks: Content[];
}

export interface Report<Content = Block> {
  /** `yes`: the request is met. `no`: proven not. */
  answer: "yes" | "no" | "undecided";
  headline: string;
  /** The answer in the paper's terms, such as `strong sEF1`. */
  term?: string;
  /** What stands straight under the headline. */
  lead: Content[];
  parts: Part<Content>[];
}
