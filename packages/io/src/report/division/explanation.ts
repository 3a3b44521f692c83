/** An exact amount in a dimension's own unit. */
export interface Amount {
  value: number;
  /** Exact, with commas between the thousands, and with the unit if the table's cells have one. */
  text: string;
}

/** What an agent got in one dimension, in its own eyes. */
export interface Holding extends Amount {
  /** The dimension's name or, in a family, the member's. */
  label: string;
  /** Of the dimension's total, from 0 to 1. Null if the agent values nothing in it. */
  share: number | null;
}

export interface AgentReport {
  name: string;
  /** The name for display: `Agent 3` for an agent called `3`. */
  label: string;
  /** The share that the agent is entitled to, from 0 to 1. */
  due: number;
  itemCount: number;
  /** The bundle for display. Copies are counted, as in `3 × chair`. */
  items: string[];
  /** One for each dimension. A smaller family has fewer. */
  holdings: Holding[];
  /** What it got, how that compares in its own eyes, and what ends its worst envy. */
  sentence: string;
}

export type AgentFigures = Omit<AgentReport, "sentence">;

/** One comparison in one dimension, as the comparing agent values things. */
export interface Comparison {
  label: string;
  own: Amount;
  /** The other bundle or, under proportionality, all the items. */
  other: Amount;
  /** The envy as a share of the dimension's total, entitlements included. 0 or less if there is none. */
  before: number;
  /** The same once `items` are removed. */
  after: number;
  items: string[];
}

/** One agent's envy of another or, under proportionality, its shortfall. */
export interface Envy {
  /** Positions in `agents`. There is no `other` under proportionality. */
  agent: number;
  other?: number;
  /** How many items the certificate removes; under the weak notion, the most in any dimension. */
  removed: number;
  /** The largest envy over the dimensions, as a share of the total. */
  before: number;
  dimensions: Comparison[];
  sentence: string;
}

/** `[agent][other]`, or `[agent][0]` under proportionality. */
export interface EnvyMatrix {
  /** The largest envy over the dimensions, as a share of the total. Positive exactly if there is envy. */
  before: number[][];
  /** The same after the certificate's items are removed: never positive. */
  after: number[][];
  removed: number[][];
}

export interface SectionTable {
  /** May be empty. */
  caption: string;
  header: string[];
  /** How many of the first columns hold names. The others hold figures. */
  nameColumns: number;
  rows: (string | Amount)[][];
}

/** A part of a report that only some results have: averages, the payments, the moves, what is left over, or an audit. */
export interface Section {
  kind: "averages" | "money" | "moves" | "leftover" | "audit";
  title: string;
  sentences: string[];
  tables: SectionTable[];
}

/** A result in plain words and plain data. Names are the user's own text: escape them for wherever they go. */
export interface Explanation {
  /** `yes`: the request is met. `no`: proven not. */
  answer: "yes" | "no" | "undecided";
  /** A few words: `Fair up to 1 item, which is proven to be the fewest possible`. */
  headline: string;
  /** What that means, in a sentence. */
  verdict: string;
  /** The paper's term, such as `strong sEF1`. Absent without an allocation. */
  term?: string;
  /** Why c cannot be lower, or what is known about it. Empty if there is nothing to say, as for c = 0. */
  bound: string;
  /** What stands in the way: rules that clash or are broken, and dimensions that are already impossible. */
  obstacles: string[];
  /** The largest envy, the objective, the rules in force, an early stop, the engines' notes, and doubts about the input. */
  details: string[];
  /** The one among `details` that says that a larger c would at least halve the worst envy, if it would. */
  evener?: string;
  sections: Section[];
  /** What was read, and which columns were used and left out. */
  input: string[];
  /** What was skipped, assumed or rounded in reading. */
  notes: string[];
  criterion: "envy" | "proportional";
  dimensions: string[];
  /** Empty without an allocation. */
  agents: AgentReport[];
  /** The worst first: by the items that it takes to end them, then by size. At most `mostEnvies`. */
  envies: Envy[];
  /** How many there are in all. */
  envyCount: number;
  matrix: EnvyMatrix;
}

export interface ExplainOptions {
  /** How many envies to describe in full. By default 2,500, which is all of them for 50 agents. */
  mostEnvies?: number;
}
