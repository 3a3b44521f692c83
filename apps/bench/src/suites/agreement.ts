import { decideByDp } from "@fairdim/dp";
import { decideByIlp, decideBySat } from "@fairdim/encoder";
import type { Answer, InstanceInput, Question } from "@fairdim/model";
import { type Case, dice, isFair, keepsRules, leastC, ownersFrom, randomCase } from "@fairdim/oracle";
import { decideByBranching } from "@fairdim/search";
import type { Measurement } from "../records.js";

type Engines = Record<string, (instance: InstanceInput, question: Question) => Promise<Answer>>;

export interface AgreementOptions {
  /** The cases have the seeds 0 to `count` − 1. */
  count: number;
  /** Take only every `of`-th case, starting from the `index`-th, counted from 1. */
  shard?: { index: number; of: number };
  /** Add rules, and values near 2^40, on which some engines must answer undecided. */
  harsh?: boolean;
  engines?: Engines;
}

export interface Tally {
  /** Cases on which every engine gave the oracle's answer. */
  yes: number;
  no: number;
  /** Cases on which some engine gave no verdict and none a wrong one. They are not agreement. */
  undecided: number;
  /** `engine: why` → how often. */
  reasons: Record<string, number>;
  /** Each with its case in full. */
  disagreements: string[];
}

const ENGINES: Engines = { dp: decideByDp, sat: decideBySat, ilp: decideByIlp, branch: decideByBranching };

/** A "yes" counts only if the oracle, too, finds its allocation fair. A crash is never excused as undecided. */
function isRight(answer: Answer, example: Case, c: number, exists: boolean): boolean {
  if (answer.status === "undecided") return answer.why !== "error";
  if (answer.status === "refuted") return !exists;
  const owners = ownersFrom(answer.allocation);
  return exists && keepsRules(example, owners) && isFair(example, owners, c);
}

/** Asks every exact engine about seeded small cases, at the least c or one below it, and holds them to the oracle. */
export async function tallyAgreement(options: AgreementOptions): Promise<Tally> {
  const { count, shard = { index: 1, of: 1 }, harsh = false, engines = ENGINES } = options;
  const tally: Tally = { yes: 0, no: 0, undecided: 0, reasons: {}, disagreements: [] };
  for (let seed = shard.index - 1; seed < count; seed += shard.of) {
    const example = randomCase(seed, { large: harsh, rules: harsh });
    const least = leastC(example);
    // Where the rules cannot hold, no c helps. The die has a seed of its own, so that c is independent of the shape.
    const roll = dice(~seed);
    const c = least === Infinity ? roll(4) : Math.max(0, least - Math.min(1, roll(3)));
    let outcome: "yes" | "no" | "undecided" = c >= least ? "yes" : "no";
    const wrong: string[] = [];
    for (const [name, decide] of Object.entries(engines)) {
      const answer = await decide(example.instance, { ...example.definition, c, seed });
      if (!isRight(answer, example, c, c >= least)) wrong.push(`${name} says ${JSON.stringify(answer)}`);
      else if (answer.status === "undecided") {
        outcome = "undecided";
        tally.reasons[`${name}: ${answer.why}`] = (tally.reasons[`${name}: ${answer.why}`] ?? 0) + 1;
      }
    }
    if (wrong.length === 0) tally[outcome]++;
    else
      tally.disagreements.push(
        `seed ${seed}, c = ${c}, least ${least}: ${wrong.join("; ")}. ${JSON.stringify(example)}`,
      );
  }
  return tally;
}

export async function* measureAgreement(options: AgreementOptions): AsyncGenerator<Measurement> {
  const start = performance.now();
  const { yes, no, undecided, reasons, disagreements } = await tallyAgreement(options);
  for (const disagreement of disagreements) console.error(disagreement);
  const { count, shard, harsh } = options;
  const cases = yes + no + undecided + disagreements.length;
  const counts = { cases, yes, no, undecided, disagreements: disagreements.length };
  const why = Object.entries(reasons).map(([reason, times]) => `${reason} ${times}`);
  const seconds = (performance.now() - start) / 1000;
  yield {
    suite: "agreement",
    name: `${count} ${harsh ? "harsh " : ""}cases${shard ? `, shard ${shard.index}/${shard.of}` : ""}`,
    figures: { ...counts, "why undecided": why.join(", "), seconds },
    target: harsh ? "no disagreement" : "no disagreement, each answer a fifth",
    met: disagreements.length === 0 && (harsh || Math.min(yes, no) >= cases / 5),
    wrong: disagreements[0],
  };
}
