import { FAMILIES } from "@fairdim/gadgets";
import type { Notion } from "@fairdim/model";

export type GadgetId =
  | "table-1"
  | "table-2"
  | "hadamard"
  | "diagonal"
  | "couples"
  | "nae-sat"
  | "partition"
  | "three-partition"
  | "envy-free"
  | "matching"
  | "random"
  | "own";

export interface Parameter {
  key: string;
  label: string;
  /** A number makes a field for a whole number. Text makes a box for text or, with `choices`, a list. */
  initial: number | string;
  choices?: readonly string[];
  hint?: string;
}

export interface Gadget {
  id: GadgetId;
  group: "Counterexamples" | "Reductions" | "Other instances";
  title: string;
  source: string;
  story: string;
  parameters: Parameter[];
  /** The notion to ask about first. A reduction has none, since it fixes its own question. */
  notion?: Notion;
}

const NUMBERS_HINT = "Whole numbers, separated by spaces.";

export const GADGETS: readonly Gadget[] = [
  {
    id: "table-1",
    group: "Counterexamples",
    title: "Three items, three dimensions",
    source: "Table 1, Theorem 3 (Bu et al.)",
    story:
      "With one dimension, fairness up to one item is always possible. With three it is not: whoever gets two of these items holds both that count in some dimension.",
    parameters: [],
    notion: "weak",
  },
  {
    id: "table-2",
    group: "Counterexamples",
    title: "Weak but not strong",
    source: "Table 2, Theorem 4",
    story:
      "Two dimensions already separate the notions. One removal for each dimension is enough here, but no single removal serves both. Switch the notion to see the answer change.",
    parameters: [],
    notion: "strong",
  },
  {
    id: "hadamard",
    group: "Counterexamples",
    title: "Hadamard matrix",
    source: "Theorem 5",
    story:
      "No fixed c is enough for any number of dimensions. However the columns of a Hadamard matrix are split in two, some row is far out of balance, so no allocation is weak sEFc.",
    parameters: [
      { key: "c", label: "The c to defeat", initial: 1, hint: "The order is the least power of 2 above 4c²." },
    ],
    notion: "weak",
  },
  {
    id: "diagonal",
    group: "Counterexamples",
    title: "Diagonal matrix",
    source: "Theorem 6",
    story:
      "Each of 2c + 1 items has a dimension to itself, so under the strong notion the larger bundle must be removed whole. Under the weak notion one item is always enough.",
    parameters: [{ key: "c", label: "The c to defeat", initial: 2 }],
    notion: "strong",
  },
  {
    id: "couples",
    group: "Counterexamples",
    title: "Three couples",
    source: "Gölz and Yaghoubizade, Theorem 3.3",
    story:
      "The paper asks whether weak sEF1 always exists in two dimensions. It does not: these three couples cannot share five items so that everyone is content up to one item.",
    parameters: [],
    notion: "weak",
  },
  {
    id: "nae-sat",
    group: "Reductions",
    title: "Not-all-equal SAT",
    source: "Theorem 12",
    story:
      "Each variable becomes an item and each clause a dimension. A weak sEF1 split between the agents true and false is an assignment that gives every clause a true and a false literal.",
    parameters: [
      {
        key: "text",
        label: "Formula",
        initial: "1 2 3\n1 -2 4\n2 3 -4\n-1 3 4",
        hint: "A clause on each line, or DIMACS. -2 means “not x2”.",
      },
    ],
  },
  {
    id: "partition",
    group: "Reductions",
    title: "Partition",
    source: "Theorem 13, Table 3",
    story:
      "Two heavy anchors use up the one removal that each agent is allowed. What is left is strong sEF1 only if the numbers split into two equal sums.",
    parameters: [{ key: "text", label: "Numbers", initial: "8 7 6 5 4 2", hint: NUMBERS_HINT }],
  },
  {
    id: "three-partition",
    group: "Reductions",
    title: "3-Partition",
    source: "Remark 14",
    story:
      "With an agent for each triple, and anchors that use up all c removals, a strong sEFc allocation splits the numbers into triples with equal sums.",
    parameters: [
      { key: "text", label: "Numbers", initial: "6 7 7 6 6 8", hint: `${NUMBERS_HINT} Give 3, 6, 9 or more.` },
      { key: "c", label: "Removals, c", initial: 1 },
    ],
  },
  {
    id: "envy-free",
    group: "Reductions",
    title: "Envy-free division",
    source: "Remark 14",
    story:
      "Any question of exact envy-freeness in one dimension becomes one of strong sEFc, by adding c anchors for each agent.",
    parameters: [
      {
        key: "text",
        label: "Values",
        initial: "5 1 3 2\n2 4 1 4",
        hint: "A line for each agent, with a whole number for each item.",
      },
      { key: "c", label: "Removals, c", initial: 1 },
    ],
  },
  {
    id: "matching",
    group: "Reductions",
    title: "Three-dimensional matching",
    source: "Theorem 15",
    story:
      "Even checking one given allocation is hard under the strong notion. The triples that are left after the removals must cover each element exactly once.",
    parameters: [
      { key: "text", label: "Triples", initial: "a p x\na q y\nb q z\nb r y\nc r x\nc q z", hint: "One on each line." },
    ],
  },
  {
    id: "random",
    group: "Other instances",
    title: "Random instance",
    source: "Seeded generator",
    story: "See how the engines fare as an instance grows, and how far the guarantee lies above the c that is reached.",
    parameters: [
      {
        key: "family",
        label: "Family",
        initial: FAMILIES[0],
        choices: FAMILIES.slice(0, FAMILIES.indexOf("not-all-equal")),
      },
      { key: "agents", label: "Agents", initial: 2 },
      { key: "items", label: "Items", initial: 12 },
      { key: "dimensions", label: "Dimensions", initial: 3 },
      { key: "maxValue", label: "Largest value", initial: 20 },
      { key: "seed", label: "Seed", initial: 0 },
    ],
    notion: "strong",
  },
  {
    id: "own",
    group: "Other instances",
    title: "Your table",
    source: "From Resources",
    story: "The table that is open in Resources, with its agents, its rules and its kind of comparison.",
    parameters: [],
    notion: "strong",
  },
];
