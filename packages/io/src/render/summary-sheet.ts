import { type AddedSheet, bold, type SheetCell, sheetSection } from "../formats/listing.js";
import type { Amount, Explanation, SectionTable } from "../report/division/explanation.js";

const MOST_DIMENSIONS = 8000;
const MOST_ROWS = 100_000;
const LONGEST_SENTENCE = 8000;

/** A result's verdict, shares and sentences. */
export function summarySheet(story: Explanation): AddedSheet {
  const share = (value: number | null): SheetCell => (value === null ? "" : { value, format: "0.00%" });
  const shortened = (text: string): string =>
    text.length > LONGEST_SENTENCE ? `${text.slice(0, LONGEST_SENTENCE)}…` : text;
  const lines = (sentences: string[]): SheetCell[][] => sentences.filter(Boolean).map((text) => [shortened(text)]);
  const dimensions = story.dimensions.slice(0, MOST_DIMENSIONS);
  const header = ["Agent", "Items", "Fair share", ...dimensions.flatMap((name) => [name, `${name}, share`])].map(bold);
  const figures = story.agents.map(({ name, itemCount, due, holdings }) => [
    name,
    itemCount,
    share(due),
    ...holdings.slice(0, dimensions.length).flatMap((holding) => [amountCell(holding), share(holding.share)]),
  ]);
  const tableOf = ({ caption, header, nameColumns, rows }: SectionTable): SheetCell[][] => {
    const cut = <Entry>(row: Entry[]): Entry[] => row.slice(0, nameColumns + MOST_DIMENSIONS);
    const body = rows
      .slice(0, MOST_ROWS)
      .map((row) => cut(row).map((one) => (typeof one === "string" ? shortened(one) : amountCell(one))));
    const rest = rows.length > body.length ? `And ${rows.length - body.length} more.` : "";
    return [[], ...lines([caption]), cut(header).map(bold), ...body, ...lines([rest])];
  };
  const unlisted = story.envyCount - story.envies.length;
  const rows: SheetCell[][] = [
    [
      {
        value: `${story.headline}${story.term && story.answer === "yes" ? ` (${story.term})` : ""}`,
        emphasis: "title",
      },
    ],
    ...lines([story.verdict, ...story.obstacles, story.bound, ...story.details]),
    ...story.sections.flatMap(({ title, sentences, tables }) =>
      sheetSection(title, [...lines(sentences), ...tables.flatMap(tableOf)]),
    ),
    ...sheetSection("What each agent gets, in its own eyes", figures.length > 0 ? [header, ...figures] : []),
    ...sheetSection("Agent by agent", lines(story.agents.map(({ sentence }) => sentence))),
    ...sheetSection(
      "What ends each gap, the worst first",
      lines([...story.envies.map(({ sentence }) => sentence), unlisted > 0 ? `And ${unlisted} more.` : ""]),
    ),
    ...sheetSection("Input", lines([...story.input, ...story.notes])),
  ];
  return { name: "Summary", rows, widths: header.slice(0, 200).map(() => 18) };
}

/** An amount with a unit stays a number under a format that shows the unit. A time such as 12:05 is text. */
function amountCell({ value, text }: Amount): SheetCell {
  const unit = text.replace(/^-?[\d.,]+/, "");
  if (unit.startsWith(":")) return text;
  return unit === "" ? value : { value, format: `General"${unit}"` };
}
