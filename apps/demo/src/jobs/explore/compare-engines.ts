import { type Excerpt, listed, outputOf } from "@fairdim/io/internal";
import type { Answer, Solution, Statistics } from "@fairdim/model";
import { compile } from "@fairdim/model/internal";
import { decideByAlgorithm, guaranteeFor, guaranteesFor } from "@fairdim/polynomial/internal";
import { audit, crossCheck, type EngineName, solve } from "@fairdim/solve";
import { excerptWithout } from "../../store/reader.js";
import type { Built } from "./build.js";

/** The engines, and the arithmetic that local search tries before it starts. */
export type Contender = EngineName | "arithmetic";

export interface RunOptions {
  /** For each stage. */
  timeLimit: number;
  /** The source of a polynomial algorithm. By default the one with the best guarantee runs. */
  algorithm?: string;
}

/** How one engine answered. */
export interface EngineAnswer {
  verdict: "yes" | "no" | "undecided" | "not applicable";
  /** Wall time, with the start of its worker and the loading of its solver. */
  seconds: number;
  /** The c of its allocation. */
  c?: number;
  /** What the polynomial algorithm promises for every instance of this shape, and by which result. */
  guarantee?: { c: number; source: string };
  /** What it counted, such as states, clauses or nodes. */
  statistics?: Statistics;
  note?: string;
}

/** All that is known so far. */
export interface Comparison {
  answers: Partial<Record<Contender, EngineAnswer>>;
  /** Whether every exact engine that applies gave the same verdict. Absent until they have all ended. */
  agree?: boolean;
  /** The first allocation that answers yes, a line for each agent. */
  bundles?: string[];
  /** The answer to the problem that was reduced. */
  back?: { sentence: string; lines: string[] };
  /** The bounds on the least c, from all the engines together. */
  least?: { lower: number; upper?: number; reason: string };
  /** The audit of the allocation with the least c. */
  audit?: Excerpt;
}

/** Local search cannot prove a "no", so once another engine has, it only gets a short turn. */
const SECONDS_AFTER_NO = 0.3;
const MOST_LISTED = 200;

/** Puts the question to each engine alone, and then finds the least c with all of them. */
export async function compareEngines(
  built: Built,
  { timeLimit, algorithm }: RunOptions,
  report: (comparison: Comparison) => unknown,
): Promise<void> {
  const { instance, question, back } = built;
  const { c: asked, ...definition } = question;
  const comparison: Comparison = { answers: {} };
  const record = (
    engine: Contender,
    answered: EngineAnswer,
    found?: Pick<Solution, "allocation" | "certificate">,
  ): unknown => {
    comparison.answers[engine] = answered;
    if (answered.verdict === "no" && back) comparison.back ??= { sentence: back.no, lines: [] };
    if (answered.verdict === "yes" && found && !comparison.bundles) {
      comparison.back = back && { sentence: back.yes, lines: back.linesOf(found).slice(0, MOST_LISTED) };
      comparison.bundles = instance.agents
        .slice(0, MOST_LISTED)
        .map((agent) => `Agent ${agent}: ${listed(found.allocation[agent], MOST_LISTED) || "nothing"}`);
    }
    return report(comparison);
  };

  const problem = compile(instance, definition);
  const chosen = guaranteesFor(problem).find(({ source }) => source === algorithm);
  const guarantee = chosen?.c === undefined ? guaranteeFor(problem) : { ...chosen, c: chosen.c };
  if ("c" in guarantee) {
    const started = performance.now();
    // At its guarantee the algorithm always answers, with the c that its allocation really reaches.
    const answer = await decideByAlgorithm(guarantee.source, instance, { ...definition, c: guarantee.c, timeLimit });
    const answered = { ...engineAnswerOf(answer, (performance.now() - started) / 1000), guarantee };
    if (answer.status === "found" && answer.c > asked) {
      await record("polynomial", {
        ...answered,
        verdict: "undecided",
        note: "Its allocation misses, but another may not.",
      });
    } else await record("polynomial", answered, answer.status === "found" ? answer : undefined);
  } else await record("polynomial", engineAnswerOf(guarantee, 0));

  const { agree, engines } = await crossCheck(instance, {
    ...question,
    timeLimit,
    onAnswer: (engine, answer, seconds) =>
      void record(engine, engineAnswerOf(answer, seconds), answer.status === "found" ? answer : undefined),
  });
  comparison.agree = agree;

  const refuted = Object.values(engines).includes("infeasible");
  const turn = refuted ? Math.min(timeLimit, SECONDS_AFTER_NO) : timeLimit;
  const started = performance.now();
  const searched = await solve(instance, { ...question, engine: "search", objective: "none", timeLimit: turn });
  const [seconds, { statistics }] = [(performance.now() - started) / 1000, searched];
  if (searched.status === "infeasible") {
    await record("arithmetic", { verdict: "no", seconds, note: searched.lowerBoundProof.reason });
    await record("search", { verdict: "undecided", seconds: 0, note: "It was not needed, and cannot prove a “no”." });
  } else if (searched.status === "unknown") {
    const note = `It found none, and cannot prove a “no”.${refuted ? " It was cut short, as another engine had." : ""}`;
    await record("search", { verdict: "undecided", seconds, statistics, c: searched.closest?.c, note });
  } else await record("search", { verdict: "yes", seconds, statistics, c: searched.c }, searched);

  const least = await solve(instance, { ...definition, objective: "none", timeLimit });
  const upper = "c" in least ? least.c : undefined;
  comparison.least = {
    lower: least.lowerBound,
    upper,
    reason: least.lowerBound > 0 ? least.lowerBoundProof.reason : "",
  };
  await report(comparison);
  if (!("allocation" in least)) return;
  const audited = { ...least, audit: await audit(instance, least.allocation, { ...definition, timeLimit }) };
  const { report: findings } = outputOf({ instance, name: "", options: {}, notes: [] }, audited);
  await report({ ...comparison, audit: excerptWithout(findings, "shares", "bundles", "envies") });
}

function engineAnswerOf(answer: Answer, seconds: number): EngineAnswer {
  const work = { seconds, statistics: answer.statistics };
  if (answer.status === "found") return { verdict: "yes", ...work, c: answer.c };
  if (answer.status === "refuted") return { verdict: "no", ...work };
  return { verdict: answer.why === "unsupported" ? "not applicable" : "undecided", ...work, note: answer.reason };
}
