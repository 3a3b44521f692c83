import {
  couples,
  diagonal,
  envyFree,
  generate,
  hadamard,
  matching,
  notAllEqual,
  parseCnf,
  parseNumbers,
  parseTriples,
  partition,
  type Reduction,
  table1,
  table2,
  threePartition,
} from "@fairdim/gadgets";
import {
  createInstance,
  type Definition,
  type Instance,
  type InstanceInput,
  type Notion,
  type Question,
  type Solution,
} from "@fairdim/model";
import { counted, refusal } from "@fairdim/model/internal";
import type { GadgetId } from "./catalogue.js";

/** The instance that the user has chosen, and the question about it. */
export interface Selection {
  gadget: GadgetId;
  parameters: Record<string, string | number>;
  /** The question, for a gadget that does not fix its own. */
  notion: Notion;
  c: number;
  /** The instance from Resources. */
  own?: { instance: Instance } & Definition;
}

type Found = Pick<Solution, "allocation" | "certificate">;

/** What an answer means for the problem that was reduced. */
interface BackMapping {
  yes: string;
  no: string;
  /** The solution of that problem, a line at a time. */
  linesOf(found: Found): string[];
}

export interface Built {
  instance: Instance;
  question: Question & { notion: Notion };
  /** The question is about one given allocation, which the instance's pins fix. */
  given?: boolean;
  back?: BackMapping;
}

function reduced<Answer>(
  reduction: Reduction<Answer>,
  yes: string,
  no: string,
  show: (answer: Answer) => string[],
): Built {
  const linesOf = ({ allocation }: Found): string[] => show(reduction.fromAllocation(allocation));
  return { instance: createInstance(reduction.instance), question: reduction.question, back: { yes, no, linesOf } };
}

function sums(numbers: number[]): (parts: number[][]) => string[] {
  return (parts) =>
    parts.map((positions) => {
      const terms = positions.map((position) => numbers[position]);
      return `${terms.join(" + ") || "nothing"} = ${terms.reduce((sum, term) => sum + term, 0)}`;
    });
}

function valuations(text: string): InstanceInput {
  const rows = text
    .split("\n")
    .filter((line) => line.trim() !== "")
    .map((line, agent) => parseNumbers(line, { source: `Agent ${agent + 1}` }));
  if (rows.length === 0) throw refusal.emptyInput`Values: there are none. Give a line of numbers for each agent.`;
  const odd = rows.findIndex((row) => row.length !== rows[0].length);
  if (odd < 0) return { values: rows.map((row) => row.map((value) => [value])) };
  const cause = `${counted(rows[odd].length, "value")}, but the first has ${rows[0].length}`;
  throw refusal.countMismatch`Agent ${odd + 1}: ${cause}. Give every agent a value for every item.`;
}

function buildMatching(text: string): Built {
  const triples = parseTriples(text, { source: "Triples" });
  const { instance, allocation, question, fromCertificate } = matching(triples);
  const pins = Object.entries(allocation).flatMap(([agent, items]) => items.map((item) => [item, agent]));
  return {
    instance: createInstance({ ...instance, rules: { pin: Object.fromEntries(pins) } }),
    question,
    given: true,
    back: {
      yes: "These triples cover each element exactly once",
      no: "No choice of triples covers each element exactly once",
      linesOf: ({ certificate }) => fromCertificate(certificate).map((at) => `(${triples[at].join(", ")})`),
    },
  };
}

/** @throws InputError if a parameter cannot be used. */
export function build({ gadget, parameters, notion, c, own }: Selection): Built {
  const asked = (instance: Instance | InstanceInput): Built => ({
    instance: createInstance(instance),
    question: { notion, c },
  });
  const text = String(parameters.text);
  const size = { c: Number(parameters.c) };
  switch (gadget) {
    case "table-1":
      return asked(table1());
    case "table-2":
      return asked(table2());
    case "hadamard":
      return asked(hadamard(size));
    case "diagonal":
      return asked(diagonal(size));
    case "couples":
      return asked(couples());
    case "random":
      return asked(generate(parameters));
    case "own": {
      if (!own) throw refusal.missingSetting`The table in Resources cannot be read at the moment. Mend it there first.`;
      const { instance, ...definition } = own;
      return { instance, question: { ...definition, notion, c } };
    }
    case "nae-sat":
      return reduced(
        notAllEqual(parseCnf(text, { source: "Formula" })),
        "This assignment gives every clause a true and a false literal",
        "No assignment gives every clause a true and a false literal",
        (truths) => truths.map((truth, at) => `x${at + 1} = ${truth}`),
      );
    case "partition": {
      const numbers = parseNumbers(text, { source: "Numbers" });
      const no = "The numbers cannot be split into two equal sums";
      return reduced(partition(numbers), "The numbers split into two equal sums", no, sums(numbers));
    }
    case "three-partition": {
      const numbers = parseNumbers(text, { source: "Numbers" });
      const no = "The numbers cannot be split into triples with equal sums";
      return reduced(
        threePartition(numbers, size),
        "The numbers split into triples with equal sums",
        no,
        sums(numbers),
      );
    }
    case "envy-free":
      return reduced(
        envyFree(valuations(text), size),
        "This division of the original items is free of envy",
        "No division of the original items is free of envy",
        (bundles) =>
          Object.entries(bundles).map(([agent, items]) => `Agent ${agent}: ${items.join(", ") || "nothing"}`),
      );
    case "matching":
      return buildMatching(text);
  }
}
