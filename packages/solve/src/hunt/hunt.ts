import { counted, createYielder } from "@fairdim/model/internal";
import { isOver, type Run, startRun } from "../run.js";
import { AllocationCounter, SLICE } from "./allocation-counter.js";
import { Climb } from "./climb.js";
import { type HuntOptions, type HuntProgress, type HuntResult, type Plan, planOf } from "./options.js";
import { OPINIONS, refuters } from "./second-opinions.js";
import { instanceOf, type Specimen } from "./shape.js";
import { shrink } from "./shrink.js";

type OnProgress = (change: Partial<HuntProgress>) => void;

/** Makes this shard's climbs in order, until one reaches an instance with no fair allocation or the run is over. */
async function search(plan: Plan, run: Run, report: OnProgress): Promise<Specimen | undefined> {
  const { shape, fairness, maxValue, shard } = plan;
  const counter = new AllocationCounter(shape, fairness, run.deadline);
  const yieldTurn = createYielder();
  let fewest = Infinity;
  for (let climbs = 1; !isOver(run); climbs++) {
    const climb = new Climb(counter, maxValue, run.seed, (climbs - 1) * shard.count + shard.index);
    do {
      for (const until = counter.work + SLICE; !climb.over && counter.work < until; ) climb.step();
      fewest = Math.min(fewest, climb.fewest);
      report({ climbs, ...(fewest < Infinity && { fewest }) });
      if (fewest === 0) return counter.specimen();
      await yieldTurn();
    } while (!climb.over && !isOver(run));
  }
  return undefined;
}

async function shrinkWithin(found: Specimen, { fairness, maxValue }: Plan, run: Run): Promise<Specimen> {
  const yieldTurn = createYielder();
  let smallest = found;
  for (smallest of shrink(found, fairness, maxValue)) {
    await yieldTurn();
    if (isOver(run)) break;
  }
  return smallest;
}

/** With at most c items each, a whole bundle can be removed. That does not give a share of the goods. */
function tooFewItems({ shape: { agents, items }, fairness: { c, criterion, chores } }: Plan): string | undefined {
  if (items > agents * c || (criterion === "proportional" && !chores)) return undefined;
  const even = `With ${counted(items, "item")}, each agent can get at most ${c}, which is fair up to ${c}`;
  return `${even}. Give at least ${agents * c + 1} items.`;
}

/** Climbs, shrinks and confirms. */
export async function runHunt(options: HuntOptions): Promise<HuntResult> {
  const plan = planOf(options);
  const run = startRun(options);
  const progress: HuntProgress = { phase: "climbing", climbs: 0 };
  const report: OnProgress = (change) => {
    Object.assign(progress, change);
    options.onProgress?.({ ...progress });
  };

  const hopeless = tooFewItems(plan);
  let specimen = hopeless ? undefined : await search(plan, run, report);
  const { phase: _, ...effort } = progress;
  const ending = (): string => (run.signal?.aborted ? "The hunt was stopped" : "The time limit was reached");
  if (!specimen) {
    const reason = hopeless ?? `${ending()}. That does not show that there is no such instance.`;
    return { status: "undecided", reason, ...effort };
  }
  if (plan.shrink) {
    report({ phase: "shrinking" });
    // Half of the time that is left is kept for confirming.
    specimen = await shrinkWithin(specimen, plan, { ...run, deadline: (Date.now() + run.deadline) / 2 });
  }
  report({ phase: "confirming" });
  const instance = instanceOf(specimen);
  const confirmedBy = await refuters(instance, plan.fairness, run);
  if (confirmedBy.length < OPINIONS) {
    const reason = `${ending()} before two engines had confirmed the instance that was found.`;
    return { status: "undecided", reason, unconfirmed: instance, ...effort };
  }
  const finding = `that no allocation is fair up to ${counted(plan.fairness.c, "item")}`;
  const [first, second] = confirmedBy;
  const reason =
    second === "ilp"
      ? `The ${first} engine proved ${finding}. The ilp engine agrees, but it works in floating point.`
      : `The ${first} and ${second} engines each proved ${finding}.`;
  return { status: "found", instance, confirmedBy, reason, ...effort };
}
