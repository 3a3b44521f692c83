import type { Definition, Solution } from "@fairdim/model";
import {
  ALL_DIMENSIONS,
  type Claim,
  capitalised,
  claimOf,
  compile,
  EVERYTHING,
  envyOf,
  formatDecimal,
  Ledger,
  type Listing,
  listingOf,
  type Problem,
  type Removal,
} from "@fairdim/model/internal";
import { listingIn, ownersIn } from "../../common/positions.js";
import type { Reading } from "../../common/reading.js";
import { formatThousands, withUnit } from "../../common/wording.js";
import type { Words } from "../words.js";
import type { AgentFigures, Amount, Comparison, Holding } from "./explanation.js";

/** How many copies of each item a bundle holds, by the item's position before copying. */
export function countCopies(of: Int32Array, items: Iterable<number>): Map<number, number> {
  const counts = new Map<number, number>();
  for (const item of items) counts.set(of[item], (counts.get(of[item]) ?? 0) + 1);
  return counts;
}

/** Items for display, with copies counted. A single copy reads `1 × chair` only with `countsOnes`. */
export function itemNames({ copies, instance }: Reading, items: Iterable<number>, countsOnes = false): string[] {
  if (!copies) return Array.from(items, (item) => instance.items[item]);
  return [...countCopies(copies.of, items)].map(
    ([item, count]) => `${count > 1 || countsOnes ? `${formatThousands(count)} × ` : ""}${copies.names[item]}`,
  );
}

/** `Agent 3` for an agent called `3`. */
export function labelOf(name: string, { agent }: Words): string {
  return /^\d+$/.test(name) ? `${capitalised(agent)} ${name}` : name;
}

/** The figures of one allocation, in the user's own units. Ask about one agent after another, as with a `Ledger`. */
export class AllocationFigures {
  readonly problem: Problem;
  readonly ledger: Ledger;
  readonly reading: Reading;
  readonly words: Words;
  /** Where nobody has two copies of anything, a list has no need of `1 ×`. */
  private readonly countsOnes: boolean;
  private readonly listing: Listing;

  constructor(
    reading: Reading,
    definition: Definition,
    solution: Pick<Solution, "allocation"> & Partial<Solution>,
    words: Words,
  ) {
    const { instance } = reading;
    const { units, items, dimensions, identical } = instance;
    // Compiling divides each agent's values by their common factor. A report shows the user's own amounts, so the
    // undivided values are put back, which changes no verdict.
    const compiled = compile(instance, definition);
    const stride = identical ? 0 : items.length * dimensions.length;
    const totals = new Float64Array(compiled.totals.length);
    for (let agent = 0, l = dimensions.length; agent < instance.agents.length; agent++) {
      if (identical && agent > 0) totals.copyWithin(agent * l, 0, l);
      else for (let at = 0; at < items.length * l; at++) totals[agent * l + (at % l)] += units[agent * stride + at];
    }
    this.reading = reading;
    this.words = words;
    this.problem = { ...compiled, values: units, stride, totals };
    this.ledger = new Ledger(this.problem, ownersIn(instance, solution.allocation));
    this.listing = listingOf(solution, instance) ?? listingIn(instance, solution.certificate ?? []);
    const { copies } = reading;
    const hasTwo = (bundle: Int32Array): boolean =>
      bundle.some((item, at) => copies?.of[item] === copies?.of[bundle[at - 1]]);
    this.countsOnes = copies !== undefined && instance.agents.some((_, agent) => hasTwo(this.ledger.bundle(agent)));
  }

  /** The agent's own names for the dimensions. */
  private labels(agent: number): readonly string[] {
    return this.reading.members?.[agent] ?? this.reading.instance.dimensions;
  }

  /** Items for display, with copies counted. */
  names(items: Iterable<number>): string[] {
    return itemNames(this.reading, items, this.countsOnes);
  }

  /** Whole units of an agent's values as an exact decimal. */
  decimal(agent: number, dimension: number, units: number): string {
    const { exponents, identical, dimensions } = this.reading.instance;
    return formatDecimal(units, exponents[(identical ? 0 : agent) * dimensions.length + dimension]);
  }

  private written(agent: number, dimension: number, units: number): Amount {
    const text = this.decimal(agent, dimension, units);
    return { value: Number(text), text: withUnit(text, this.reading.units?.[dimension]) };
  }

  private amount(agent: number, bundle: number, dimension: number): Amount {
    return this.written(agent, dimension, this.ledger.value(agent, bundle, dimension));
  }

  private sumOf(agent: number, dimension: number, items: Iterable<number>): number {
    const { values, stride, dimensionCount } = this.problem;
    let sum = 0;
    for (const item of items) sum += values[agent * stride + item * dimensionCount + dimension];
    return sum;
  }

  /** What an agent thinks any items are worth. */
  worthOf(agent: number, dimension: number, items: Iterable<number>): Amount {
    return this.written(agent, dimension, this.sumOf(agent, dimension, items));
  }

  /** What each agent got. */
  agents(): AgentFigures[] {
    const { ledger, problem } = this;
    return this.reading.instance.agents.map((name, agent) => ({
      name,
      label: labelOf(name, this.words),
      due: problem.weights[agent] / problem.weightSum,
      itemCount: ledger.bundle(agent).length,
      items: this.names(ledger.bundle(agent)),
      holdings: this.holdings(agent),
    }));
  }

  private holdings(agent: number): Holding[] {
    return this.labels(agent).map((label, dimension) => {
      const total = this.ledger.value(agent, EVERYTHING, dimension);
      const share = total > 0 ? this.ledger.value(agent, agent, dimension) / total : null;
      return { label, ...this.amount(agent, agent, dimension), share };
    });
  }

  /** The certificate's entries for one agent, by the other agent. */
  removalsBy(agent: number): Map<number, Removal[]> {
    const byOther = new Map<number, Removal[]>();
    for (const removal of this.listing(agent)) {
      const known = byOther.get(removal.other);
      if (known) known.push(removal);
      else byOther.set(removal.other, [removal]);
    }
    return byOther;
  }

  /** The envy left once some items are removed, as a share of the total. Its sign is exact. */
  private gap(claim: Claim, dimension: number, removed: readonly number[]): number {
    const { ledger } = this;
    const { agent, heavy, light } = claim;
    const total = ledger.value(agent, EVERYTHING, dimension);
    if (total === 0) return 0;
    const worth = this.sumOf(agent, dimension, removed);
    if (ledger.need(claim, dimension) > worth)
      return Math.max(Number.MIN_VALUE, ledger.envy(claim, dimension) - worth / total);
    const envy = envyOf(claim, ledger.value(agent, heavy, dimension), ledger.value(agent, light, dimension));
    return Math.min(0, (envy - worth) / total);
  }

  /** The largest envy over the dimensions that the agent cares about, before and after the removals. */
  worstGaps(agent: number, other: number, removals: readonly Removal[]): [before: number, after: number] {
    const claim = claimOf(this.problem, agent, other);
    let [before, after] = [-Infinity, -Infinity];
    for (let dimension = 0; dimension < this.problem.dimensionCount; dimension++) {
      if (this.ledger.value(agent, EVERYTHING, dimension) === 0) continue;
      const [gap, items] = [this.gap(claim, dimension, NOTHING), itemsFor(removals, dimension)];
      before = Math.max(before, gap);
      after = Math.max(after, items.length > 0 ? this.gap(claim, dimension, items) : gap);
    }
    return before === -Infinity ? [0, 0] : [before, after];
  }

  comparisons(agent: number, other: number, removals: readonly Removal[]): Comparison[] {
    const claim = claimOf(this.problem, agent, other);
    return this.labels(agent).map((label, dimension) => ({
      label,
      own: this.amount(agent, agent, dimension),
      other: this.amount(agent, other, dimension),
      before: this.gap(claim, dimension, NOTHING),
      after: this.gap(claim, dimension, itemsFor(removals, dimension)),
      items: this.names(itemsFor(removals, dimension)),
    }));
  }
}

const NOTHING: readonly number[] = [];

function itemsFor(removals: readonly Removal[], dimension: number): readonly number[] {
  return (
    removals.find((removal) => removal.dimension === dimension || removal.dimension === ALL_DIMENSIONS)?.items ??
    NOTHING
  );
}
