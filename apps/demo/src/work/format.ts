import type { InputError } from "@fairdim/model";
import { refusal } from "@fairdim/model/internal";
import * as v from "valibot";
import { COLUMN_OPTIONS } from "./column-rules.js";
import { OBJECTIVES } from "./objectives.js";
import { RULES_SHAPE } from "./rules.js";
import { byName, scalar, texts, whole } from "./shapes.js";
import { JOBS, LONGEST_TIME_LIMIT, type Setup, stemOf, type Work } from "./work.js";

/** Raise it when the stored form changes, and keep reading every earlier one. */
const VERSION = 3;

const optionalText = v.optional(v.string());
const flag = v.optional(v.literal(true));
// A table may have millions of cells, and a plain loop checks them without making a copy.
const rows = v.custom(
  (input) =>
    Array.isArray(input) &&
    input.every(
      (row) => Array.isArray(row) && row.every((cell) => typeof cell === "string" || typeof cell === "number"),
    ),
);

const TABLE = v.looseObject({
  kind: v.literal("table"),
  name: v.string(),
  sheets: v.pipe(v.array(v.looseObject({ name: v.string(), rows, delimiter: optionalText })), v.minLength(1)),
  notes: v.optional(texts),
});

const READ = v.strictObject({
  agents: v.optional(v.union([whole, texts])),
  sheet: optionalText,
  range: optionalText,
  na: v.optional(texts),
  headerRow: v.optional(whole),
  layout: v.optional(v.picklist(["items", "items-by-agents", "agents-by-items"])),
  columns: v.optional(texts),
  categories: v.optional(texts),
  id: optionalText,
  missing: v.optional(v.picklist(["error", "zero", "mean", "skip"])),
  decimal: v.optional(v.picklist(["point", "comma"])),
  copies: optionalText,
  pinColumn: optionalText,
  agentColumn: optionalText,
  memberColumn: optionalText,
  recorded: v.optional(v.strictObject({ items: texts })),
  oneEach: v.optional(v.boolean()),
  ...Object.fromEntries(COLUMN_OPTIONS.map((option) => [option, v.optional(v.union([v.string(), texts]))])),
  groups: v.optional(v.union([whole, texts])),
  groupSize: v.optional(whole),
  maxSize: v.optional(whole),
  agentsFrom: v.optional(TABLE),
  groupsFrom: v.optional(TABLE),
  sizes: v.optional(v.array(scalar)),
  cross: v.optional(texts),
  absent: v.optional(texts),
});

const RESULT = { version: v.literal(1), notes: texts, clash: v.optional(texts) };
const STATUSES = ["optimal", "feasible", "infeasible", "unknown"];
const DIVIDED = v.looseObject({
  ...RESULT,
  status: v.picklist(STATUSES),
  lowerBound: whole,
  lowerBoundProof: v.looseObject({ reason: v.string() }),
});
/** Of `group`, or of a job that names itself. */
const OTHER = v.pipe(
  v.looseObject({ ...RESULT, status: v.picklist([...STATUSES, "given"]) }),
  v.check((result) => "job" in result || !("lowerBound" in result)),
);

const WORK = v.strictObject({
  job: v.picklist(JOBS),
  table: TABLE,
  setup: v.strictObject({
    read: READ,
    notion: v.picklist(["strong", "weak"]),
    criterion: v.picklist(["envy", "proportional"]),
    chores: v.boolean(),
    objective: v.picklist(Object.keys(OBJECTIVES)),
    c: v.optional(v.union([whole, v.literal("any")])),
    settle: optionalText,
    cash: optionalText,
    match: v.optional(v.picklist(["auto", "averages", "spreads"])),
    wishes: v.optional(v.picklist(["first", "all"])),
    draw: v.optional(v.number()),
    title: optionalText,
    isKindOpen: flag,
    timeLimit: v.pipe(v.number(), v.minValue(0), v.maxValue(LONGEST_TIME_LIMIT)),
    seed: whole,
    rules: RULES_SHAPE,
  }),
  result: v.optional(v.union([DIVIDED, OTHER])),
  allocation: v.optional(byName(texts)),
  start: v.optional(byName(texts)),
  byHand: v.optional(texts),
  evenOut: v.optional(v.strictObject({ within: v.optional(v.number()), maxMoves: v.optional(whole) })),
  offer: v.optional(whole),
  hasEarlierPayments: flag,
});

/** `subject` starts the sentence: `The link`, `Your saved work`. */
export function damaged(subject: string): InputError {
  return refusal.malformedFile`${subject} is damaged or incomplete, so it cannot be opened.`;
}

export function tooNew(subject: string, version: number, known = VERSION): InputError {
  const remedy = "Open it with a newer app.";
  return refusal.newerVersion`${subject} comes from a newer fairdim: it has version ${version}, and this app reads version ${known}. ${remedy}`;
}

export function storeWork({ earlierVersion: _, ...work }: Work): string {
  return JSON.stringify({ version: VERSION, ...work });
}

/** All of a piece of work, for another browser or another day. */
export function projectFileOf({ earlierVersion: _, ...work }: Work): File {
  const text = JSON.stringify({ fairdim: "project", version: VERSION, ...work });
  return new File([text], `${stemOf(work.table.name)}.fairdim.json`, { type: "application/json" });
}

/** @throws InputError if the text of saved work, a link or a project file is damaged or of a later version. */
export function restoreWork(text: string, subject: string): Work {
  const { version, fairdim: _, ...fields } = Object(parseStored(text, subject));
  if (typeof version === "number" && version > VERSION) throw tooNew(subject, version);
  // Version 1 knew one job.
  const work: unknown = version === 1 ? { job: "resources", ...fields } : fields;
  if (![1, 2, VERSION].includes(version) || !v.is(WORK, work)) throw damaged(subject);
  const hasEarlierPayments = version === 2 && work.job === "values" && (work.result ?? work.allocation) !== undefined;
  return {
    ...work,
    ...(version < VERSION && { earlierVersion: version }),
    ...(hasEarlierPayments && { hasEarlierPayments: true }),
  } as Work;
}

export function parseStored(text: string, subject: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw damaged(subject);
  }
}

/** The states for Undo are stored as objects and not as text, so that the rows which they share are stored once. */
export function storeStates(states: Work[]): object {
  return { version: VERSION, states };
}

/** None, if they are damaged or of another version. */
export function restoreStates(stored: unknown): Work[] {
  const shape = v.object({ version: v.literal(VERSION), states: v.array(WORK) });
  return v.is(shape, stored) ? (stored.states as Work[]) : [];
}

/** Of options from elsewhere, those that can be stored. */
export function storableOptions(options: object): Setup["read"] {
  return Object.fromEntries(Object.entries(options).filter(([key, value]) => v.is(READ, { [key]: value })));
}
