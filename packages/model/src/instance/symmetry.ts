import { honouring, restrictionsIn } from "../rules/restrictions.js";
import { NO_HOME, sizeLimits } from "../rules/setting.js";
import { forEachAmount, sumsOf } from "../rules/sums.js";
import type { Problem } from "./problem.js";

const HONOURED = honouring("fixed barred joined count count.orNone count.amounts count.jointly nearHome even maximal");

/** Classes of things that are told apart by the marks put on them, in order. Class 0 bears none. */
class Marks {
  readonly classes: Int32Array;
  private readonly successors = new Map<string, number>();

  constructor(count: number) {
    this.classes = new Int32Array(count);
  }

  /** A thing past the last one gets no mark. */
  put(thing: number, mark: string): void {
    if (thing >= this.classes.length) return;
    const key = `${this.classes[thing]} ${mark}`;
    if (!this.successors.has(key)) this.successors.set(key, this.successors.size + 1);
    this.classes[thing] = this.successors.get(key) as number;
  }
}

/** Marks both, so that swapping two agents of one class, or two items of one class, keeps every restriction. */
function putMarks(problem: Problem, agents: Marks, items: Marks): void {
  for (const restriction of restrictionsIn(problem, HONOURED)) {
    switch (restriction.kind) {
      case "fixed":
      case "barred":
        agents.put(restriction.agent, `${restriction.kind} ${restriction.item}`);
        items.put(restriction.item, `${restriction.kind} ${restriction.agent}`);
        break;
      case "joined":
        for (const item of restriction.items) items.put(item, `only ${item}`);
        break;
      case "nearHome":
        for (const [item, home] of (problem.homes ?? []).entries()) {
          if (home === NO_HOME) continue;
          items.put(item, `home ${home} ${problem.moveCosts?.[item]}`);
          agents.put(home, `home of ${item}`);
        }
        break;
    }
  }
  const sums = sumsOf(problem);
  for (const [index, sum] of items.classes.length > 0 ? sums.entries() : []) {
    forEachAmount(sum, problem.itemCount, (item, amount) => items.put(item, `sum ${index} ${amount}`));
  }
  for (const [index, { pools }] of [...new Set(sums.map(({ pooling }) => pooling))].entries()) {
    for (const [at, { agents: members, min, max, orNone }] of pools.entries()) {
      // Two agents are alike if they are in one pool, or if each is alone in a pool with the same limits.
      const mark = members.length > 1 ? `pool ${index} ${at}` : `limits ${index} ${min} ${max} ${orNone}`;
      for (const agent of members) agents.put(agent, mark);
    }
  }
  const { min, max } = sizeLimits(problem);
  for (let agent = 0; agent < problem.agentCount; agent++) agents.put(agent, `size ${min[agent]} ${max[agent]}`);
}

/** For each agent, the first agent that is interchangeable with it: same values, weight and restrictions. */
export function agentClasses(problem: Problem): Int32Array {
  const { values, stride, weights } = problem;
  const marks = new Marks(problem.agentCount);
  putMarks(problem, marks, new Marks(0));
  const restricted = marks.classes;
  const alike = (a: number, b: number): boolean => {
    if (restricted[a] !== restricted[b] || weights[a] !== weights[b]) return false;
    for (let at = 0; at < stride; at++) if (values[a * stride + at] !== values[b * stride + at]) return false;
    return true;
  };
  const leaders: number[] = [];
  return restricted.map((_, agent) => {
    const leader = leaders.find((other) => alike(other, agent)) ?? agent;
    if (leader === agent) leaders.push(agent);
    return leader;
  });
}

/** A number for each item. Two items are interchangeable if theirs are equal and every agent values them alike. */
export function itemClasses(problem: Problem): Int32Array {
  const marks = new Marks(problem.itemCount);
  putMarks(problem, new Marks(0), marks);
  return marks.classes;
}
