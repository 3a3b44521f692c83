// Reads what the rows think of the groups, from columns of ranked choices or of ratings.
import { fold } from "../columns/headers.js";
import { isMissingText } from "../columns/missing.js";
import { LIMITS } from "../instance/limits.js";
import { advise, say } from "../messages/message.js";
import { suggest } from "../messages/names.js";
import { counted, quote, quoteList } from "../messages/quoting.js";
import { readNumber } from "../numbers/read-number.js";
import { NameFinder } from "../rule-columns/name-finder.js";
import { type RuleColumn, type RuleRows, textsOf, type WishColumnOptions } from "../rule-columns/rows.js";
import { type GroupPlan, planGroups } from "./plan.js";
import type { Choices } from "./roster.js";

interface ChoiceOptions extends GroupPlan, WishColumnOptions {
  /** Columns that are named here are balanced, and so are no ratings. */
  columns?: readonly string[];
  categories?: readonly string[];
}

/** What a row thinks of a group. A higher score is better, and a blank scores 0. */
interface Opinion {
  score: number;
  label: string;
  /** Scores of different scales cannot be compared. "No" fits them all. */
  scale?: "places" | "words" | "numbers";
}

/** A row's opinions, by the name of the group. */
type Opinions = Map<string, Opinion>;

const PLACES = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const WORDS: [RegExp, Opinion][] = [
  [/^(yes|y|true|ok|x|✓|✔|available)$/, { score: 2, label: "yes", scale: "words" }],
  [/^(maybe|perhaps|if[ -]?need[ -]?be|if needed|\(ok\)|\(yes\))$/, { score: 1, label: "maybe", scale: "words" }],
  [/^(no|n|false|unavailable|not available)$/, { score: 0, label: "no" }],
];

function placed(place: number): Opinion {
  const ending = (Math.floor(place / 10) % 10 !== 1 && ["th", "st", "nd", "rd"][place % 10]) || "th";
  return { score: 1 / place, label: `${place}${ending}`, scale: "places" };
}

/** A rating such as `4`, `2nd choice` or `maybe`. */
function opinionIn(cell: string): Opinion | undefined {
  const text = fold(cell);
  const digits = /^(?:([1-9]\d*)(?:st|nd|rd|th)(?: choice| preference)?|(?:choice|rank) ?#?([1-9]\d*))$/.exec(text);
  const place = Number(digits?.[1] ?? digits?.[2] ?? PLACES.indexOf(text.replace(/ (choice|preference)$/, "")) + 1);
  if (place > 0) return placed(place);
  const score = readNumber(text.replace(/^(-?\d+),(\d\d?)$/, "$1.$2"));
  return Number.isFinite(score)
    ? { score, label: String(score), scale: "numbers" }
    : WORDS.find(([form]) => form.test(text))?.[1];
}

/** The group that a header is about. A form's grid of questions writes it as `Which day suits you? [Monday]`. */
function groupIn(header: string, groups?: NameFinder): string | undefined {
  const inner = /\[(.+)\]$/.exec(header)?.[1] ?? header;
  return groups ? (groups.find(header) ?? groups.find(inner)) : inner;
}

function finderOf({ groups }: GroupPlan): NameFinder | undefined {
  return Array.isArray(groups) ? new NameFinder(groups.map(String)) : undefined;
}

/** The columns that state choices: those that the option names, or else two or more that are named after groups. */
export function choiceColumnsIn(headers: readonly string[], options: ChoiceOptions): readonly string[] {
  const groups = finderOf(options);
  if (options.choiceColumn !== undefined || !groups) return textsOf(options.choiceColumn);
  const balanced = new Set([...(options.columns ?? []), ...(options.categories ?? [])].map(fold));
  const named = headers.filter((header) => groupIn(header, groups) !== undefined && !balanced.has(fold(header)));
  return named.length > 1 ? named : [];
}

/** A column for each place in the order. One column alone may hold the whole order, as `A;B;C`. */
function readRanked(rows: RuleRows, columns: readonly RuleColumn[], groups?: NameFinder): Opinions[] {
  const spellings = new Map<string, string>();
  return rows.names.map((_, row) => {
    const opinions: Opinions = new Map();
    for (const [place, { texts, refuse }] of columns.entries()) {
      const entries =
        groups?.split(texts[row]) ?? texts[row].split(/\s*[;\n]\s*/).filter((text) => !isMissingText(text));
      for (const [at, entry] of entries.entries()) {
        if (!spellings.has(fold(entry))) spellings.set(fold(entry), entry);
        const group = groups ? groups.find(entry) : spellings.get(fold(entry));
        if (group === undefined)
          throw refuse(
            "unknownName",
            row,
            `There is no group called ${quote(entry)}.`,
            suggest(entry, groups?.names ?? []),
          );
        if (!opinions.has(group)) opinions.set(group, placed(1 + (columns.length > 1 ? place : at)));
      }
    }
    return opinions;
  });
}

/** A column for each group. Numbers that run 1, 2, 3 in every row are places if the columns were named as choices. */
function readRatings(
  rows: RuleRows,
  columns: readonly RuleColumn[],
  areNamed: boolean,
  groups?: NameFinder,
): Opinions[] {
  let example: Opinion | undefined;
  const all = rows.names.map((_, row) => {
    const opinions: Opinions = new Map();
    for (const { name, texts, refuse } of columns.filter(({ texts }) => !isMissingText(texts[row]))) {
      const opinion = opinionIn(texts[row]);
      if (opinion?.scale) example ??= opinion;
      if (!opinion || (opinion.scale && opinion.scale !== example?.scale)) {
        const problem = `${quote(texts[row])} is not a rating${example ? ` like ${quote(example.label)}` : ""}.`;
        throw refuse(
          "invalidValue",
          row,
          problem,
          "Use numbers throughout, or 1st, 2nd and so on, or yes, maybe and no.",
        );
      }
      opinions.set(groupIn(name, groups) as string, opinion);
    }
    return opinions;
  });
  const isOrder = (own: Opinions): boolean =>
    [...own.values()].sort((a, b) => a.score - b.score).every(({ score }, at) => score === at + 1);
  const names = columns.map(({ name }) => name);
  const mayBePlaces = example?.scale === "numbers" && all.every(isOrder) && all.some(({ size }) => size > 1);
  if (mayBePlaces && areNamed)
    return all.map((own) => new Map([...own].map(([group, { score }]) => [group, placed(score)])));
  const reading = `${quoteList(names)} were read as ratings of the groups${example?.scale === "numbers" ? ", the highest best" : ""}.`;
  if (mayBePlaces)
    rows.doubts.push(say`${reading} They look like an order. If 1 is the best, ${advise("choiceColumn", names)}.`);
  rows.notes.push(mayBePlaces ? rows.doubts[rows.doubts.length - 1] : reading);
  return all;
}

/** Turns scores into ranks. A group of which a row says nothing, and sitting out, rank as a blank does. */
function ranksOf(
  all: readonly Opinions[],
  groups: readonly string[],
  { refuse }: RuleColumn,
): Pick<Choices, "labels" | "ranks" | "none"> {
  const labels = new Map(all.flatMap((own) => [...own.values()].map(({ score, label }) => [score, label]))).set(
    0,
    "none",
  );
  const scores = [...labels.keys()].sort((a, b) => b - a);
  if (scores.length > LIMITS.ranks || all.length * groups.length > LIMITS.choices) {
    const problem = `${counted(scores.length, "different rating")} for ${counted(all.length, "row")} and ${counted(groups.length, "group")} are too many.`;
    throw refuse("tooLarge", undefined, problem, "Round the ratings, or split the table.");
  }
  const [none, positions] = [scores.indexOf(0), new Map(groups.map((group, at) => [group, at]))];
  const ranks = all.map((opinions) => {
    const own = new Uint8Array(groups.length + 1).fill(opinions.size > 0 ? none : 0);
    for (const [group, { score }] of opinions) own[positions.get(group) as number] = scores.indexOf(score);
    return own;
  });
  return { labels: scores.map((score) => labels.get(score) as string), ranks, none };
}

/**
 * As `planGroups`, with the choices that the named columns state, if there are any.
 *
 * @throws InputError if the plan is malformed, or a cell names no group or is no rating.
 */
export function planChoices(
  rows: RuleRows,
  columnNames: readonly string[],
  options: ChoiceOptions,
  existing: readonly string[],
): ReturnType<typeof planGroups> & { choices?: Choices } {
  if (columnNames.length === 0) return planGroups(rows.names.length, options, existing);
  const columns = columnNames.map((name) => rows.column(name));
  const [known, areNamed] = [finderOf(options), options.choiceColumn !== undefined];
  const holdsRatings = ({ name, texts }: RuleColumn): boolean =>
    known
      ? groupIn(name, known) !== undefined
      : texts.some((text) => /^(places|words)$/.test(opinionIn(text)?.scale ?? ""));
  const areRatings = known ? columns.every(holdsRatings) : columns.filter(holdsRatings).length > columns.length / 2;
  const opinions = areRatings ? readRatings(rows, columns, areNamed, known) : readRanked(rows, columns, known);
  const named = areRatings
    ? columns.map(({ name }) => groupIn(name, known) as string)
    : opinions.flatMap((own) => [...own.keys()]);
  const found = [...new Set([...named, ...existing])];
  if (!areRatings) found.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  if (opinions.every(({ size }) => size === 0))
    throw columns[0].refuse(
      "missingValue",
      undefined,
      "No row makes a choice.",
      "Name the columns that hold the choices.",
    );
  if (typeof options.groups === "number" && options.groups !== found.length) {
    const problem = `The choices name ${counted(found.length, "group")}, and ${options.groups} are asked for.`;
    throw columns[0].refuse("countMismatch", undefined, problem, "Leave out the number of groups, or name them all.");
  }
  const plan = planGroups(rows.names.length, { ...options, groups: known ? options.groups : found }, existing, true);
  const silent = rows.names.filter((_, row) => opinions[row].size === 0);
  const unrated = areRatings ? plan.groups.filter((group) => !named.includes(group)) : [];
  if (silent.length > 0) rows.notes.push(`No choice was given for ${quoteList(silent)}, so any group will do.`);
  if (unrated.length > 0) rows.notes.push(`No column rates ${quoteList(unrated)}, so nobody counts as choosing that.`);
  return { ...plan, choices: { ...ranksOf(opinions, plan.groups, columns[0]), silent, areNamed } };
}
