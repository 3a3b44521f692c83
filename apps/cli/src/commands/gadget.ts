import type * as Gadgets from "@fairdim/gadgets";
import type { Allocation, InstanceInput, Notion } from "@fairdim/model";
import { oneOf, printable, quote, refusal } from "@fairdim/model/internal";
import type { Command } from "commander";
import { checkWritable, writeAtomically } from "../atomic-file.js";
import { EXIT, type ExitCode } from "../exit-codes.js";
import { flagFor } from "../flag-advice.js";
import { flag, whole } from "../flag-values.js";
import { addInputFlags, type InputFlags } from "../flags.js";
import { loadReading, nameOf, readText } from "../input.js";
import { announce } from "../output.js";
import type { Subcommand } from "../program.js";
import { print, warn } from "../streams.js";

interface Flags extends InputFlags {
  c?: number;
  size?: number;
  allocation?: string;
}

interface Built {
  instance: InstanceInput;
  question: { notion: Notion; c: number };
  /** If the question is about one allocation. */
  allocation?: Allocation;
}

interface Gadget {
  source: string;
  /** What follows the name, if anything. */
  operand?: "FILE" | "NUMBERS";
  /** The flags that apply to it. `table` stands for all that say how to read a table. */
  takes?: ("c" | "size" | "allocation" | "table")[];
  /** For a reduction: when its answer is yes. A counterexample's is always no. */
  yesIf?: string;
  build(gadgets: typeof Gadgets, operand: string, flags: Flags): Built | Promise<Built>;
}

/** The arguments of a parser. */
async function textIn(path: string): Promise<[string, Gadgets.ParseOptions]> {
  return [await readText(path), { source: nameOf(path) }];
}

/** The operand is the list itself if it starts like one, and is neither a file nor named like one. */
async function numbersIn({ parseNumbers }: typeof Gadgets, operand: string): Promise<number[]> {
  const isList = /^[\s[+-]*\d/.test(operand) && !/\.[a-z]+$|\//i.test(operand);
  if (isList && !process.getBuiltinModule("node:fs").existsSync(operand))
    return parseNumbers(operand, { source: "the list" });
  return parseNumbers(...(await textIn(operand)));
}

function counterexample(instance: InstanceInput, notion: Notion, c = 1): Built {
  return { instance, question: { notion, c } };
}

const GADGETS: Record<string, Gadget> = {
  "table-1": { source: "Table 1", build: ({ table1 }) => counterexample(table1(), "weak") },
  "table-2": { source: "Table 2", build: ({ table2 }) => counterexample(table2(), "strong") },
  hadamard: {
    source: "Theorem 5",
    takes: ["c"],
    build: ({ hadamard }, _, { c = 1 }) => counterexample(hadamard({ c }), "weak", c),
  },
  diagonal: {
    source: "Theorem 6",
    takes: ["c"],
    build: ({ diagonal }, _, { c = 1 }) => counterexample(diagonal({ c }), "strong", c),
  },
  couples: { source: "Gölz and Yaghoubizade", build: ({ couples }) => counterexample(couples(), "weak") },
  "nae-sat": {
    source: "Theorem 12",
    operand: "FILE",
    yesIf: "some assignment gives every clause a true and a false literal",
    build: async ({ notAllEqual, parseCnf }, file) => notAllEqual(parseCnf(...(await textIn(file)))),
  },
  partition: {
    source: "Theorem 13",
    operand: "NUMBERS",
    yesIf: "the numbers split into two parts with equal sums",
    build: async (gadgets, list) => gadgets.partition(await numbersIn(gadgets, list)),
  },
  "3-partition": {
    source: "Remark 14",
    operand: "NUMBERS",
    takes: ["c"],
    yesIf: "the numbers split into triples with equal sums",
    build: async (gadgets, list, { c }) => gadgets.threePartition(await numbersIn(gadgets, list), { c }),
  },
  "envy-free": {
    source: "Remark 14",
    operand: "FILE",
    takes: ["c", "table"],
    yesIf: "the source instance has an envy-free allocation",
    async build({ envyFree }: typeof Gadgets, file: string, flags: Flags): Promise<Built> {
      const reading = await loadReading(file, flags);
      const reduction = envyFree(reading.instance, { c: flags.c });
      announce(reading);
      return reduction;
    },
  },
  matching: {
    source: "Theorem 15",
    operand: "FILE",
    takes: ["size", "allocation"],
    yesIf: "the triples hold a perfect matching",
    build: async ({ matching, parseTriples }, file, { size }) =>
      matching(parseTriples(...(await textIn(file))), { size }),
  },
};

const GADGET_HELP = `
Counterexamples:
  table-1                     no weak sEF1 allocation, for two identical agents and three dimensions
  table-2                     no strong sEF1 allocation, for two identical agents and two dimensions
  hadamard --c K              no weak sEFK allocation (Theorem 5)
  diagonal --c K              no strong sEFK allocation (Theorem 6)
  couples                     no weak sEF1 allocation, for three agents and two dimensions

Reductions:
  nae-sat FILE                from not-all-equal satisfiability, in DIMACS CNF (Theorem 12)
  partition NUMBERS           from PARTITION; NUMBERS is a list such as 3,1,1,2, or a file (Theorem 13)
  3-partition NUMBERS --c K   from 3-PARTITION (Remark 14)
  envy-free FILE --c K        from envy-freeness in one dimension (Remark 14)
  matching FILE               from three-dimensional matching, a triple a line (Theorem 15)`;

/** Nothing that the user typed is ignored. */
function checkUsage(name: string, operands: string[], flags: Flags): void {
  const { operand, takes = [] } = GADGETS[name];
  if (operand && operands.length === 0) {
    const what =
      operand === "FILE" ? "a file, or - for standard input" : "numbers such as 3,1,1,2,4,1, or a file of them";
    throw refusal.missingSetting`gadget ${name}: its input is missing. Give ${what}.`;
  }
  const extra = operand === "NUMBERS" ? undefined : operands[operand ? 1 : 0];
  if (extra !== undefined)
    throw refusal.invalidValue`gadget ${name}: ${quote(extra)} is one argument too many. Leave it out.`;
  for (const key of Object.keys(flags)) {
    if (takes.includes(key === "c" || key === "size" || key === "allocation" ? key : "table")) continue;
    throw refusal.conflict`${flagFor(key)}: it does not apply to the ${name} gadget. Leave it out.`;
  }
  if (flags.allocation === "-")
    throw refusal.invalidValue`--allocation: standard output is for the instance. Give a path.`;
  if (flags.allocation !== undefined) checkWritable(flags.allocation, operands);
}

/** JSON with a line for each field. Escaping the characters that steer a terminal leaves it the same JSON. */
function jsonText(value: object): string {
  const fields = Object.entries(value).map(([key, field]) => printable(`  "${key}": ${JSON.stringify(field)}`));
  return `{\n${fields.join(",\n")}\n}\n`;
}

export const gadgetCommand: Subcommand<Flags> = {
  name: "gadget",
  help: {
    docs: "research",
    examples: ["gadget partition 3,1,1,2,1 | fairdim solve - --c 1"],
  },
  define(command: Command): void {
    command
      .summary("print one of the paper's counterexamples or reductions")
      .description("Print an instance as JSON. The question to ask about it goes to standard error.")
      .argument("<name>", "see below")
      .argument("[input...]", "for a reduction, its source problem; - is standard input")
      .addOption(flag("--c <k>", "the c to build it for (default: 1)", whole(0)))
      .addOption(flag("--size <n>", "for matching, the elements in each set (default: as many as appear)", whole(0)))
      .addOption(flag("--allocation <file>", "for matching, write the allocation to check, as JSON"))
      .addHelpText("after", GADGET_HELP);
    const own = command.options.length;
    addInputFlags(command);
    for (const option of command.options.slice(own)) option.hideHelp();
    command.addHelpText("after", "\nenvy-free reads its file as solve does, with the same flags, such as --agents.");
  },

  async run([given, ...operands]: string[], flags: Flags): Promise<ExitCode> {
    const name = oneOf(given, Object.keys(GADGETS), "gadget");
    checkUsage(name, operands, flags);
    const { source, yesIf, build } = GADGETS[name];
    const { instance, question, allocation } = await build(await import("@fairdim/gadgets"), operands.join(" "), flags);
    if (allocation && flags.allocation !== undefined) writeAtomically(flags.allocation, jsonText(allocation));
    print(jsonText(instance));
    const fair = `${question.notion} sEF${question.c}`;
    const subject = allocation ? `the allocation is ${fair}` : `a ${fair} allocation exists`;
    warn(`${source}: ${yesIf ? `${subject} exactly when ${yesIf}` : `no allocation is ${fair}`}.`);
    if (allocation && flags.allocation === undefined) {
      warn('The allocation gives "everything" to agent 1 and all the triples to agent 2. --allocation FILE writes it.');
    }
    const command = allocation ? `check INSTANCE ${printable(flags.allocation ?? "ALLOCATION")}` : "solve INSTANCE";
    warn(`Ask: fairdim ${command} --notion ${question.notion} --c ${question.c}`);
    return EXIT.yes;
  },
};
