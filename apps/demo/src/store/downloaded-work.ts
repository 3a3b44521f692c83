// Opens one of fairdim's own downloads as the split that it holds.
import { type Cell, readInstance, type Source, type TableSource } from "@fairdim/io";
import { outputLayoutIn, type RosterOptions, readRoster, settingsIn } from "@fairdim/io/internal";
import { type Allocation, InputError, type Rules } from "@fairdim/model";
import { fold, refusal } from "@fairdim/model/internal";
import * as v from "valibot";
import { restoreWork, storableOptions, storeWork } from "../work/format.js";
import { byName, texts } from "../work/shapes.js";
import { DEFAULT_SETUP, type Job, type Setup, type Work } from "../work/work.js";
import type { OpenWork } from "./open-work.js";
import { surveyOf } from "./reader.js";

/** What a workbook's sheet of settings says. A CSV file has none. */
interface Settings extends Partial<Pick<Setup, "notion" | "criterion" | "chores" | "seed" | "match" | "rules">> {
  grouping?: { groups: string[]; options: object; plan: RosterOptions };
  input?: { agents: string[]; options: object };
  settlement?: { dimension: string; cash: number | string };
}

/** A download's table without its column of holders, and that column's cells by row. */
interface Listing {
  table: TableSource;
  holderAt(row: number): string;
  /** The holders, in a natural order. */
  holders: string[];
}

/** `holders` has one for each item, and it is empty for an item that is in no bundle. */
function splitOf(agents: readonly string[], items: readonly string[], holders: readonly string[]): Allocation {
  const bundles = new Map(agents.map((agent): [string, string[]] => [agent, []]));
  for (const [at, item] of items.entries()) bundles.get(holders[at])?.push(item);
  return Object.fromEntries(bundles);
}

/** Without settings, only a last column with the header that fairdim writes counts as one of holders. */
function listingIn(source: TableSource, job: Job, settings?: Record<string, unknown>): Listing | undefined {
  const {
    sheet: name,
    holder,
    added,
  } = settings
    ? outputLayoutIn(settings)
    : { sheet: undefined, holder: job === "groups" ? "group" : "agent", added: [] as string[] };
  const { sheet = 0, header = -1, columns = [], body = [] } = surveyOf(source, { sheet: name }) ?? {};
  const column = (settings ? columns : columns.slice(-1)).find((each) => fold(each.name) === fold(holder));
  if (!column) return undefined;
  const { rows } = source.sheets[sheet];
  // As in any column of holders, a name keeps its first spelling.
  const spellings = new Map<string, string>();
  const holderAt = (row: number): string => {
    const text = String(rows[row][column.index] ?? "").trim();
    if (!spellings.has(fold(text))) spellings.set(fold(text), text);
    return spellings.get(fold(text)) as string;
  };
  // The user's own column of that name was renamed to make room.
  const restored = (cell: Cell): Cell => (cell === `${holder} (input)` ? holder : cell);
  const stripped = rows.map((row, at) => (at === header ? row.map(restored) : row).toSpliced(column.index, 1));
  const sheets = source.sheets
    .with(sheet, { ...source.sheets[sheet], rows: stripped })
    .filter((each, at) => at === sheet || !added.includes(each.name));
  const holders = [...new Set(Array.from(body, holderAt))]
    .filter(Boolean)
    .sort(new Intl.Collator("en", { numeric: true }).compare);
  return holders.length > 0 ? { table: { ...source, sheets }, holderAt, holders } : undefined;
}

function groupsIn({ table, holderAt, holders }: Listing, { grouping, seed = 0, match }: Settings): Work {
  const { groups = holders, options, plan } = grouping ?? {};
  const read = { ...storableOptions({ ...options, ...plan }), groups };
  const { everyone, table: use } = readRoster(table, { ...storableOptions({ ...options }), groups });
  const holding = Array.from(use.body, holderAt);
  const sitsOut = plan?.groups !== undefined && read.groupSize !== undefined;
  // The sizes came from a plan by size, or else those without a group sit out.
  const rest = sitsOut ? {} : { groupSize: undefined, absent: everyone.filter((_, at) => holding[at] === "") };
  const allocation = splitOf(groups, everyone, holding);
  return {
    job: "groups",
    table,
    setup: { ...DEFAULT_SETUP, seed, match, rules: plan?.rules ?? {}, read: { ...read, ...rest } },
    allocation,
    start: allocation,
  };
}

function resourcesIn({ table, holderAt, holders }: Listing, settings: Settings): Work | undefined {
  const { input, notion = "strong", criterion = "envy", chores = false, settlement } = settings;
  const read = { ...storableOptions({ ...input?.options }), agents: input?.agents ?? holders };
  const { instance, table: use, copies } = readInstance(table, read);
  // Rows that repeat a name are each agent's own values, and no division.
  if (!use?.itemRows || (!input && use.renamed)) return undefined;
  const holding = instance.items.map((_, item) => holderAt(use.itemRows?.[copies?.of[item] ?? item] ?? 0));
  const allocation = splitOf(instance.agents, instance.items, holding);
  const byName = Object.entries(settings.rules ?? {}).filter(
    ([name]) => name !== "from" && !(name in (instance.rules ?? {})),
  );
  const rules: Rules = { ...Object.fromEntries(byName), ...(holding.includes("") && { leftover: true }) };
  const money = settlement && { settle: settlement.dimension, cash: String(settlement.cash) };
  return {
    job: "resources",
    table,
    setup: { ...DEFAULT_SETUP, notion, criterion, chores, ...money, rules, read },
    allocation,
    start: allocation,
  };
}

/** A download that lacks the values is laid over the work in hand, which must have the same items. */
function overOpenWork(allocation: Allocation, { unsolved, readTable }: OpenWork): Work {
  const [known, named] = [new Set(readTable.items), new Set(Object.values(allocation).flat())];
  if (![...named].every((item) => known.has(item)))
    throw refusal.wrongFile`It says who gets what, but does not hold the table. Open that table first, or its project file.`;
  const { job, setup } = unsolved;
  const agents = Object.keys(allocation);
  const isSame = job === "values" || agents.every((agent) => readTable.agents.includes(agent));
  const absent = job === "groups" && !readTable.sizes && { absent: readTable.items.filter((item) => !named.has(item)) };
  const read = { ...setup.read, ...absent, ...(!isSame && { [job === "groups" ? "groups" : "agents"]: agents }) };
  return { ...unsolved, setup: { ...setup, read }, allocation };
}

/** Nothing, if the source is no such download. */
export function workInDownload(job: Job, source: Source, open: OpenWork): Work | undefined {
  if (source.kind === "json") {
    const isResult = v.is(v.looseObject({ status: v.string(), allocation: byName(texts) }), source.value);
    return isResult ? overOpenWork((source.value as { allocation: Allocation }).allocation, open) : undefined;
  }
  const settings = settingsIn(source.sheets, source.name);
  const [header = [], ...rows] = source.sheets[0].rows;
  // Where each agent has values of its own, a line has only the item, its holder and its worth to that holder.
  if (job === "values" && header[0] === "item" && header[1] === "agent") {
    const [items, holders] = [0, 1].map((column) => rows.map((row) => String(row[column] ?? "")));
    return overOpenWork(splitOf(open.readTable.agents, items, holders), open);
  }
  const listing = (settings ? settings.job !== "settle" : job !== "values") && listingIn(source, job, settings);
  if (!listing) return undefined;
  try {
    const work = ((settings ? settings.grouping : job === "groups") ? groupsIn : resourcesIn)(listing, settings ?? {});
    // The settings are only cells, which anybody may have changed.
    return work && restoreWork(storeWork(work), "The download");
  } catch (error) {
    // It then opens as any other table does, where the fault can be mended.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
