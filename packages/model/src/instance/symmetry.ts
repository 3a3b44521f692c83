import { honouring, limitsSizes, restrictionsIn } from "../rules/restrictions.js";
import { NO_HOME, sizeLimits } from "../rules/setting.js";
import type { Problem } from "./problem.js";

const HONOURED = honouring("fixed barred joined count count.orNone nearHome even maximal");

/** Classes of things that are told apart by the marks put on them, in order. Class 0 bears none. */
class Marks {
  readonly classes: Int32Array;
  private readonly successors = new Map<string, number>();

  constructor(count: number) {
    this.classes = new Int32Array(count);
  }

  put(thing: number, mark: string): void {
    const key = `${this.classes[thing]} ${mark}`;
    if (!this.successors.has(key)) this.successors.set(key, this.successors.size + 1);
    this.classes[thing] = this.successors.get(key) as number;
  }
}

/** Swapping two agents of one class, or two items of one class, keeps every restriction. */
function classesUnderRestrictions(problem: Problem): { agents: Int32Array; items: Int32Array } {
  // An item may be fixed to the leftovers, which come after the agents.
  const [agents, items] = [new Marks(problem.agentCount + 1), new Marks(problem.itemCount)];
  for (const [index, restriction] of restrictionsIn(problem, HONOURED).entries()) {
    switch (restriction.kind) {
      case "fixed":
      case "barred":
        agents.put(restriction.agent, `${restriction.kind} ${restriction.item}`);
        items.put(restriction.item, `${restriction.kind} ${restriction.agent}`);
        break;
      case "joined":
        for (const item of restriction.items) items.put(item, `only ${item}`);
        break;
      case "count":
        if (limitsSizes(restriction)) break;
        for (const agent of restriction.agents ?? []) agents.put(agent, `count ${index}`);
        for (const item of restriction.items ?? []) items.put(item, `count ${index}`);
        break;
      case "nearHome":
        for (const [item, home] of (problem.homes ?? []).entries()) {
          if (home === NO_HOME) continue;
          items.put(item, `home ${home}`);
          agents.put(home, `home of ${item}`);
        }
        break;
    }
  }
  const { min, max } = sizeLimits(problem);
  for (let agent = 0; agent < problem.agentCount; agent++) agents.put(agent, `size ${min[agent]} ${max[agent]}`);
  return { agents: agents.classes.subarray(0, -1), items: items.classes };
}

/** For each agent, the first agent that is interchangeable with it: same values, weight and restrictions. */
export function agentClasses(problem: Problem): Int32Array {
  const { values, stride, weights } = problem;
  const { agents: restricted } = classesUnderRestrictions(problem);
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
  return classesUnderRestrictions(problem).items;
}
