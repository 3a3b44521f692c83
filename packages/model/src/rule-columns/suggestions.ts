// Spots columns that seem to state a rule or a wish that no option asks for.
import { headerWords } from "../columns/headers.js";
import { advise, noun, say, type Text } from "../messages/message.js";
import { quoteList } from "../messages/quoting.js";
import type { NameFinder } from "./name-finder.js";
import { NOBODY } from "./name-lists.js";

/** The option that would use a column. */
export type SuggestedOption = "wishColumn" | "avoidColumn" | "forbidColumn" | "allowColumn" | "choiceColumn";

const APART = /\b(not|never|don'?t|avoid\w*|apart|separat\w*|without|conflicts?|clash\w*|enem\w+|dislikes?)\b/;
/** Only such a header makes numbers or letters into names. Under `friends`, numbers are more likely a count. */
const RELATION = /^(friend|buddy|partner|wish|avoid|(not )?with|(keep )?apart( from)?)( ?#?\d| id)?$/;
const PRESENCE = /\b((un)?availab\w+|off|away|on leave)\b/;
const BARRED = /\b(unavailab\w+|not|off|away|absent|busy|on leave|cannot|can'?t|conflicts?|coi|forbid\w*|exclud\w+)\b/;
const ALLOWED = /\b(availab\w+|allowed|eligible|qualified|can|only)\b/;
const RANKED =
  /\b(choice|preference|pref)s? ?#?\d\b|\b(first|second|third|fourth|fifth|\d(st|nd|rd|th)) (choice|preference|pref)\b/;

/** The share of a column's entries that must be names. The others may be slips, or people who have left. */
const LEAST_SHARE = 0.8;
/** A name that is no longer than this, or a number, may match by chance, as a row called F does a gender. */
const LONGEST_CODE = 2;

/** Some rows of a column: each one's own name, and its cell. */
export type CellSample = readonly (readonly [row: string, text: string])[];

/** Whether the header alone says that a column's cells are about other rows. */
export function saysRelation(header: string): boolean {
  return RELATION.test(headerWords(header));
}

function isMostly<Entry>(entries: readonly Entry[], test: (entry: Entry) => boolean): boolean {
  return entries.length > 0 && entries.filter(test).length >= LEAST_SHARE * entries.length;
}

/** The option for a column whose cells name other rows, if they do. */
export function suggestForRows(header: string, sample: CellSample, rows: NameFinder): SuggestedOption | undefined {
  const entries = sample.flatMap(([own, cell]) =>
    rows.split(cell).map((text) => ({ text, name: rows.find(text), own })),
  );
  const named = entries.filter(({ text }) => !NOBODY.test(text));
  if (!isMostly(named, ({ name }) => name !== undefined) || isMostly(named, ({ name, own }) => name === own))
    return undefined;

  const isCode = ({ text }: { text: string }): boolean => text.length <= LONGEST_CODE || /^[\d.]+$/.test(text);
  if (isMostly(named, isCode) && !saysRelation(header)) return undefined;
  return APART.test(headerWords(header)) ? "avoidColumn" : "wishColumn";
}

/** The option for a column of ranked choices, or of agents who may or may not get a row, such as one of days off. */
export function suggestForAgents(header: string, sample: CellSample, agents: NameFinder): SuggestedOption | undefined {
  const words = headerWords(header);
  if (RANKED.test(words)) return "choiceColumn";
  const option = BARRED.test(words) ? "forbidColumn" : ALLOWED.test(words) ? "allowColumn" : undefined;
  const lists = option ? sample.map(([, cell]) => agents.split(cell)) : [];
  // Under a header about days off, lists are sign enough, since the agents may not have their names yet.
  const isList = PRESENCE.test(words) && lists.some(({ length }) => length > 1);
  return isList || isMostly(lists.flat(), (text) => agents.find(text) !== undefined) ? option : undefined;
}

const FINDINGS: Record<SuggestedOption, [holds: Text, effect: Text]> = {
  wishColumn: ["other rows", "put those rows together where possible"],
  avoidColumn: ["other rows", "keep those rows apart"],
  forbidColumn: [noun.agents, say`keep each row from those ${noun.agents}`],
  allowColumn: [noun.agents, say`give each row to one of those ${noun.agents}`],
  choiceColumn: ["ranked choices", "honour them"],
};

/** A note that says how to use some columns. */
export function noteOnSuggestion(option: SuggestedOption, columns: readonly string[]): Text {
  const [holds, effect] = FINDINGS[option];
  const subject =
    columns.length > 1 ? `The columns ${quoteList(columns)} seem` : `The column ${quoteList(columns)} seems`;
  return say`${subject} to name ${holds}. To ${effect}, ${advise(option, columns)}.`;
}
