import type { Reading } from "@fairdim/io";
import { readInstanceWith } from "@fairdim/io/internal";
import type { RebalanceDefinition } from "@fairdim/model";
import { fold, formatDecimal, quote, refusal } from "@fairdim/model/internal";
import { FLAGS } from "./flag-advice.js";

/** The costs in a column. If it is no dimension, the table is read once more for that column alone. */
export function moveCostIn(
  reading: Reading,
  column: string | undefined,
): { reading: Reading; moveCost?: RebalanceDefinition["moveCost"] } {
  const { instance, table, name, options, notes } = reading;
  if (column === undefined) return { reading };
  const dimension = instance.dimensions.find((each) => fold(each) === fold(column));
  if (dimension !== undefined || !table) {
    const isGuess = table && !options.columns && instance.dimensions.length > 1;
    const note = `The cost ${quote(dimension)} is evened out too. To leave it out, name the others in --columns.`;
    return { reading: isGuess ? { ...reading, notes: [...notes, note] } : reading, moveCost: dimension ?? column };
  }
  const { range, headerRow, decimal, na, id, copies, missing } = options;
  const source = { kind: "table" as const, name, sheets: [table.cells] };
  const alone = { range, headerRow, decimal, na, id, copies, missing, columns: [column], agents: 1 };
  const { dimensions, items, units, exponents } = readInstanceWith(FLAGS, source, alone).instance;
  if (dimensions.length > 1 || fold(dimensions[0]) !== fold(column))
    throw refusal.notANumber`--move-cost: the column ${quote(column)} does not hold amounts. Name one that does.`;
  const costs = new Map(items.map((item, at) => [item, formatDecimal(units[at], exponents[0])]));
  const values = instance.items.map((item) => {
    if (costs.has(item)) return costs.get(item) as string;
    throw refusal.missingValue`--move-cost: ${quote(item)} has no cost. To skip such rows, add ${quote(column)} to --columns.`;
  });
  return { reading, moveCost: { name: dimensions[0], values } };
}
