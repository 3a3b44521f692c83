import type { Instance } from "../instance/instance.js";
import { compile, type Problem, rulesInForce, withMaxMoves } from "../instance/problem.js";
import { refusal, unusable } from "../messages/errors.js";
import { job, noun, setting } from "../messages/message.js";
import { listOf, lookupIn } from "../messages/names.js";
import { formatDecimal, scaleToIntegers, type Value } from "../numbers/decimal.js";
import { readDecimal, readShare, stepsIn } from "../numbers/read-number.js";
import { Rounder } from "../numbers/rounding.js";
import type { Rules } from "../rules/rules.js";

/** What counts as even enough, and how moves are counted. */
export interface RebalanceDefinition {
  /** They must have `from`, unless the instance's own do. Where both give a limit on moves, `maxMoves` wins. */
  rules?: Rules;
  /**
   * How far a total may lie from its due, as a share of that due: `0.05` or `"5%"`. That is the default, unless the
   * moves are limited: then the result is as even as the limit allows.
   */
  within?: number | string;
  /** The most moves, or with `moveCost` the most that they may cost. */
  maxMoves?: number;
  /** What moving each item costs, in place of 1: the name of a dimension, or a value for each item in order. */
  moveCost?: string | { name: string; values: readonly Value[] };
}

/** A definition in the form that the search and the check need. */
export interface RebalanceProblem {
  /** It has no limit on moves. `limitedTo` adds one. */
  readonly problem: Problem;
  /** The rules in force, without the limit on moves. */
  readonly rules: Rules;
  readonly within: number;
  readonly maxMoves?: number;
  /** With `moveCost`: its name. The problem's move costs are in steps of 10^exponent. */
  readonly costName?: string;
  readonly exponent: number;
}

const USUAL_SHARE = 0.05;
/** Far more than any total can lie from its due. It stands for `Infinity`, which JSON cannot hold. */
const LARGEST_SHARE = 1e18;

function costsOf(instance: Instance, given: Required<RebalanceDefinition>["moveCost"], rounder: Rounder) {
  const { dimensions, items, units, exponents } = instance;
  const costs = new Float64Array(items.length);
  if (typeof given === "string") {
    const k = lookupIn(dimensions, "dimension")(given, "moveCost");
    return { name: given, exponent: exponents[k], costs: costs.map((_, item) => units[item * dimensions.length + k]) };
  }
  const values = listOf(given.values, "moveCost.values", "[3, 5]");
  if (typeof given.name !== "string" || values.length !== items.length)
    throw refusal.invalidValue`moveCost: expected a name, and a value for each of the ${items.length} ${noun.items}.`;
  const place = (item?: number): string => `moveCost.values${item === undefined ? "" : `[${item}]`}`;
  const column = { length: items.length, valueAt: (item: number) => values[item], place, target: costs };
  return {
    name: given.name,
    exponent: scaleToIntegers({ ...column, offset: 0, stride: 1 }, rounder, given.name),
    costs,
  };
}

/** @throws InputError if the agents value differently, or the definition is malformed. */
export function rebalanceProblem(instance: Instance, definition: RebalanceDefinition): RebalanceProblem {
  const { maxMoves: ruled, ...rules } = rulesInForce(instance, definition) ?? {};
  const maxMoves = definition.maxMoves ?? ruled ?? undefined;
  const compiled = compile({ ...instance, rules }, {});
  if (!compiled.identical) {
    throw refusal.conflict`The ${noun.agents} have values of their own, so there is no load to even out. Use ${job("solve")}, which also keeps the moves few.`;
  }
  const asked = definition.within ?? (maxMoves === undefined ? USUAL_SHARE : 0);
  const within = asked === Infinity ? asked : readShare(asked);
  if (!(within >= 0)) throw unusable(setting("within"), definition.within, 'Give a share, such as 0.05 or "5%".');
  const rounder = new Rounder();
  const cost = definition.moveCost ? costsOf(instance, definition.moveCost, rounder) : undefined;
  if (maxMoves !== undefined && !(typeof maxMoves === "number" && maxMoves >= 0 && maxMoves < Infinity))
    throw unusable(setting("maxMoves"), maxMoves, "Give a number, 0 or more.");
  return {
    problem: { ...compiled, moveCosts: cost?.costs, notes: [...(compiled.notes ?? []), ...rounder.notes()] },
    rules,
    within: Math.min(within, LARGEST_SHARE),
    maxMoves,
    costName: cost?.name,
    exponent: cost?.exponent ?? 0,
  };
}

/** The problem with a limit on the moves, in the user's own units. */
export function limitedTo({ problem, exponent }: RebalanceProblem, maxMoves: number | undefined): Problem {
  const limit = readDecimal(maxMoves);
  return limit ? withMaxMoves(problem, Math.min(2 ** 52, stepsIn(limit, exponent, "down"))) : problem;
}

/** Moves as the search counts them, in the user's own units. */
export function inUsersUnits({ exponent }: RebalanceProblem, moves: number): number {
  return Number(formatDecimal(moves, exponent));
}
