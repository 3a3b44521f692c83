import type { Allocation } from "@fairdim/model";
import { lookupIn } from "@fairdim/model/internal";
import { countCopies } from "../explain/standing.js";
import { type Outcome, solutionOf } from "../explain/verdict.js";
import { readingOf, type Subject } from "../instance-table.js";
import type { Reading, TableOptions } from "../reading.js";

/** What a saved result records of its input, so that `check` can read the same file the same way. */
export interface InputRecord {
  agents: readonly string[];
  dimensions: readonly string[];
  options: TableOptions;
  notes: string[];
}

export function recordInput({ instance, options, notes }: Reading): InputRecord {
  return { agents: instance.agents, dimensions: instance.dimensions, options, notes };
}

function quantitiesOf({ instance, copies }: Reading, allocation: Allocation | undefined): object | undefined {
  if (!copies || !allocation) return undefined;
  const itemAt = lookupIn(instance.items, "item");
  const count = (bundle: string[]): object => {
    const counts = countCopies(
      copies.of,
      bundle.map((name) => itemAt(name, "allocation")),
    );
    return Object.fromEntries([...counts].map(([item, quantity]) => [copies.names[item], quantity]));
  };
  return Object.fromEntries(Object.entries(allocation).map(([agent, bundle]) => [agent, count(bundle)]));
}

/** A line for each field, and inside the long ones a line for each agent or entry. */
function layOut(key: string, value: unknown): string {
  const perLine =
    ["allocation", "certificate", "quantities", "moved"].includes(key) && Object.keys(value as object).length > 0;
  if (!perLine) return JSON.stringify(value);
  if (Array.isArray(value)) return `[\n    ${value.map((entry) => JSON.stringify(entry)).join(",\n    ")}\n  ]`;
  const lines = Object.entries(value as object).map(
    ([name, entry]) => `${JSON.stringify(name)}: ${JSON.stringify(entry)}`,
  );
  return `{\n    ${lines.join(",\n    ")}\n  }`;
}

/** The result as JSON text, with `input` on how the file was read and, for copies, `quantities`. */
export function toJson(subject: Subject, result: Outcome): string {
  const reading = readingOf(subject);
  const quantities = quantitiesOf(reading, solutionOf(result)?.allocation);
  const fields = Object.entries({ ...result, quantities, input: recordInput(reading) });
  const lines = fields.flatMap(([key, value]) => (value === undefined ? [] : [`  "${key}": ${layOut(key, value)}`]));
  // JSON allows these control and direction characters unescaped, but a terminal would obey them.
  return `{\n${lines.join(",\n")}\n}\n`.replace(
    /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
    (hidden) => `\\u${hidden.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
