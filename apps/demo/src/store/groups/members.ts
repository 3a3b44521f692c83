// What stands beside each name: marks for categories, scores, wishes and a lock.
import type { NameList } from "@fairdim/io/internal";
import type { Grouped, Roster } from "@fairdim/model";
import { BLANK_LABEL, categoryColumns, numberColumns } from "@fairdim/model/internal";
import type { GroupsView, Mark, Member, ShownGroup } from "../view.js";

/** More would crowd the names out. The style sheet has a colour for each mark. */
const MOST_SCORES = 2;
const MOST_MARKS = 8;
const NO = /^(no|n|false|0|none)$/i;
const YES = /^(yes|y|true|1|x)$/i;

function written(value: number): string {
  const digits = Math.abs(value) < 10 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 1 };
  return Number.isNaN(value) ? "–" : value.toLocaleString("en", digits);
}

/** The marks, and for each the rows that have it. A column of yes and no marks only the yes, under its own name. */
function marksOf(roster: Roster): (Mark & { has(row: number): boolean })[] {
  const marks: ReturnType<typeof marksOf> = [];
  for (const { name, labels, codes } of categoryColumns(roster)) {
    const isFlag = labels.every((label) => label === BLANK_LABEL || NO.test(label) || YES.test(label));
    const shown = [...labels.entries()].filter(([, label]) => (isFlag ? YES.test(label) : label !== BLANK_LABEL));
    if (marks.length + shown.length > MOST_MARKS) continue;
    for (const [code, label] of shown) {
      const [first = "", ...rest] = isFlag ? name : label;
      const choices = [first, ...rest.map((letter) => first + letter)].map((letters) => letters.toUpperCase().trim());
      const letters = choices.find((choice) => marks.every((mark) => mark.letters !== choice)) ?? choices[0];
      marks.push({ letters, meaning: isFlag ? name : `${name}: ${label}`, has: (row) => codes[row] === code });
    }
  }
  return marks;
}

/** The lists of names, with all that the page shows beside them. Each list is cut after `most` names. */
export function describeGroups(
  roster: Roster,
  { unmet }: Grouped,
  lists: NameList[],
  most: number,
): Pick<GroupsView, "groups" | "marks" | "scoreNames"> {
  const { rows, rules, choices } = roster;
  const marks = marksOf(roster);
  const columns = numberColumns(roster).slice(0, MOST_SCORES);
  const positions = new Map(rows.map((name, row) => [name, row]));
  const wishes = new Map<string, Set<string>>();
  for (const [who, ...others] of rules?.wishes?.with ?? [])
    wishes.set(who, new Set([...(wishes.get(who) ?? []), ...others]));
  const lost = new Set(unmet?.with.map((pair) => JSON.stringify(pair)));
  const memberOf = (name: string, group: number): Member => {
    const [row, asked] = [positions.get(name) as number, [...(wishes.get(name) ?? [])]];
    const met = asked.filter((other) => !lost.has(JSON.stringify([name, other]))).length;
    return {
      name,
      marks: [...marks.keys()].filter((at) => marks[at].has(row)),
      scores: columns.map(({ values }) => written(values[row])),
      ...(asked.length > 0 && { wishes: { met, of: asked.length } }),
      choice: choices?.silent.includes(name) ? undefined : choices?.labels[choices.ranks[row][group]],
      isLocked: Object.hasOwn(rules?.pin ?? {}, name),
    };
  };
  const scoresOf = (names: string[]): ShownGroup["scores"] =>
    columns.map(({ values }) => {
      const known = names.map((name) => values[positions.get(name) as number]).filter((value) => !Number.isNaN(value));
      const total = known.reduce((sum, value) => sum + value, 0);
      return { total: written(total), average: written(total / known.length) };
    });
  return {
    groups: lists.map(({ name, label, size, members }, at) => ({
      ...(at < roster.groups.length && { name }),
      label,
      size,
      members: members.slice(0, most).map((member) => memberOf(member, at)),
      scores: scoresOf(members),
    })),
    marks: marks.map(({ letters, meaning }) => ({ letters, meaning })),
    scoreNames: columns.map(({ name }) => name),
  };
}
