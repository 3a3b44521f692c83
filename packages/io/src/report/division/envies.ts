import { EVERYTHING, type Removal } from "@fairdim/model/internal";
import { agentSentence, envySentence, type SentenceContext } from "./agent-sentences.js";
import type { AgentFigures, Envy, EnvyMatrix } from "./explanation.js";
import type { AllocationFigures } from "./figures.js";

/** An envy before its details are worked out. */
interface Ranked {
  agent: number;
  other: number;
  removed: number;
  before: number;
  removals: Removal[];
}

function worstFirst(a: Ranked, b: Ranked): number {
  return b.removed - a.removed || b.before - a.before || a.agent - b.agent || a.other - b.other;
}

/** Who envies whom. A short report on many agents shows few of their pairs, so pairs are compared only when needed. */
export class Envies {
  private readonly figures: AllocationFigures;
  private readonly context: SentenceContext;
  /** For each agent that has been compared, its worst envy and how many it has. */
  private readonly summaries: [Ranked | undefined, number][] = [];
  /** How many of the worst envies a pass over all pairs keeps, and what the last such pass found. */
  private kept: number;
  private ranking?: { worst: Ranked[]; count: number };

  constructor(figures: AllocationFigures, context: SentenceContext, kept: number) {
    this.figures = figures;
    this.context = context;
    this.kept = kept;
  }

  get count(): number {
    return (this.ranking ?? this.compareAll()).count;
  }

  worst(most: number): Envy[] {
    if (most > this.kept) [this.kept, this.ranking] = [most, undefined];
    const worst = (this.ranking ?? this.compareAll()).worst.slice(0, most);
    // The ledger adds up one agent's values at a time, so details are worked out in the agents' order.
    const details = new Map(worst.toSorted((a, b) => a.agent - b.agent).map((one) => [one, this.detail(one)]));
    return worst.map((ranked) => {
      const envy = details.get(ranked) as Omit<Envy, "sentence">;
      return { ...envy, sentence: envySentence(envy, this.context) };
    });
  }

  matrix(): EnvyMatrix {
    const matrix: EnvyMatrix = { before: [], after: [], removed: [] };
    this.compareAll(matrix);
    return matrix;
  }

  sentenceOn(agent: number, figures: AgentFigures): string {
    if (!this.summaries[agent]) this.compare(agent);
    const [worst, count] = this.summaries[agent];
    return agentSentence(figures, worst && this.detail(worst), count, this.context);
  }

  private detail({ agent, other, removed, before, removals }: Ranked): Omit<Envy, "sentence"> {
    const dimensions = this.figures.comparisons(agent, other, removals);
    return { agent, ...(other !== EVERYTHING && { other }), removed, before, dimensions };
  }

  /** Fills one agent's row of the matrix, if there is one, and returns its envies, the worst first. */
  private compare(agent: number, matrix?: EnvyMatrix): Ranked[] {
    const { criterion, agentCount } = this.figures.problem;
    const byOther = this.figures.removalsBy(agent);
    const envies: Ranked[] = [];
    for (const rows of Object.values(matrix ?? {})) rows.push([]);
    for (let column = 0; column < (criterion === "envy" ? agentCount : 1); column++) {
      const other = criterion === "envy" ? column : EVERYTHING;
      const removals = byOther.get(other) ?? [];
      const [before, after] = other === agent ? [0, 0] : this.figures.worstGaps(agent, other, removals);
      const removed = removals.reduce((most, { items }) => Math.max(most, items.length), 0);
      matrix?.before[agent].push(before);
      matrix?.after[agent].push(after);
      matrix?.removed[agent].push(removed);
      if (before > 0) envies.push({ agent, other, removed, before, removals });
    }
    this.summaries[agent] = [envies.sort(worstFirst)[0], envies.length];
    return envies;
  }

  private compareAll(matrix?: EnvyMatrix): { worst: Ranked[]; count: number } {
    let [worst, count]: [Ranked[], number] = [[], 0];
    for (let agent = 0; agent < this.figures.problem.agentCount; agent++) {
      const own = this.compare(agent, matrix);
      count += own.length;
      worst.push(...own.slice(0, this.kept));
      if (worst.length > 4 * this.kept) worst = worst.sort(worstFirst).slice(0, this.kept);
    }
    this.ranking = { worst: worst.sort(worstFirst).slice(0, this.kept), count };
    return this.ranking;
  }
}
