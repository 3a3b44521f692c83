import { addRules, type ColumnUse, type Reading, readInstance } from "@fairdim/io";
import { type Allocation, check, InputError, type Result } from "@fairdim/model";
import type { Work } from "../../work/work.js";
import { solutionIn } from "./shown-division.js";

/** Version 1 left out only ids of this plain kind. It balanced other labels, such as shirt numbers. */
function isLabel({ role, kind, reason }: ColumnUse): boolean {
  return role === "unused" && kind === "id" && reason !== "ids";
}

/** The columns that version 1 chose by itself, if they are not today's. It read no amounts with units. */
function earlierColumns({ table, instance, units }: Reading): string[] | undefined {
  const hasUnit = ({ name }: ColumnUse): boolean =>
    /^ |:|[a-z]$/i.test(units?.[instance.dimensions.indexOf(name)] ?? "");
  const isNew = (column: ColumnUse): boolean =>
    column.role === "dimension" && (column.kind !== "number" || hasUnit(column));
  const columns = table?.columns ?? [];
  if (!columns.some((column) => isLabel(column) || isNew(column))) return undefined;
  return columns
    .filter((column) => isLabel(column) || (column.role === "dimension" && !isNew(column)))
    .map(({ name }) => name);
}

/**
 * Work of version 1, with options that read its table as that version did: today's reader names rows, skips rows and
 * chooses columns more cleverly. If any of that needed undoing, the division is checked instead of being believed.
 */
export function upgraded({ isVersion1: _, ...work }: Work): Work {
  const { job, table, setup } = work;
  const solution = work.result && solutionIn(work.result as Result);
  const allocation = work.allocation ?? solution?.allocation;
  // Work with no result could not be read, or was still being solved.
  if (!allocation && !work.result) return work;
  const items = Object.values(allocation ?? {}).flat();
  try {
    const read = { layout: "items" as const, ...setup.read };
    const today = readInstance(table, read);
    const names = new Set(today.instance.items);
    const isRenamed = items.length > 0 && (items.length !== names.size || items.some((item) => !names.has(item)));
    const recorded = isRenamed ? { items } : undefined;
    const columns = read.columns ?? earlierColumns(recorded ? readInstance(table, { ...read, recorded }) : today);
    const { criterion, chores, rules } = setup;
    const envyToday = (found: Allocation): number =>
      check(addRules(today, rules).instance, found, { notion: "weak", criterion, chores }).worstEnvy;
    const isSame =
      !recorded &&
      columns === setup.read.columns &&
      (!solution || Math.abs(envyToday(solution.allocation) - solution.worstEnvy) < 1e-9);
    return {
      job,
      table,
      setup: { ...setup, read: { ...read, recorded, columns } },
      allocation: isSame ? work.allocation : allocation,
      result: isSame ? work.result : undefined,
    };
  } catch (error) {
    if (error instanceof InputError) return work;
    throw error;
  }
}
