import type { Amount, Explanation, SectionTable } from "./division/explanation.js";
import { excerptOf, type ShownBlock, withoutAdvice } from "./excerpt.js";
import type { Cell, Report } from "./report.js";

/** A result of `group`, `rebalance` or `settle` in plain words. Names are the user's own text: escape them. */
export interface JobExplanation extends Pick<Explanation, "answer" | "headline"> {
  /** The sentences that stand under the headline. */
  details: string[];
  /** `kind` says what a section is about, such as `members`, `money` or `input`. A release may add kinds. */
  sections: { kind: string; title: string; sentences: string[]; tables: SectionTable[] }[];
}

const EVERYTHING = { sentences: Infinity, rows: Infinity, columns: Infinity, lists: Infinity };

function amountOf(cell: Cell): string | Amount {
  if (typeof cell === "string") return cell;
  return { value: cell.value, text: cell.aside ? `${cell.text} (${cell.aside.text})` : cell.text };
}

function sentencesIn(block: ShownBlock): string[] {
  return block.kind === "sentences" || block.kind === "bullets" || block.kind === "notes"
    ? withoutAdvice(block.entries)
    : [];
}

/** Lists of names become a table with a row for each member. */
function tablesIn(block: ShownBlock): SectionTable[] {
  if (block.kind === "lists") {
    const rows = [...block.entries, ...(block.footer ?? [])].flatMap(({ name, members }) =>
      members.map((member) => [name, member]),
    );
    return [{ caption: "", header: [block.noun, block.memberNoun], nameColumns: 2, rows }];
  }
  if (block.kind !== "table") return [];
  const { caption = "", header, nameColumns, entries, footer = [] } = block;
  return [{ caption, header, nameColumns, rows: [...entries, ...footer].map((row) => row.map(amountOf)) }];
}

/** A whole report in the types that are public. It has no plots. */
export function plainExplanation(report: Report): JobExplanation {
  const { answer, headline, lead, parts } = excerptOf(report, EVERYTHING);
  const sections = parts.map(({ id, title, blocks }) => ({
    kind: id,
    title,
    sentences: blocks.flatMap(sentencesIn),
    tables: blocks.flatMap(tablesIn),
  }));
  return { answer, headline, details: lead.flatMap(sentencesIn), sections };
}
