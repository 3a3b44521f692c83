import type { AgentReport, Envy, Explanation, Reading } from "@fairdim/io";
import { divisionReport, explainWith, formatThousands, rebalancingReport, wordsOf } from "@fairdim/io/internal";
import type { Allocation, CheckResult, RebalanceResult, Result, Rules, Solution } from "@fairdim/model";
import { formatDecimal, ownersOf } from "@fairdim/model/internal";
import { wordingOf } from "../../work/controls.js";
import type { Area, Job } from "../../work/work.js";
import { excerptWithout, type Shown } from "../reader.js";
import { type BundleItem, type DivisionView, FEW_AGENTS, type Format, type MatrixCell, VALUES_SHOWN } from "../view.js";

type Outcome = Result | CheckResult;

let made = 0;

export function solutionIn(outcome: Outcome): Solution | undefined {
  if (outcome.status === "infeasible") return undefined;
  return outcome.status === "unknown" ? outcome.closest : outcome;
}

function rankingOf(agents: AgentReport[], chores: boolean): DivisionView["ranking"] {
  const standingOf = ({ holdings, due }: AgentReport): number => {
    const parts = holdings.flatMap(({ share }) => (share === null ? [] : share / due));
    return parts.reduce((a, b) => (chores ? Math.max(a, b) : Math.min(a, b)), parts[0] ?? 1);
  };
  return agents
    .map((division, agent) => ({ agent, standing: standingOf(division) }))
    .sort((a, b) => (chores ? b.standing - a.standing : a.standing - b.standing));
}

/** One result, explained, and handed to the page a screenful at a time. */
export class ShownDivision implements Shown {
  readonly view: Shown["view"] & { division: DivisionView };
  readonly allocation: Allocation | undefined;
  readonly keepsRules: boolean;
  private readonly reading: Reading;
  private readonly outcome: Outcome | RebalanceResult;
  private readonly ownPins: NonNullable<Rules["pin"]>;
  private readonly explanation: Pick<Explanation, "agents" | "envies" | "matrix">;
  /** Each agent's items, by position, among those whose names contain the query. */
  private filtered: { query: string; bundles: number[][] } | undefined;

  /**
   * @param rules Those that the user set, as against those that the table brings.
   * @param checked For a rebalancing that has an allocation: its check.
   */
  constructor(reading: Reading, outcome: Outcome | RebalanceResult, job: Job, rules: Rules, checked?: CheckResult) {
    const isRebalanced = "job" in outcome;
    const explained = isRebalanced ? checked : outcome;
    const solution = explained && solutionIn(explained);
    this.reading = reading;
    this.outcome = outcome;
    this.keepsRules = !("brokenRules" in outcome && outcome.brokenRules.length > 0);
    this.ownPins = rules.pin ?? {};
    this.allocation = solution?.allocation;
    const empty = { agents: [], envies: [], matrix: { before: [], after: [], removed: [] } };
    this.explanation = explained ? explainWith(wordingOf(job), reading, explained) : empty;
    const { agents, envies } = this.explanation;
    const { chores = false, criterion = "envy" } = explained ?? {};
    const division = {
      criterion,
      dimensions: [...reading.instance.dimensions],
      id: ++made,
      agents: agents.map(({ items: _, ...agent }) => (isRebalanced ? { ...agent, sentence: "" } : agent)),
      ranking: rankingOf(agents, chores),
      chores,
      c: isRebalanced ? undefined : solution?.c,
      alternatives: isRebalanced && "alternatives" in outcome ? outcome.alternatives : undefined,
      checked: "brokenRules" in outcome,
      worst: envies[0] && { row: envies[0].agent, column: envies[0].other ?? 0 },
      worstEnvy: solution?.worstEnvy ?? 0,
    };
    const words = wordsOf(wordingOf(job));
    const report = isRebalanced ? rebalancingReport(reading, outcome, words) : divisionReport(reading, outcome, words);
    this.view = {
      division,
      report: excerptWithout(report, "envies", ...(job === "values" ? [] : ["bundles"])),
    };
  }

  matrix({ top, bottom, left, right }: Area): MatrixCell[][] {
    const { before, after, removed } = this.explanation.matrix;
    return before.slice(top, bottom).map((row, down) =>
      row.slice(left, right).map((envy, across) => ({
        before: envy,
        after: after[top + down][left + across],
        removed: removed[top + down][left + across],
      })),
    );
  }

  /** A cell of the matrix, with its details if it is among the envies that are described in full. */
  pair(row: number, column: number): { row: number; column: number; cell?: MatrixCell; envy?: Envy } {
    const cell = this.matrix({ top: row, bottom: row + 1, left: column, right: column + 1 })[0]?.[0];
    const envy = this.explanation.envies.find(({ agent, other = 0 }) => agent === row && other === column);
    return { row, column, cell, envy };
  }

  bundle(agent: number, query: string, from: number, to: number): { total: number; from: number; items: BundleItem[] } {
    const items = this.bundlesMatching(query)[agent] ?? [];
    return { total: items.length, from, items: items.slice(from, to).map((item) => this.describe(agent, item)) };
  }

  /** The agents who have an item whose name contains the query, or are named so themselves. */
  holders(query: string): number[] {
    const { agents, ranking } = this.view.division;
    const bundles = this.bundlesMatching(query);
    const all = agents.length > FEW_AGENTS ? ranking.map(({ agent }) => agent) : [...agents.keys()];
    return query.trim() === "" ? all : all.filter((agent) => bundles[agent].length > 0);
  }

  text(): string {
    const bundles = this.explanation.agents.map(({ label, items }) => [label, ...items].join("\n"));
    return `${bundles.join("\n\n")}\n`;
  }

  async file(format: Format): Promise<File> {
    return (await import("../file.js")).fileOf(this.reading, this.outcome, format);
  }

  private bundlesMatching(query: string): number[][] {
    if (this.filtered?.query === query) return this.filtered.bundles;
    const { instance } = this.reading;
    const wanted = query.trim().toLowerCase();
    const named = this.view.division.agents.map(({ label }) => label.toLowerCase() === wanted);
    const bundles = instance.agents.map((): number[] => []);
    for (const [item, owner] of this.allocation
      ? ownersOf(instance, this.allocation, instance.rules?.leftover).entries()
      : []) {
      // What is left over is in no bundle.
      if (named[owner] || instance.items[item].toLowerCase().includes(wanted)) bundles[owner]?.push(item);
    }
    this.filtered = { query, bundles };
    return bundles;
  }

  private describe(agent: number, item: number): BundleItem {
    const { items, dimensions, identical, units, exponents, rules } = this.reading.instance;
    const table = identical ? 0 : agent;
    const name = items[item];
    const values = this.view.division.agents[agent].holdings.slice(0, VALUES_SHOWN).map((_, dimension) => {
      const count = units[(table * items.length + item) * dimensions.length + dimension];
      return formatThousands(formatDecimal(count, exponents[table * dimensions.length + dimension]));
    });
    if (!Object.hasOwn(rules?.pin ?? {}, name)) return { name, values };
    return { name, values, pin: Object.hasOwn(this.ownPins, name) ? "own" : "fixed" };
  }
}
