import { addRules, type ColumnUse, type Reading, type Recorded, readInstance } from "@fairdim/io";
import { readRoster } from "@fairdim/io/internal";
import { type Allocation, check, type Grouped, InputError, type Result } from "@fairdim/model";
import { splitIn, type Work } from "../work/work.js";
import { solutionIn } from "./division/shown-division.js";
import { surveyOf } from "./reader.js";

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

/** The reading options for a table whose items had these names, if today's reader finds others. */
function recordedIf(items: string[], today: readonly string[]): Recorded | undefined {
  const names = new Set(today);
  return items.length > 0 && items.some((item) => !names.has(item)) ? { items } : undefined;
}

/** A result of `group` names the columns that it balanced. */
function upgradedGroups(work: Work, allocation: Allocation): Work {
  const { table, setup } = work;
  const { overall, leftover = [] } = (work.result ?? {}) as Partial<Grouped>;
  // Version 2 took the first sheet with numbers, as a division does.
  const sheet = table.sheets.length > 1 ? table.sheets[surveyOf(table, setup.read)?.sheet ?? 0].name : setup.read.sheet;
  const { everyone, roster } = readRoster(table, { ...setup.read, sheet });
  const recorded = recordedIf([Object.values(allocation).flat(), leftover, setup.read.absent ?? []].flat(), everyone);
  const balanced = overall && Object.keys({ ...overall.averages, ...overall.counts });
  const isSame = !balanced || String(balanced.toSorted()) === String(roster.columns.map(({ name }) => name).sort());
  const columns = setup.read.columns ?? (isSame || setup.read.cross ? undefined : balanced);
  return { ...work, setup: { ...setup, read: { ...setup.read, sheet, recorded, columns } } };
}

/** If any of today's reading needed undoing, the division is checked instead of being believed. */
function upgradedDivision(work: Work, allocation: Allocation, version?: number): Work {
  const { job, table, setup, result } = work;
  const solution = result && solutionIn(result as Result);
  const read = version === 1 ? { layout: "items" as const, ...setup.read } : setup.read;
  const today = readInstance(table, read);
  const items = [...Object.values(allocation).flat(), ...(solution?.leftover ?? [])];
  const recorded =
    read.recorded ??
    recordedIf(items, today.instance.items) ??
    (version === 1 && items.length > 0 && items.length < today.instance.items.length ? { items } : undefined);
  const columns =
    read.columns ??
    (version === 1 ? earlierColumns(recorded ? readInstance(table, { ...read, recorded }) : today) : undefined);
  const { criterion, chores, rules } = setup;
  const envyToday = (): number =>
    check(addRules(today, rules).instance, allocation, { notion: "weak", criterion, chores }).worstEnvy;
  const isSame =
    recorded === read.recorded &&
    columns === read.columns &&
    (!solution || Math.abs(envyToday() - solution.worstEnvy) < 1e-9);
  const split =
    isSame || items.length === 0
      ? { allocation: work.allocation, result: isSame ? result : undefined }
      : { allocation };
  return { job, table, setup: { ...setup, read: { ...read, recorded, columns } }, ...split };
}

/**
 * Work of an earlier version, with options that read its table as that version did: today's reader names rows, skips
 * rows and chooses columns more cleverly.
 */
export function upgraded({ earlierVersion, ...work }: Work): Work {
  // Work with no result could not be read, or was still being solved. The app lays out the table of own values itself.
  if (work.job === "values" || !(work.allocation ?? work.result)) return work;
  const allocation = splitIn(work) ?? {};
  try {
    return work.job === "groups"
      ? upgradedGroups(work, allocation)
      : upgradedDivision(work, allocation, earlierVersion);
  } catch (error) {
    if (error instanceof InputError) return work;
    throw error;
  }
}
