import type { Run } from "./records.js";
import { LABELS, type Solver } from "./task.js";

/** All the runs on one instance, with each claim held against the others. */
export interface Standing {
  name: string;
  /** The least c that any allocation is known to reach. */
  bestKnown?: number;
  /** A run whose lower bound is contradicted has `wrong` set, and its bound taken back to 0. */
  runs: Partial<Record<Solver, Run>>;
}

export interface Summary {
  instances: number;
  /** Instances on which fairdim has a larger c than some peer, or a smaller bound. */
  worseC: string[];
  weakerBound: string[];
  provenByPeers: number;
  /** Instances that take fairdim over half a second, and over three times as long as a peer takes to prove them. */
  slower: string[];
  /** The faster peer's time over fairdim's, as a geometric mean over `instances` on which both prove the least c. */
  speedUp?: { mean: number; instances: number };
}

function lowestC(run: Run, sameInstance: readonly Run[]): number {
  return Math.min(run.known?.atMost ?? Infinity, ...[run, ...sameInstance].map(({ c }) => c ?? Infinity));
}

/** What contradicts a run, given the other runs on its instance. */
export function contradiction(run: Run, sameInstance: readonly Run[]): string | undefined {
  const reached = lowestC(run, sameInstance);
  if (run.lowerBound > reached) return `it claims c ≥ ${run.lowerBound}, but an allocation has c = ${reached}`;
  return run.wrong;
}

/** Why a run must fail the benchmark. A peer's mistake is only recorded, unless it exposes a false known bound. */
export function failureOf(run: Run): string | undefined {
  const place = `${run.set}, ${run.name}, ${LABELS[run.solver]}`;
  if ((run.c ?? Infinity) < (run.known?.atLeast ?? 0)) {
    return `${place}: its allocation has c = ${run.c}, below the known bound ${run.known?.atLeast}.`;
  }
  const fault = run.wrong ?? run.error ?? (run.killed && "it ran past its limit and was killed");
  return run.solver === "fairdim" && fault ? `${place}: ${fault}` : undefined;
}

export function proves(run: Run | undefined): run is Run & { c: number } {
  return run !== undefined && !run.wrong && run.c === run.lowerBound;
}

export function groupBy<Entry>(entries: readonly Entry[], key: (entry: Entry) => string): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) groups.set(key(entry), [...(groups.get(key(entry)) ?? []), entry]);
  return groups;
}

/** `evidence` is every run there is: an allocation found under any time limit counts as known. */
export function standingsOf(runs: readonly Run[], evidence: readonly Run[] = runs): Standing[] {
  return Array.from(groupBy(runs, ({ name, hash }) => `${name} ${hash}`).values(), (group) => {
    const sameInstance = evidence.filter(({ hash }) => hash === group[0].hash);
    const standing: Standing = { name: group[0].name, runs: {} };
    for (const run of group) {
      const wrong = contradiction(run, sameInstance);
      standing.runs[run.solver] = wrong ? { ...run, wrong, lowerBound: 0 } : run;
    }
    const best = Math.min(...group.map((run) => lowestC(run, sameInstance)));
    return best === Infinity ? standing : { ...standing, bestKnown: best };
  });
}

export function summarise(standings: readonly Standing[]): Summary {
  const summary: Summary = { instances: standings.length, worseC: [], weakerBound: [], provenByPeers: 0, slower: [] };
  const logRatios: number[] = [];
  for (const { name, runs } of standings) {
    const { fairdim, ...others } = runs;
    const peers = Object.values(others);
    const fastest = Math.min(...peers.filter(proves).map(({ seconds }) => seconds));
    if (fastest < Infinity) summary.provenByPeers++;
    if (!fairdim) continue;
    if (peers.some(({ c = Infinity }) => c < (fairdim.c ?? Infinity))) summary.worseC.push(name);
    if (peers.some(({ lowerBound }) => lowerBound > fairdim.lowerBound)) summary.weakerBound.push(name);
    if (fairdim.seconds > Math.max(0.5, 3 * fastest)) summary.slower.push(name);
    if (fastest < Infinity && proves(fairdim)) logRatios.push(Math.log(fastest / fairdim.seconds));
  }
  if (logRatios.length === 0) return summary;
  const mean = Math.exp(logRatios.reduce((sum, ratio) => sum + ratio) / logRatios.length);
  return { ...summary, speedUp: { mean, instances: logRatios.length } };
}
