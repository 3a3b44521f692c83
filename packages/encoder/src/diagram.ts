import { sumOf } from "@fairdim/model/internal";
import type { Clauses } from "./clauses.js";
import { FALSE, type Literal, type Row, TRUE } from "./zero-one.js";

/** "The terms from some level on add up to at least K", which is the same statement for every K from `low` to `high`. */
interface Span {
  readonly low: bigint;
  readonly high: bigint;
  /** A position in the list of nodes, or a constant. */
  readonly node: number;
}

/** The diagram is built by recursion, one level for each term. */
export const MOST_LEVELS = 1500;

/** The first span that does not end below the bound. */
function positionOf(spans: readonly Span[], bound: bigint): number {
  let [start, end] = [0, spans.length];
  while (start < end) {
    const middle = (start + end) >> 1;
    if (spans[middle].high < bound) start = middle + 1;
    else end = middle;
  }
  return start;
}

/** A reduced ordered decision diagram of one inequality. Children come before their parents. */
export type Diagram = readonly { literal: Literal; ifTrue: number; ifFalse: number }[];

/** The diagram of an inequality, with nodes merged by intervals (Abío et al.); nothing if it passes `mostNodes`. */
export function diagramOf({ literals, coefficients, bound }: Row, mostNodes: number): Diagram | undefined {
  if (literals.length > MOST_LEVELS) return undefined;
  const nodes: Diagram[number][] = [];
  const total = sumOf(coefficients);
  let rest = total;
  const levels = [...coefficients, 0n].map((coefficient): Span[] => {
    const ends = [
      { low: -total, high: 0n, node: TRUE },
      { low: rest + 1n, high: total + 1n, node: FALSE },
    ];
    rest -= coefficient;
    return ends;
  });
  let visits = 0;
  const spanOf = (level: number, needed: bigint): Span | undefined => {
    const spans = levels[level];
    const at = positionOf(spans, needed);
    if (spans[at].low <= needed) return spans[at];
    if (++visits > mostNodes) return undefined;
    const coefficient = coefficients[level];
    const ifFalse = spanOf(level + 1, needed);
    const ifTrue = ifFalse && spanOf(level + 1, needed - coefficient);
    if (!ifFalse || !ifTrue) return undefined;
    const [low, high] = [ifTrue.low + coefficient, ifTrue.high + coefficient];
    const matters = ifTrue.node !== ifFalse.node;
    if (matters) nodes.push({ literal: literals[level], ifTrue: ifTrue.node, ifFalse: ifFalse.node });
    const span = {
      // biome-ignore lint/complexity/useMathMinMax: Math.max takes no bigints.
      low: low > ifFalse.low ? low : ifFalse.low,
      // biome-ignore lint/complexity/useMathMinMax: nor does Math.min.
      high: high < ifFalse.high ? high : ifFalse.high,
      node: matters ? nodes.length - 1 : ifTrue.node,
    };
    spans.splice(at, 0, span);
    return span;
  };
  return spanOf(0, bound) && nodes;
}

/** Two clauses for each node, under which unit propagation finds every literal that the inequality forces. */
export function addDiagram(clauses: Clauses, nodes: Diagram): void {
  const literals: Literal[] = [];
  const literalOf = (node: number): Literal => (node === TRUE || node === FALSE ? node : literals[node]);
  for (const [position, { literal, ifTrue, ifFalse }] of nodes.entries()) {
    const isRoot = position === nodes.length - 1;
    if (!isRoot && ifTrue === TRUE && ifFalse === FALSE) {
      literals.push(literal);
      continue;
    }
    const holds = isRoot ? TRUE : clauses.newVariable();
    literals.push(holds);
    clauses.add([-holds, literalOf(ifTrue)]);
    clauses.add([-holds, literal, literalOf(ifFalse)]);
  }
}
