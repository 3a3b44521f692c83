import {
  type Allocation,
  type Certificate,
  type Criterion,
  createInstance,
  type Definition,
  type Instance,
  type InstanceInput,
  type Notion,
  type Rules,
} from "@fairdim/model";
import {
  checkOptions,
  compile,
  confirm,
  DEFINITION_OPTIONS,
  nameAnswer,
  type Problem,
  refusal,
  rulesInForce,
  withNotes,
} from "@fairdim/model/internal";
import { allocate } from "./allocate.js";
import { evenRounding } from "./even-rounding.js";
import { bestGuarantee, type Guarantee, guaranteeOf } from "./guarantee.js";
import { iterativeRelaxation } from "./iterative-relaxation.js";
import { iterativeRounding } from "./iterative-rounding.js";
import { manyAgents } from "./many-agents.js";
import type { Method } from "./method.js";
import { pairedItems } from "./paired-items.js";
import { reserveItems } from "./preassignment.js";
import { rankedBlocks } from "./ranked-blocks.js";
import { roundRobin } from "./round-robin.js";
import { sharedDimension } from "./shared-dimension.js";
import { twoAgents, twoIdenticalAgents } from "./two-agents.js";

/** An allocation with a bound that holds for every instance. It can go to `verifyCertificate` as it is. */
export interface Guaranteed {
  /** The c that the algorithm is proven to reach, under the definition below. */
  guarantee: number;
  /** The result that proves it, such as `Theorem 7`. */
  source: string;
  notion: Notion;
  criterion: Criterion;
  chores: boolean;
  /** The rules that were in force. */
  rules?: Rules;
  /** The certificate proves this allocation fair up to c items. At most `guarantee`. */
  c: number;
  allocation: Allocation;
  certificate: Certificate;
  /** Options that were ignored and values that were rounded. Absent if there are none. */
  notes?: string[];
}

/** The items that Algorithm 1 sets aside. */
export interface Preassignment {
  /** Agent → dimension → the items Z_{i,k}. */
  reserved: Record<string, Record<string, string[]>>;
  /** The items R that are left for the polytope. */
  remaining: string[];
  /** Options that were ignored and values that were rounded. Absent if there are none. */
  notes?: string[];
}

function prepare(method: Method | "best", instance: Instance, definition: Definition): [Problem, Guarantee] {
  const own: Definition = method === "best" ? {} : method;
  const { notion = own.notion, criterion = own.criterion } = definition;
  const problem = compile(instance, { ...definition, notion, criterion });
  const guarantee = method === "best" ? bestGuarantee(problem) : guaranteeOf(method, problem);
  if ("method" in guarantee) return [problem, guarantee];
  throw refusal.unsupported`${guarantee.reason}`;
}

async function run(
  method: Method | "best",
  input: Instance | InstanceInput,
  definition: Definition = {},
): Promise<Guaranteed> {
  const slips = checkOptions(definition, DEFINITION_OPTIONS);
  const instance = createInstance(input);
  const [problem, guarantee] = prepare(method, instance, definition);
  const allocated = await allocate(problem, guarantee, Infinity);
  if (allocated.status !== "found" && allocated.why === "memory") throw refusal.tooLarge`${allocated.reason}`;
  const answer = nameAnswer(instance, problem, confirm(problem, guarantee.c, allocated, Infinity));
  const { source } = guarantee.method;
  if (answer.status !== "found") throw new Error(`No allocation came of ${source}: ${JSON.stringify(answer)}`);
  const { notion, criterion, chores } = problem;
  const { c, allocation, certificate } = answer;
  const rules = rulesInForce(instance, definition);
  const promise = { guarantee: guarantee.c, source, notion, criterion, chores, ...(rules && { rules }) };
  return withNotes<Guaranteed>({ ...promise, c, allocation, certificate }, slips, problem.notes);
}

/**
 * Runs the algorithm with the smallest `guarantee` for the instance and the definition, which by default is strong
 * envy-freeness. With m items, dealing them out evenly counts as an algorithm with the guarantee ⌈m/n⌉.
 *
 * @throws InputError if no algorithm can honour a rule, or the linear program would be too large.
 */
export function allocateWithBestGuarantee(
  instance: Instance | InstanceInput,
  definition?: Definition,
): Promise<Guaranteed> {
  return run("best", instance, definition);
}

/**
 * Strong sEFℓ for two agents, and strong sEF(⌊ℓ/2⌋ + 1) if they value alike, for goods or chores. It walks along the
 * edges of the polytope to a point whose split items fall to both agents about equally. The walk always ends, but has
 * no polynomial bound on its steps.
 *
 * @throws InputError unless there are two agents and no rule, unequal entitlements included.
 */
export function allocateByEdgeWalk(instance: Instance | InstanceInput, definition?: Definition): Promise<Guaranteed> {
  return run(evenRounding, instance, definition);
}

/**
 * Strong sEF(2ℓ² + 2nℓ) for goods among any number of agents, and strong sEF(2ℓ² + 2ℓ) for goods or chores among agents
 * who value alike. Each agent reserves 2ℓ² items. Equations keep the bundles equal in the rest, and a bundle drops its
 * equations once it has parts of only a few items.
 *
 * @throws InputError for chores among agents who differ, any rule, or a linear program that would be too large.
 */
export function allocateByRelaxation(instance: Instance | InstanceInput, definition?: Definition): Promise<Guaranteed> {
  return run(iterativeRelaxation, instance, definition);
}

/**
 * Weak sEF1 for any number of agents and two dimensions, one of which they all value alike, such as a market price
 * (Barman, Ebadian, Latifian and Shah, arXiv:2410.23137). Every bundle gets one item of each n in that ranking.
 *
 * @throws InputError unless there are two such dimensions and no rule, and for chores among agents who differ.
 */
export function allocateWithSharedDimension(
  instance: Instance | InstanceInput,
  definition?: Definition,
): Promise<Guaranteed> {
  return run(sharedDimension, instance, definition);
}

/**
 * Strong sEF(2ℓ−1) for two agents (Kawase, Roy and Sanpui, Theorem 7), with any entitlements, for goods or chores.
 *
 * A vertex of the envy-free polytope splits at most 2ℓ−1 items. Each goes to the agent who has more of it for its
 * entitlement, and those items end the envy.
 *
 * @throws InputError unless there are two agents and no rule other than entitlements.
 */
export function allocateTwoAgents(instance: Instance | InstanceInput, definition?: Definition): Promise<Guaranteed> {
  return run(twoAgents, instance, definition);
}

/**
 * Strong sEFℓ for two agents who value alike (Theorem 8), with any entitlements, for goods or chores.
 * It rounds as Theorem 7 does, from a vertex that splits at most ℓ items.
 *
 * @throws InputError unless there are two such agents and no rule other than entitlements.
 */
export function allocateTwoIdenticalAgents(
  instance: Instance | InstanceInput,
  definition?: Definition,
): Promise<Guaranteed> {
  return run(twoIdenticalAgents, instance, definition);
}

/**
 * Strong sEFc for any number of agents (Theorem 9), with c = (n−1)ℓ + (n−1)²ℓ², which is below the paper's n²ℓ².
 * For chores among agents who value differently, c = (n−1)ℓ + (n−1)³ℓ².
 *
 * It reserves items by `preassignItems`, takes a vertex of the envy-free polytope of the rest, and deals out the split
 * items. As in the paper, nc items or fewer are simply dealt out evenly.
 *
 * @throws InputError if there is a rule, unequal entitlements included, or the linear program would be too large.
 */
export function allocateManyAgents(instance: Instance | InstanceInput, definition?: Definition): Promise<Guaranteed> {
  return run(manyAgents, instance, definition);
}

/**
 * EF1 in one dimension, for any agents and entitlements, for goods or chores. Agents take turns to pick, as often as
 * their entitlements say. With one dimension the weak and strong notions are the same.
 *
 * @throws InputError unless there is one dimension and no rule other than entitlements.
 */
export function allocateRoundRobin(instance: Instance | InstanceInput, definition?: Definition): Promise<Guaranteed> {
  return run(roundRobin, instance, definition);
}

/**
 * Weak sEF1 for two agents and two dimensions, for goods or chores. Bu et al. showed that it exists, and the method is
 * Gölz and Yaghoubizade's (arXiv:2508.13432, Theorem 3.1): pair the items, and round a vertex that splits two pairs.
 *
 * @throws InputError unless there are two agents, two dimensions and no rule.
 */
export function allocateByPairing(instance: Instance | InstanceInput, definition?: Definition): Promise<Guaranteed> {
  return run(pairedItems, instance, definition);
}

/**
 * Weak sEF1 for any number of agents who value alike in two dimensions, for goods or chores. Each dimension's ranking
 * is cut into blocks of n, and König's edge colouring gives every agent one item of every block.
 *
 * @throws InputError unless the agents value alike, in two dimensions, and there is no rule.
 */
export function allocateByColouring(instance: Instance | InstanceInput, definition?: Definition): Promise<Guaranteed> {
  return run(rankedBlocks, instance, definition);
}

/**
 * Strong sPROP(2ℓ) for any agents and entitlements, for goods or chores. At a vertex where everybody has a due share,
 * some agent has parts of at most 2ℓ items. It retires with them as its certificate, and the rest go on.
 *
 * @throws InputError for the criterion `envy`, a rule other than entitlements, or a linear program that is too large.
 */
export function allocateProportionally(
  instance: Instance | InstanceInput,
  definition?: Definition,
): Promise<Guaranteed> {
  return run(iterativeRounding, instance, definition);
}

/**
 * Algorithm 1, the first step of Theorem 9. For each agent and dimension in turn, it reserves the (n−1)²ℓ items left
 * that the agent values most, the earliest among equals, until none is left. They make up for what rounding takes.
 * For chores among agents who value differently, an agent's reserve has that many by each other agent's ranking.
 *
 * @throws InputError if the instance has a rule, unequal entitlements included.
 */
export function preassignItems(
  input: Instance | InstanceInput,
  options: Pick<Definition, "chores"> = {},
): Preassignment {
  const slips = checkOptions(options, { chores: "any" });
  const { chores } = options;
  const instance = createInstance(input);
  const { agents, items, dimensions } = instance;
  const [problem] = prepare(manyAgents, instance, { chores });
  const reserves = reserveItems(problem, Infinity);
  const taken = new Set(reserves.flat(2));
  const named = (agent: number): Record<string, string[]> =>
    Object.fromEntries(dimensions.map((dimension, k) => [dimension, reserves[agent][k].map((item) => items[item])]));
  const result: Preassignment = {
    reserved: Object.fromEntries(agents.map((name, agent) => [name, named(agent)])),
    remaining: items.filter((_, item) => !taken.has(item)),
  };
  return withNotes(result, slips, problem.notes);
}
