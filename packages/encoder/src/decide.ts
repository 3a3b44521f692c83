import { type Answer, createInstance, type Instance, type InstanceInput } from "@fairdim/model";
import { ask, type Engine } from "@fairdim/model/internal";
import { ilpEngine } from "./ilp.js";
import { ENCODER_OPTIONS, type EncoderQuestion, narrowedTo } from "./question.js";
import { satEngine } from "./sat.js";

async function decide(engine: Engine, input: Instance | InstanceInput, question: EncoderQuestion): Promise<Answer> {
  const instance = createInstance(input);
  const narrowed: Engine = (problem, c, limits) =>
    engine(narrowedTo(question.allocation, instance, problem), c, limits);
  return ask(narrowed, instance, question, ENCODER_OPTIONS);
}

/**
 * Decides with MiniSat whether an allocation exists that keeps the rules and is fair up to c items. It is exact for
 * values of any size, and at its best with small ones. It runs on the calling thread, until `timeLimit` at the latest.
 *
 * @throws InputError if the instance or the question is malformed.
 */
export function decideBySat(instance: Instance | InstanceInput, question: EncoderQuestion): Promise<Answer> {
  return decide(satEngine, instance, question);
}

/**
 * Decides the same with HiGHS. Its "yes" is checked exactly. Its "no" rests on floating-point tolerances, and so is
 * no proof. Rows whose coefficients add up to more than 2^18 are relaxed to that size; if the relaxation cannot
 * settle the question, the answer is undecided, for `precision`. It runs on the calling thread. HiGHS cannot pause,
 * so with a `signal` it starts over for twice as long each time, and sees an abort only between two such runs.
 *
 * @throws InputError if the instance or the question is malformed.
 */
export function decideByIlp(instance: Instance | InstanceInput, question: EncoderQuestion): Promise<Answer> {
  return decide(ilpEngine, instance, question);
}
