import type { Payments, Rules } from "@fairdim/model";
import {
  entriesOf,
  listOf,
  oneOf,
  parseSwitch,
  quote,
  refusal,
  tooNew,
  unusable,
  wholeNumber,
} from "@fairdim/model/internal";
import { tableOptionsIn } from "../../common/arguments.js";
import { ReadError } from "../../common/read-error.js";
import type { TableOptions } from "../../common/reading.js";
import type { Sheet } from "../../common/source.js";
import { isRecord, nameIn, parseExactJson } from "../../formats/exact-json.js";
import type { SavedAllocation } from "./saved-allocation.js";

/** The sheet in which a saved workbook keeps what a JSON result has in its fields. */
export const SETTINGS_SHEET = { name: "Settings", title: "fairdim reads these settings when it checks this workbook." };

/** What a saved workbook says of itself. */
export interface OutputLayout {
  /** The sheet with the allocation, and its column that says who gets each item. */
  sheet: string;
  holder: string;
  /** The sheets that fairdim added, and a checksum of each one's cells. Early releases stored no checksums. */
  added: string[];
  checksums?: number[];
  /** Sheets from earlier runs that were left as they were, since the user may have changed them. */
  kept?: string[];
}

/** The fields in a workbook's sheet of settings, if it has one. */
export function settingsIn(sheets: readonly Sheet[], file: string): Record<string, unknown> | undefined {
  const sheet = sheets.findLast(({ rows }) => rows[0]?.[0] === SETTINGS_SHEET.title);
  if (!sheet) return undefined;
  const json = sheet.rows.slice(1).map(([cell]) => cell ?? "");
  const fields = parseExactJson(json.join(""), `${file}, sheet ${quote(sheet.name)}`);
  return isRecord(fields) ? fields : {};
}

export function outputLayoutIn({ written }: Record<string, unknown>): OutputLayout {
  const { sheet, holder, added, checksums, kept } = isRecord(written) ? written : {};
  const isWhole = typeof sheet === "string" && typeof holder === "string" && Array.isArray(added);
  // Settings that do not say come with these three sheets alone.
  return isWhole
    ? { sheet, holder, added, ...(Array.isArray(checksums) && Array.isArray(kept) && { checksums, kept }) }
    : { sheet: "Allocation", holder: "agent", added: ["Summary", "Settings"] };
}

/** What fairdim wrote into a workbook before, if its settings are there and can be read. */
export function earlierLayout(sheets: readonly Sheet[]): OutputLayout | undefined {
  try {
    const settings = settingsIn(sheets, "");
    return settings && outputLayoutIn(settings);
  } catch (error) {
    if (error instanceof ReadError) return undefined;
    throw error;
  }
}

const REPEATABLE = /^((together|apart|forbid|allow|avoid)Column|quota|neverAlone|capacity)$/;
/** Stored results are known by these notes, so their wording must stay. */
const SEATS_UNUSED = /^"(item_capacities" was not used: each item|agent_capacities" was not used: they leave room)/;

/** Whether a result handed out each item of a fairpyx file once, although its capacities ask for something else. */
function ignoredSeats({ input, chores }: Record<string, unknown>): boolean {
  const notes = isRecord(input) && Array.isArray(input.notes) ? input.notes : [];
  // For chores, too little room is still noted where the seats were used.
  const usedSeats = chores && notes.some((note) => String(note).includes('"item_capacities" as copies'));
  return !usedSeats && notes.some((note) => SEATS_UNUSED.test(note));
}

function moneyIn({ job, settlement, payments }: Record<string, unknown>): Pick<SavedAllocation, "money" | "payments"> {
  if (!isRecord(settlement)) return {};
  const money = { settle: nameIn(settlement.dimension), cash: nameIn(settlement.cash ?? 0) };
  return { money, ...(job === "settle" && { payments: (payments ?? settlement.nearest ?? {}) as Payments }) };
}

function rebalancingIn(fields: Record<string, unknown>): Pick<SavedAllocation, "rebalancing"> {
  const { job, within, maxMoves, moveCost, deviation, reached } = fields;
  if (job !== "rebalance") return {};
  // The saved deviation is rounded, so the claim is taken to be a hair wider.
  const claimed = reached === false ? Number((Number(deviation) * (1 + 1e-9)).toPrecision(11)) : Number(within);
  const limit = maxMoves === undefined ? undefined : Number(maxMoves);
  return {
    rebalancing: { within: claimed, maxMoves: limit, moveCost: moveCost === undefined ? undefined : nameIn(moveCost) },
  };
}

/** A workbook has as `grouping` what a JSON result has as `input`. */
function groupingIn({ input, grouping = input }: Record<string, unknown>): Pick<SavedAllocation, "grouping"> {
  if (!isRecord(grouping) || !isRecord(grouping.plan)) return {};
  // Under a largest size, the rules may have called for more groups than the plan gives.
  const groups = grouping.plan.maxSize !== undefined && { groups: grouping.groups };
  return { grouping: { ...Object(grouping.options), ...grouping.plan, ...groups } };
}

/** What a result records besides its allocation. */
export function recordedIn(fields: Record<string, unknown>): Omit<SavedAllocation, "match" | "listsEveryAgent"> {
  const { version, notion, criterion, chores, rules, certificate, input } = fields;
  if (version !== undefined && version !== 1) {
    throw tooNew("version", version);
  }
  if (chores !== undefined && typeof chores !== "boolean") {
    throw unusable("chores", chores, "Write true or false.");
  }
  const { agents = [], dimensions, layout, options = {} } = isRecord(input) ? input : {};
  for (const [key, value] of entriesOf(options, "input.options", '{"columns": ["cpu"]}')) {
    const place = `input.options.${key}`;
    const texts = ["columns", "categories", "na"].includes(key) ? listOf(value, place, '["cpu"]') : [value];
    if (key === "headerRow") wholeNumber(value, place);
    else if (key === "oneEach") parseSwitch(value, place);
    else if ((REPEATABLE.test(key) ? texts.flat() : texts).some((text) => typeof text !== "string"))
      throw refusal.invalidValue`${place}: expected text. Correct it or remove it.`;
  }
  return {
    agents: listOf(agents, "input.agents", '["north", "south"]').map(nameIn),
    definition: {
      ...(notion !== undefined && { notion: oneOf(notion, ["strong", "weak"] as const, "notion") }),
      ...(criterion !== undefined && { criterion: oneOf(criterion, ["envy", "proportional"] as const, "criterion") }),
      ...(chores !== undefined && { chores }),
      ...(rules !== undefined && { rules: rules as Rules }),
    },
    options: {
      ...tableOptionsIn(options as TableOptions),
      ...(fields.job === "settle" && { debts: true }),
      ...(ignoredSeats(fields) && { eachItemOnce: true }),
      recorded: {
        items: [],
        ...(Array.isArray(dimensions) && { dimensions: dimensions.map(nameIn), binding: !layout }),
      },
    },
    ...moneyIn(isRecord(fields.closest) ? fields.closest : fields),
    ...groupingIn(fields),
    ...rebalancingIn(fields),
    ...(Array.isArray(certificate) && { certificate }),
  };
}
