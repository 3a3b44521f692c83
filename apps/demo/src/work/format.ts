import type { InputError } from "@fairdim/model";
import { refusal } from "@fairdim/model/internal";
import * as v from "valibot";
import { COLUMN_OPTIONS } from "./column-rules.js";
import { OBJECTIVES } from "./objectives.js";
import { RULES_SHAPE } from "./rules.js";
import { byName, scalar, texts, whole } from "./shapes.js";
import { JOBS, LONGEST_TIME_LIMIT, type Work } from "./work.js";

/** Raise it when the stored form changes, and keep reading every earlier one. */
const VERSION = 2;

const optionalText = v.optional(v.string());
// A table may have millions of cells, and a plain loop checks them without making a copy.
const rows = v.custom(
  (input) =>
    Array.isArray(input) &&
    input.every(
      (row) => Array.isArray(row) && row.every((cell) => typeof cell === "string" || typeof cell === "number"),
    ),
);

const READ = v.strictObject({
  agents: v.optional(v.union([whole, texts])),
  sheet: optionalText,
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
const GROUPED = v.looseObject({
  ...RESULT,
  status: v.picklist([...STATUSES, "given"]),
  lowerBound: v.optional(v.never()),
});

const WORK = v.strictObject({
  job: v.picklist(JOBS),
  table: v.looseObject({
    kind: v.literal("table"),
    name: v.string(),
    sheets: v.pipe(v.array(v.looseObject({ name: v.string(), rows, delimiter: optionalText })), v.minLength(1)),
    notes: v.optional(texts),
  }),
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
    timeLimit: v.pipe(v.number(), v.minValue(0), v.maxValue(LONGEST_TIME_LIMIT)),
    seed: whole,
    rules: RULES_SHAPE,
  }),
  result: v.optional(v.union([DIVIDED, GROUPED])),
  allocation: v.optional(byName(texts)),
});

/** `subject` starts the sentence: `The link`, `Your saved work`. */
export function damaged(subject: string): InputError {
  return refusal.malformedFile`${subject} is damaged or incomplete, so it cannot be opened.`;
}

export function tooNew(subject: string, version: number, known = VERSION): InputError {
  const remedy = "Open it with a newer app.";
  return refusal.newerVersion`${subject} comes from a newer fairdim: it has version ${version}, and this app reads version ${known}. ${remedy}`;
}

export function storeWork({ isVersion1: _, ...work }: Work): string {
  return JSON.stringify({ version: VERSION, ...work });
}

/** @throws InputError if the text is damaged or of a later version. */
export function restoreWork(text: string, subject: string): Work {
  let stored: { version?: unknown };
  try {
    stored = JSON.parse(text) ?? {};
  } catch {
    throw damaged(subject);
  }
  const { version, ...fields } = stored;
  if (typeof version === "number" && version > VERSION) throw tooNew(subject, version);
  // Version 1 knew one job.
  const work = version === 1 ? { job: "resources", ...fields } : fields;
  if ((version !== 1 && version !== VERSION) || !v.is(WORK, work)) throw damaged(subject);
  return { ...work, ...(version === 1 && { isVersion1: true }) } as Work;
}
