import {
  checkOptions,
  EVERYTHING,
  isCrowd,
  lazyProperty,
  mergeKeepingGetters,
  type Removal,
} from "@fairdim/model/internal";
import type { Reading } from "../../common/reading.js";
import { readingOf, type Subject } from "../../read/subject.js";
import { agentSentence, envySentence, type Voice } from "./agent-sentences.js";
import { auditSection } from "./audit.js";
import { averagesSection } from "./averages.js";
import { leftoverSection, movesSection } from "./changes.js";
import type { AgentReport, Envy, EnvyMatrix, ExplainOptions, Explanation } from "./explanation.js";
import { describeInput } from "./input-summary.js";
import { paymentsSection } from "./payments.js";
import { Standing } from "./standing.js";
import { detailsOf, evenerOf, type Outcome, solutionOf, termOf, verdictOf } from "./verdict.js";

/** An envy before its details are worked out. */
interface Ranked {
  agent: number;
  other: number;
  removed: number;
  before: number;
  removals: Removal[];
}

type Figures = Pick<Explanation, "agents" | "envies" | "envyCount" | "matrix">;

function worstFirst(a: Ranked, b: Ranked): number {
  return b.removed - a.removed || b.before - a.before || a.agent - b.agent || a.other - b.other;
}

/** Fills one agent's row of the matrix, if there is one, and returns its envies, the worst first. */
function compare(standing: Standing, agent: number, matrix?: EnvyMatrix): Ranked[] {
  const { criterion, agentCount } = standing.problem;
  const byOther = standing.removalsBy(agent);
  const envies: Ranked[] = [];
  for (const rows of Object.values(matrix ?? {})) rows.push([]);
  for (let column = 0; column < (criterion === "envy" ? agentCount : 1); column++) {
    const other = criterion === "envy" ? column : EVERYTHING;
    const removals = byOther.get(other) ?? [];
    const [before, after] = other === agent ? [0, 0] : standing.worstGaps(agent, other, removals);
    const removed = removals.reduce((most, { items }) => Math.max(most, items.length), 0);
    matrix?.before[agent].push(before);
    matrix?.after[agent].push(after);
    matrix?.removed[agent].push(removed);
    if (before > 0) envies.push({ agent, other, removed, before, removals });
  }
  return envies.sort(worstFirst);
}

function figuresOf({ instance, members, copies }: Reading, standing: Standing, mostEnvies: number): Figures {
  const { problem, ledger } = standing;
  const voice: Voice = {
    problem,
    labels: instance.agents.map((name) => (/^\d+$/.test(name) ? `Agent ${name}` : name)),
    families: members !== undefined,
    numberedItems: !copies && instance.items.every((name) => /^\d+$/.test(name)),
  };
  const detail = ({ agent, other, removed, before, removals }: Ranked): Omit<Envy, "sentence"> => ({
    agent,
    ...(other !== EVERYTHING && { other }),
    removed,
    before,
    dimensions: standing.comparisons(agent, other, removals),
  });
  /** Each agent's worst envy, and how many it has. */
  const summaries: [Ranked | undefined, number][] = [];
  const enviesOf = (agent: number, matrix?: EnvyMatrix): Ranked[] => {
    const own = compare(standing, agent, matrix);
    summaries[agent] = [own[0], own.length];
    return own;
  };
  // A short report on a crowd shows few of its pairs, so they are compared only when their figures are read.
  const lazy = isCrowd(problem);
  const matrix: EnvyMatrix = { before: [], after: [], removed: [] };
  const fillMatrix = (): EnvyMatrix => {
    if (lazy) for (const agent of instance.agents.keys()) enviesOf(agent, matrix);
    return matrix;
  };
  const comparePairs = (): Pick<Figures, "envies" | "envyCount"> => {
    let worst: Ranked[] = [];
    let envyCount = 0;
    for (const agent of instance.agents.keys()) {
      const own = enviesOf(agent, lazy ? undefined : matrix);
      envyCount += own.length;
      worst.push(...own.slice(0, mostEnvies));
      if (worst.length > 4 * mostEnvies) worst = worst.sort(worstFirst).slice(0, mostEnvies);
    }
    worst = worst.sort(worstFirst).slice(0, mostEnvies);
    // The ledger adds up one agent's values at a time, so details are worked out in the agents' order.
    const details = new Map(worst.toSorted((a, b) => a.agent - b.agent).map((ranked) => [ranked, detail(ranked)]));
    const envies = worst.map((ranked) => {
      const envy = details.get(ranked) as Omit<Envy, "sentence">;
      return { ...envy, sentence: envySentence(envy, voice) };
    });
    return { envies, envyCount };
  };
  const all = lazyProperty("pairs", comparePairs, lazy);
  const agents = instance.agents.map((name, agent): AgentReport => {
    const report = {
      name,
      label: voice.labels[agent],
      due: problem.weights[agent] / problem.weightSum,
      itemCount: ledger.bundle(agent).length,
      items: standing.names(ledger.bundle(agent)),
      holdings: standing.holdings(agent),
    };
    const sentence = (): string => {
      if (!summaries[agent]) enviesOf(agent);
      const [worst, count] = summaries[agent];
      return agentSentence(report, worst && detail(worst), count, voice);
    };
    return mergeKeepingGetters(report, lazyProperty("sentence", sentence, lazy));
  });
  return mergeKeepingGetters(
    { agents },
    lazyProperty("envies", () => all.pairs.envies, lazy),
    lazyProperty("envyCount", () => all.pairs.envyCount, lazy),
    lazyProperty("matrix", fillMatrix, lazy),
  );
}

/**
 * Turns a result of `solve` or `check` into sentences and figures, which every report renders. It searches for
 * nothing: the verdict and the items that end each envy are the result's own.
 *
 * @throws InputError if the result names an item or agent that the instance lacks.
 */
export function explain(subject: Subject, result: Outcome, options: ExplainOptions = {}): Explanation {
  const slips = checkOptions(options, { mostEnvies: "any" });
  const { mostEnvies = 2500 } = options;
  const reading = readingOf(subject, result);
  const { dimensions } = reading.instance;
  const { doubts = [] } = reading;
  const solution = solutionOf(result);
  const standing = solution && new Standing(reading, result, solution);
  const figures: Figures = standing
    ? figuresOf(reading, standing, mostEnvies)
    : { agents: [], envies: [], envyCount: 0, matrix: { before: [], after: [], removed: [] } };
  const labels = figures.agents.map(({ label }) => label);
  const sections = standing
    ? [
        ...(result.rules?.equalSizes ? averagesSection(reading, figures.agents) : []),
        ...paymentsSection(reading, standing, solution, labels),
        ...movesSection(reading, standing, result.rules?.from),
        ...leftoverSection(reading, standing, !("brokenRules" in result && result.brokenRules.length > 0)),
        ...auditSection(reading, standing, figures.agents, "audit" in result ? result.audit : undefined),
      ]
    : [];
  const evener = evenerOf(result);
  const words = {
    ...verdictOf(result, dimensions.length),
    ...(solution && { term: termOf(result, solution.c) }),
    details: [...detailsOf(result, reading.instance.identical), ...doubts],
    ...(evener && { evener }),
    sections,
    input: describeInput(reading),
    notes: [...slips, ...reading.notes.filter((note) => !doubts.includes(note))],
    criterion: result.criterion,
    dimensions: [...dimensions],
  };
  return mergeKeepingGetters(words, figures);
}
