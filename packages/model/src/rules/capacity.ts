import { refusal, unusable } from "../messages/errors.js";
import { say } from "../messages/message.js";
import { entriesOf, listOf, lookupIn } from "../messages/names.js";
import { formatThousands, quote, quoteList } from "../messages/quoting.js";
import { formatDecimal } from "../numbers/decimal.js";
import { type Decimal, readDecimal, readNumber, stepsIn } from "../numbers/read-number.js";
import { mergeLists, parseAgents } from "./fields.js";
import type { ExactColumn, NameIndex, RuleKind } from "./kind.js";
import { mustGet } from "./size.js";

/** Limits on the totals of agents who have the same values in a dimension. */
export interface Capacity extends ExactColumn {
  dimension: string;
  agents: number[];
  /** In the steps of the amounts, rounded inwards. */
  min: number;
  max: number;
  /** The limits as they were given, such as `at most 0.5`. */
  range: string;
  /** Where it is broken for just one agent, that agent's total. */
  total?: number;
}

const EXAMPLE = '{"dimension": "disk", "max": 500}';
/** The most digits that a limit may have when it is written out. */
const LONGEST = 300;

/** `1,234.5`, for a number of steps of 10^exponent. */
export function formatSteps(steps: number | string, exponent: number): string {
  return formatThousands(formatDecimal(BigInt(steps), exponent));
}

function parseLimit(given: unknown, place: string): Decimal | undefined {
  if (given === undefined || given === null) return undefined;
  const limit = readDecimal(given);
  if (limit && !limit.negative && limit.digits.length + Math.abs(limit.exponent) <= LONGEST) return limit;
  throw unusable(place, given, "Give a plain number, 0 or more, such as 500 or 0.5.");
}

function parseOne(given: unknown, place: string, names: NameIndex): Capacity[] {
  const fields = Object.fromEntries(entriesOf(given, place, EXAMPLE, ["dimension", "min", "max", "agents"]));
  const min = parseLimit(fields.min, `${place}.min`);
  const max = fields.max === Infinity ? undefined : parseLimit(fields.max, `${place}.max`);
  if (fields.dimension === undefined || (fields.min === undefined && fields.max === undefined)) {
    throw refusal.missingSetting`${place}: it needs "dimension", and "min" or "max". Write it like ${EXAMPLE}.`;
  }
  const [least, most] = [min, max].map((limit) => (limit ? formatSteps(limit.digits, limit.exponent) : ""));
  if (readNumber(fields.min) > readNumber(fields.max)) {
    throw refusal.invalidValue`${place}: the least, ${least}, is above the most, ${most}. Swap them.`;
  }
  const agents = parseAgents(fields.agents, `${place}.agents`, names) ?? [...names.agents.keys()];
  const dimension = String(fields.dimension);
  const position = lookupIn(names.dimensions ?? [dimension], "dimension")(fields.dimension, `${place}.dimension`);
  const columns = names.columns?.(position);
  if (!columns || (!min?.digits && !max)) return [];
  const both = least === most ? `exactly ${most}` : `from ${least} to ${most}`;
  const range = !max ? `at least ${least}` : min?.digits ? both : `at most ${most}`;
  const sharers = new Map<ExactColumn, number[]>();
  for (const agent of agents) {
    const column = columns[agent] ?? columns[0];
    if (!sharers.get(column)?.push(agent)) sharers.set(column, [agent]);
  }
  return [...sharers].map(([{ amounts, exponent }, who]) => ({
    dimension,
    agents: who,
    amounts,
    exponent,
    min: min ? stepsIn(min, exponent, "up") : 0,
    max: max ? stepsIn(max, exponent, "down") : Infinity,
    range,
  }));
}

/** Each of the agents has a total in a dimension that lies between two numbers. */
export const capacity: RuleKind<"capacity", Capacity> = {
  parse: (given, place, names) =>
    listOf(given, place, `[${EXAMPLE}]`).flatMap((each, index) => parseOne(each, `${place}[${index}]`, names)),
  merge: mergeLists,
  broken(terms, { owners, sizes }) {
    const totals = new Float64Array(sizes.length + 1);
    for (let item = 0; item < owners.length; item++) totals[owners[item]] += terms.amounts[item];
    const agents = terms.agents.filter((agent) => totals[agent] < terms.min || totals[agent] > terms.max);
    if (agents.length === 0) return undefined;
    return { ...terms, agents, total: agents.length === 1 ? totals[agents[0]] : undefined };
  },
  restrictions: ({ agents, amounts, min, max }) => [{ kind: "count", agents, amounts, min, max }],
  describe({ dimension, agents, range, total, exponent }, names) {
    const found = total === undefined ? "" : `, but has ${formatSteps(total, exponent)}`;
    return say`${mustGet(agents, names)} a total of ${range} in ${quote(dimension)}${found}.`;
  },
  summarise: (given) =>
    given.length > 0 && `limits on totals of ${quoteList([...new Set(given.map(({ dimension }) => dimension))])}`,
};
