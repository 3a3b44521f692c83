import { type Count, honouring, limitsSizes, type Problem, restrictionsIn } from "@fairdim/model/internal";

const HONOURED = honouring("fixed barred joined count count.orNone nearHome even maximal");

/** How many of a count's items one lot holds. */
export interface Portion {
  readonly count: number;
  amount: number;
}

const NO_PORTIONS: readonly Portion[] = [];

/** The `count` restrictions other than plain size limits. Each is identified by its position in `all`. */
export class Counts {
  readonly all: readonly Count[];
  /** The number of items that each count is about. */
  readonly totals: Int32Array;
  private readonly agentCount: number;
  private readonly agents: (Set<number> | undefined)[];
  private readonly portions: (Portion[] | undefined)[];

  constructor(problem: Problem, lotOf: Int32Array) {
    const { itemCount } = problem;
    this.agentCount = problem.agentCount;
    this.all = restrictionsIn(problem, HONOURED).flatMap((each) =>
      each.kind === "count" && !limitsSizes(each) ? each : [],
    );
    this.totals = Int32Array.from(this.all, ({ items }) => items?.length ?? itemCount);
    this.agents = this.all.map(({ agents }) => agents && new Set(agents));
    this.portions = new Array(this.all.length > 0 ? itemCount : 0);
    for (const [count, { items }] of this.all.entries()) {
      for (const item of items ?? lotOf.keys()) {
        const portions = this.portions[lotOf[item]] ?? [];
        this.portions[lotOf[item]] = portions;
        if (portions.at(-1)?.count === count) portions[portions.length - 1].amount++;
        else portions.push({ count, amount: 1 });
      }
    }
  }

  of(lot: number): readonly Portion[] {
    return this.all.length === 0 ? NO_PORTIONS : (this.portions[lot] ?? NO_PORTIONS);
  }

  /** The items that an agent who holds this many must still get. */
  lacking(count: number, agent: number, held: number): number {
    const { min, orNone } = this.all[count];
    return held >= min || (orNone && held === 0) || !this.binds(count, agent) ? 0 : min - held;
  }

  /** The items that an agent who holds this many must give up. */
  surplus(count: number, agent: number, held: number): number {
    const { max } = this.all[count];
    return held <= max || !this.binds(count, agent) ? 0 : held - max;
  }

  /** Whether the count applies to this holder. None applies to the leftovers. */
  private binds(count: number, agent: number): boolean {
    return this.agents[count]?.has(agent) ?? agent < this.agentCount;
  }
}
