import type { TableSource } from "@fairdim/io";
import { capitalised } from "@fairdim/io/internal";
import { quote } from "@fairdim/model/internal";
import type { TableView } from "../store/view.js";
import { type Answers, type RuleForm, type RuleLine, rangeIn } from "./rule-form.js";
import { WORDS, type Words } from "./words.js";
import type { Job, Setup } from "./work.js";

type Read = Setup["read"];

/** A reading option that makes rules from a column, so that they follow when its cells change. */
interface ColumnRule extends Omit<RuleForm, "make"> {
  /** The option holds one text, and not a list. */
  single?: true;
  /** Other options that change when it is added. */
  also?(read: Read): Read;
  /** The option's text. By default the column's name. */
  textOf?(answers: Answers): string;
  sentence(text: string, words: Words): string;
}

/** The options that say what a column is. Any other that names a column states a rule, and must have an entry below. */
type RoleOption = "pinColumn" | "agentColumn" | "memberColumn" | "holderColumn";
type RuleOption = Exclude<Extract<keyof Read, `${string}Column` | "quota" | "neverAlone" | "spread">, RoleOption>;

const FROM_A_TABLE = ["groups", "resources"] as const;

function rowsIn({ column, value }: Answers): string {
  return value ? `${column}=${value}` : column;
}

function rowsCalled(text: string, { items }: Words): string {
  const [, column, value] = /^(.*)=(.*)$/s.exec(text) ?? [];
  return column ? `${items} whose ${quote(column)} is ${quote(value)}` : `${items} with the same ${quote(text)}`;
}

const COLUMN_RULES: Record<RuleOption, ColumnRule> = {
  togetherColumn: {
    label: ({ items }) => `${capitalised(items)} with the same entry stay together`,
    hint: "An empty cell binds nobody.",
    asks: { column: true },
    sentence: (column, words) => `${capitalised(rowsCalled(column, words))} stay together.`,
  },
  apartColumn: {
    label: ({ items }) => `${capitalised(items)} with the same entry are kept apart`,
    hint: "An empty cell binds nobody.",
    asks: { column: true },
    sentence: (column, words) => `${capitalised(rowsCalled(column, words))} are kept apart.`,
  },
  quota: {
    label: ({ everyone }) => `${everyone} gets so many of a kind`,
    asks: { column: true, value: true, range: true },
    textOf: (answers) => `${rowsIn(answers)}:${answers.min ?? ""}..${answers.max ?? ""}`,
    sentence: (text, words) => {
      const [, rows = text, min, max] = /^(.*):(\d*)\.\.(\d*)$/s.exec(text) ?? [];
      return `${words.everyone} gets ${rangeIn(Number(min), max ? Number(max) : undefined)} of the ${rowsCalled(rows, words)}.`;
    },
  },
  neverAlone: {
    label: ({ item }) => `No ${item} is the only one of a kind`,
    asks: { column: true, value: true },
    textOf: rowsIn,
    sentence: (text, words) => `${words.everyone} gets none or at least two of the ${rowsCalled(text, words)}.`,
  },
  forbidColumn: {
    label: ({ item }) => `A column lists where each ${item} may not go, such as days off`,
    hint: "Each cell lists names, with commas. An empty cell binds nobody.",
    asks: { column: true },
    sentence: (column, { item }) => `No ${item} goes to those named under ${quote(column)}.`,
  },
  allowColumn: {
    label: ({ item }) => `A column lists the only places for each ${item}`,
    hint: "Each cell lists names, with commas. An empty cell binds nobody.",
    asks: { column: true },
    sentence: (column, { item }) => `Each ${item} goes to one of those named under ${quote(column)}.`,
  },
  avoidColumn: {
    label: ({ items }) => `A column lists ${items} to keep apart`,
    hint: "Each cell lists names, with commas. An empty cell binds nobody.",
    asks: { column: true },
    sentence: (column, { items }) => `${capitalised(items)} are kept from those in their ${quote(column)}.`,
  },
  wishColumn: {
    label: () => "A column says who would like to be with whom",
    hint: "Each cell lists names, with commas. Wishes are met where the rules, sizes and counts allow.",
    jobs: ["groups"],
    asks: { column: true },
    sentence: (column) => `People would like to be with those in their ${quote(column)}.`,
  },
  choiceColumn: {
    label: () => "A column holds each person’s choice of group",
    hint: "Add the column of first choices first, then the second, and so on.",
    jobs: ["groups"],
    asks: { column: true },
    // The choices name the groups, where they were only counted.
    also: ({ groups }) => (typeof groups === "object" ? {} : { groups: undefined, groupSize: undefined }),
    sentence: (column) => `People have chosen the group in their ${quote(column)}.`,
  },
  spread: {
    label: ({ items, agents }) => `${capitalised(items)} with the same entry go to unlike ${agents}`,
    hint: "For copies that must not share a rack, say.",
    applies: ({ read }) => agentTableOf(read) !== undefined,
    asks: { column: true, value: "of agents" },
    textOf: ({ column, value }) => `${column}:${value}`,
    sentence: (text, words) => {
      const [, rows = text, theirs] = /^(.*):(.*)$/s.exec(text) ?? [];
      return `${capitalised(rowsCalled(rows, words))} never share a ${quote(theirs)}.`;
    },
  },
  mixColumn: {
    label: () => "A column holds earlier groups, to be mixed up",
    jobs: ["groups"],
    asks: { column: true },
    sentence: (column) => `Those who shared a ${quote(column)} should not meet again.`,
  },
  fromColumn: {
    label: () => "Start from today’s split, and move little",
    hint: "The column says where each row is today, and an empty cell is new. The moves are listed.",
    single: true,
    asks: { column: true },
    // The column names them, where they were only counted.
    also: ({ agents, groups }) => ({
      ...(typeof agents === "number" && { agents: undefined }),
      ...(typeof groups !== "object" && { groups: undefined, groupSize: undefined }),
    }),
    sentence: (column) => `Start from today’s split, in ${quote(column)}.`,
  },
};

const ENTRIES = Object.entries(COLUMN_RULES) as [RuleOption, ColumnRule][];

export const COLUMN_OPTIONS = ENTRIES.map(([option]) => option);

function textsIn(given: string | readonly string[] | undefined): string[] {
  return [given ?? []].flat();
}

/** The options that change when a rule with this text is added. */
function withRule(read: Read, option: RuleOption, text: string): Read {
  const { single, also, asks } = COLUMN_RULES[option];
  const given = single ? text : [...new Set([...textsIn(read[option]), text])];
  // A column that holds names is nothing to balance.
  const columns = asks.value ? read.columns : read.columns?.filter((name) => name !== text);
  return { ...also?.(read), columns, [option]: given };
}

export const COLUMN_FORMS: Record<string, RuleForm> = Object.fromEntries(
  ENTRIES.map(([option, rule]) => {
    const make: RuleForm["make"] = (answers) => ({
      read: withRule(answers.setup.read, option, rule.textOf?.(answers) ?? answers.column),
    });
    return [option, { jobs: FROM_A_TABLE, ...rule, make }];
  }),
);

function namedAs(job: Job, agents: readonly string[]): Read {
  return { [job === "groups" ? "groups" : "agents"]: agents.length > 0 ? agents : 2 };
}

/** What else changes when today's split is dropped: no move can be counted, and nothing names the agents. */
function withoutToday(
  { read, rules: { maxMoves: _, ...rules } }: Setup,
  job: Job,
  agents: readonly string[],
): Partial<Setup> {
  const isPlanned = (read.agents ?? read.groups ?? read.groupSize ?? read.sizes) !== undefined;
  const named = !isPlanned && namedAs(job, agents);
  return { rules, read: { ...read, ...named, fromColumn: undefined } };
}

/** The second table, which has a row for each agent. */
export function agentTableOf({ agentsFrom, groupsFrom }: Read): TableSource | undefined {
  return (agentsFrom ?? groupsFrom) as TableSource | undefined;
}

export function listColumnRules(setup: Setup, job: Job, agents: readonly string[]): RuleLine[] {
  const { read } = setup;
  const table = agentTableOf(read);
  const withoutTable = { agentsFrom: undefined, groupsFrom: undefined, spread: undefined, ...namedAs(job, agents) };
  const sentence = `The ${WORDS[job].agents} and their limits are in ${quote(table?.name)}.`;
  const first: RuleLine[] = table ? [{ sentence, without: () => ({ read: { ...read, ...withoutTable } }) }] : [];
  return first.concat(
    ENTRIES.flatMap(([option, { sentence }]) =>
      textsIn(read[option]).map((text, at, all) => ({
        sentence: sentence(text, WORDS[job]),
        without: () =>
          option === "fromColumn"
            ? withoutToday(setup, job, agents)
            : { read: { ...read, [option]: all.length > 1 ? all.toSpliced(at, 1) : undefined } },
      })),
    ),
  );
}

const HOLDERS = /\b(team|owner|holder|server|host|broker|assigned|current|today)\b/i;

/** The rules that unused columns seem to state. Columns of one kind, such as "friend 1" and "friend 2", go together. */
export function suggestionsFor(
  setup: Setup,
  job: Job,
  columns: TableView["columns"],
): { sentence: string; read: Read }[] {
  const optionOf = ({ name, kind, role, suggested }: (typeof columns)[number]): string | undefined =>
    suggested ??
    (job === "resources" && !setup.read.fromColumn && role === "unused" && kind === "text" && HOLDERS.test(name)
      ? "fromColumn"
      : undefined);
  return ENTRIES.flatMap(([option, rule]) => {
    const names = columns
      .filter((column) => optionOf(column) === option)
      .map(({ name }) => name)
      .slice(0, rule.single && 1);
    if (names.length === 0 || rule.jobs?.includes(job) === false) return [];
    const read = { ...setup.read };
    for (const name of names) Object.assign(read, withRule(read, option, name));
    return [{ sentence: rule.sentence(names.join(", "), WORDS[job]), read }];
  });
}

/** The option's text after its column has been renamed, or nothing if the column is gone. */
export function followColumn(text: string, names: ReadonlyMap<string, string | undefined>): string | undefined {
  const fitting = [...names.keys()].filter(
    (name) => text === name || text.startsWith(`${name}=`) || text.startsWith(`${name}:`),
  );
  const old = fitting.sort((a, b) => b.length - a.length)[0];
  if (old === undefined) return text;
  return names.get(old)?.concat(text.slice(old.length));
}
