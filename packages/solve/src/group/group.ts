import type { Grouped, GroupResult, Roster } from "@fairdim/model";
import {
  agentClasses,
  capacityShortfall,
  checkOptions,
  compileRoster,
  describeConstraint,
  formatThousands,
  GROUP_WORDS,
  type GroupProblem,
  groupGoals,
  judgeOwners,
  oneOf,
  type Problem,
  quoteList,
  Random,
  revivedRoster,
  withGroupsOf,
  withSizes,
  word,
} from "@fairdim/model/internal";
import { Lots, type ObjectiveSearch } from "@fairdim/search/internal";
import { clashOf } from "../bounds/explain-no.js";
import { withoutMisplacedRules } from "../objects/misplaced-rules.js";
import { ObjectList } from "../objects/object-list.js";
import type { Run } from "../run.js";
import { cutShort, startRun } from "../run.js";
import { runGoals } from "../run-goals.js";
import { TUNING } from "../tuning.js";
import { drawRequestOf, drawSplits } from "./draw.js";
import { firstSplit } from "./first-split.js";
import { GROUP_OPTIONS, type GroupOptions, type GroupSearchOptions, SEARCH_OPTIONS } from "./options.js";
import { rosterOf } from "./roster-of.js";

/** A result, with the caller's own objects. */
export type Grouping<Item> = GroupResult & {
  /** Each group's objects, in the order of the groups and of the list. Empty if there is no split: see `status`. */
  groups: Item[][];
  /** Those that are in no group. */
  sittingOut: Item[];
  /** What was grouped, for a report or for `group` again, also after `JSON.stringify`. Its `rows` are the objects' names. */
  roster: Roster;
};

/** An exhaustive search fills interchangeable groups in one order. Which of them is which is drawn at random. */
function relabelled(problem: Problem, owners: Int32Array, random: Random): Int32Array {
  const classes = agentClasses(problem);
  const byClass = (groups: number[]): number[] => groups.sort((a, b) => classes[a] - classes[b]);
  const drawn = byClass(random.shuffle([...classes.keys()]));
  const labels = new Map(byClass([...classes.keys()]).map((group, at) => [group, drawn[at]]));
  return owners.map((group) => labels.get(group) ?? group);
}

/** Sentences on the columns whose values the search saw rounded. */
function onRounding({ numbers, agentCount, leftover }: GroupProblem, proven: boolean): string[] {
  const rounded = numbers.filter(({ roundedTo }) => roundedTo);
  if (rounded.length === 0 || (agentCount === 1 && !leftover)) return [];
  const parts = formatThousands(10 ** Math.floor(Math.log10(rounded[0].roundedTo as number)));
  const where = quoteList(rounded.map(({ name }) => name));
  return [
    `The ${proven ? "proof is for" : "search used"} values rounded to 1 part in ${parts} of their range, in ${where}.`,
  ];
}

async function groupRoster(given: Roster, options: GroupSearchOptions, whole: Run): Promise<GroupResult> {
  const started = Date.now();
  const match = oneOf(options.match, ["auto", "averages", "spreads"], "match");
  const wishOrder = oneOf(options.wishes, ["first", "all"], "wishes");
  const request = drawRequestOf(options, given);
  // A draw has no goals, so its sizes are rules.
  const compile = (each: Roster): GroupProblem => (request ? withSizes(compileRoster(each)) : compileRoster(each));
  const source = compile(given);
  const run = { ...whole, deadline: whole.deadline - source.values.length / TUNING.measuredValues };
  for (const note of source.notes ?? []) run.notes.add(note);
  const start = await firstSplit(given, source, run, compile);
  const { roster, problem } = start;
  if ("bounds" in start) {
    if (!start.bounds.impossible) return { version: 1, status: "unknown", ...cutShort(run), notes: [...run.notes] };
    const names = { agents: roster.groups, items: roster.rows };
    const clash = (await clashOf(problem, run)).map((rule) => describeConstraint(names, rule, GROUP_WORDS));
    const shortfall = capacityShortfall(problem);
    if (shortfall) clash.push(word(shortfall.reason(names), GROUP_WORDS));
    return { version: 1, status: "infeasible", clash, notes: [...run.notes] };
  }

  const resultOf = (owners: Int32Array, proven: boolean, ended: boolean): Grouped => {
    const { version, status: _status, ...judged } = judgeOwners(roster, problem, owners);
    if (judged.brokenRules) throw new Error("A split failed its final check. This is a bug in fairdim.");
    return {
      version,
      status: proven ? "optimal" : "feasible",
      match,
      ...(judged.wishes && { wishOrder }),
      seed: run.seed,
      ...judged,
      ...(judged.otherSizes && { otherSizes: { proven: proven || Lots.of(withSizes(problem)).contradictory } }),
      ...(ended ? {} : cutShort(run)),
      notes: [...run.notes, ...onRounding(problem, proven)],
    };
  };
  if (request) {
    const drawn = await drawSplits(roster, problem, request, match, run);
    if (drawn) return { ...resultOf(drawn.owners, false, drawn.ended), ...drawn.fields };
    return { version: 1, status: "unknown", draw: { share: request.share }, ...cutShort(run), notes: [...run.notes] };
  }

  const onGain = ({ incumbent: { value, objective } }: ObjectiveSearch): void => {
    // The stage for the choices has no figure for the averages.
    if (!objective.hold) options.onProgress?.({ averageGap: value, seconds: (Date.now() - started) / 1000 });
  };
  const goals = groupGoals(problem, match, wishOrder);
  const exhaustive = goals.find(({ kind }) => kind === "choices");
  const { best, stages, ended } = await runGoals(problem, start, { goals, exhaustive, onGain }, run);
  const [first] = stages;
  const proven = stages.every((stage) => stage.proven);
  const isSmall = proven && first.objective.symmetric && problem.agentCount <= TUNING.relabelledGroups;
  const result = resultOf(
    isSmall ? relabelled(problem, best.owners, new Random(run.seed, 4)) : best.owners,
    proven,
    ended,
  );
  if (result.choices && first.proven) Object.assign(result.choices, { proven: true }, first.exact || { exact: false });
  return result;
}

/**
 * Puts the rows of a table into groups that are alike. In order, it keeps the rules, evens the sizes, gives each group its due of
 * every category, meets a wish for each, and then narrows the largest gap between the groups' averages, the next largest, and so
 * on. It runs on the calling thread in short turns, and the same seed gives the same split unless time runs out.
 *
 * @throws InputError (as a rejection) if a rule or an option is malformed.
 */
export function group(roster: Roster, options?: GroupSearchOptions): Promise<GroupResult>;
/**
 * Puts objects, or names, into groups that are alike. It gives the same objects back, and changes none of them.
 *
 * @throws InputError (as a rejection) if an object, a rule or an option is malformed.
 * @example
 * const players = [{ rating: 90 }, { rating: 70 }, { rating: 60 }, { rating: 40 }];
 * const { groups } = await group(players, { groups: 2, columns: ["rating"] });
 * console.log(groups.map(([one, other]) => one.rating + other.rating).join()); // → 130,130
 */
// The compiler explains a mistake by the last overload, so this one comes last.
export function group<Item extends object | string>(
  items: readonly Item[],
  options: GroupOptions<Item>,
): Promise<Grouping<Item>>;
export async function group<Item extends object | string>(
  input: readonly Item[] | Roster,
  given: GroupOptions<Item> = {},
): Promise<GroupResult> {
  const [options, misplaced] = withoutMisplacedRules(given);
  const isRoster = Array.isArray((input as Roster | undefined)?.columns) && "rows" in input;
  const slips = checkOptions<GroupSearchOptions>(options, isRoster ? SEARCH_OPTIONS : GROUP_OPTIONS, {
    agents: 'Write "groups" instead.',
  });
  const run = startRun({ timeLimit: options.timeLimit, seed: options.seed, signal: options.signal }, [
    ...misplaced,
    ...slips,
  ]);
  if (isRoster) return groupRoster(revivedRoster(input as Roster), options, run);
  const list = new ObjectList(input as readonly Item[], options.id);
  const roster = rosterOf(list, options, run.notes);
  const result = await groupRoster(roster, options, run);
  const split = "allocation" in result ? result : undefined;
  const groups = split ? withGroupsOf(roster, split).groups.map((name) => list.objectsOf(split.allocation[name])) : [];
  const placed = new Set(Object.values(split?.allocation ?? {}).flat());
  const sittingOut = list.objectsOf(split ? list.names.filter((name) => !placed.has(name)) : []);
  return { ...result, groups, sittingOut, roster } as Grouping<Item>;
}
