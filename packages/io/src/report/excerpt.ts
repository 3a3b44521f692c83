import type { Block, Cell, NameList, NameLists, Plot, Plots, Report, Sentence, Sentences, Table } from "./report.js";

/** How much of a report a medium has room for. */
export interface Room {
  /** Which of a block's own limits applies. A terminal also passes over details. Without it, neither happens. */
  medium?: "terminal" | "file";
  hasPlots?: boolean;
  sentences: number;
  /** In a table, the rows, the columns of figures, and their product. */
  rows: number;
  columns: number;
  cells?: number;
  lists: number;
  /** A list with more members than `most` shows only `shown` of them. */
  members?: { most: number; shown: number };
}

/** Stands after a block that was cut short. */
export interface Omission {
  kind: "omission";
  count: number;
  noun: string;
}

export type ShownBlock = Sentences<Sentence[]> | Table<Cell[][]> | NameLists<NameList[]> | Plots<Plot[]> | Omission;

/** What a medium shows of a report. It is plain data, which survives JSON and structured cloning. */
export type Excerpt = Report<ShownBlock>;

function omission(all: { length: number }, shown: { length: number }, noun = "row"): Omission[] {
  return all.length > shown.length ? [{ kind: "omission", count: all.length - shown.length, noun }] : [];
}

function cutTable(table: Table, { rows, columns, cells = Infinity }: Room): ShownBlock[] {
  const cutRow = <Entry>(row: Entry[]): Entry[] => row.slice(0, table.nameColumns + columns);
  const header = cutRow(table.header);
  const entries = table.entries.slice(0, Math.min(rows, Math.ceil(cells / header.length))).map(cutRow);
  return [
    { ...table, header, entries, ...(table.footer && { footer: table.footer.map(cutRow) }) },
    ...omission(table.entries, entries, table.noun),
    ...omission(table.header, header, "column"),
  ];
}

function cutLists(block: NameLists, { lists, members }: Room): ShownBlock[] {
  const cutList = (list: NameList): NameList =>
    members && list.size > members.most ? { ...list, members: list.members.slice(0, members.shown) } : list;
  const entries = block.entries.slice(0, lists).map(cutList);
  return [
    { ...block, entries, footer: block.footer?.map(cutList) ?? [] },
    ...omission(block.entries, entries, block.noun),
  ];
}

function cut(block: Block, room: Room): ShownBlock[] {
  if ((block.kind === "plots" && !room.hasPlots) || block.entries.length === 0) return [];
  if (block.kind === "plots") return [{ ...block, entries: block.entries.slice(0, Infinity) }];
  if (block.kind === "table") return cutTable(block, room);
  if (block.kind === "lists") return cutLists(block, room);
  const most = block.noun ? ((room.medium && block.most?.[room.medium]) ?? room.sentences) : Infinity;
  const entries = block.entries.slice(0, most);
  return [{ ...block, entries }, ...omission(block.entries, entries, block.noun)];
}

/** Cuts a report to the room that there is. Nothing that is left out gets worked out. */
export function excerptOf({ lead, parts, ...head }: Report, room: Room): Excerpt {
  const cutAll = (blocks: Block[]): ShownBlock[] => blocks.flatMap((block) => cut(block, room));
  return {
    ...head,
    lead: cutAll(lead),
    parts: parts
      .filter(({ isDetail }) => !(isDetail && room.medium === "terminal"))
      .map((part) => ({ ...part, blocks: cutAll(part.blocks) }))
      .filter(({ blocks }) => blocks.length > 0),
  };
}

/** The sentence that ends a report's lead. Empty without a term. */
export function inTechnicalTerms(term: string | undefined): string {
  return term ? `In technical terms, this is ${term}.` : "";
}

/** The sentences without their advice, for a medium in which no option can be set. */
export function withoutAdvice(entries: readonly Sentence[]): string[] {
  return entries.flatMap((entry) => (typeof entry === "string" ? entry : (entry.finding ?? [])));
}
