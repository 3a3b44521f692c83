import { bigGcd, ceilDivide, sumOf } from "@fairdim/model/internal";

/** A variable, numbered from 1, or with a minus sign its negation; or one of the two constants. */
export type Literal = number;

export const TRUE: Literal = 0x7fffffff;
export const FALSE: Literal = -TRUE;

export type Term = readonly [coefficient: bigint, literal: Literal];

/**
 * Σ coefficients · literals ≥ bound, or = bound if `equal`. The coefficients are positive, have gcd 1 and descend. No
 * variable appears twice, and no literal is a constant.
 */
export interface Row {
  readonly literals: readonly Literal[];
  readonly coefficients: readonly bigint[];
  readonly bound: bigint;
  readonly equal: boolean;
}

/** Ends the building of a model or of its clauses. */
export class Overrun extends Error {
  readonly of: "time" | "memory";

  constructor(of: "time" | "memory") {
    super(`Out of ${of}.`);
    this.of = of;
  }
}

export function overrunTime(): never {
  throw new Overrun("time");
}

/** What building may take: a count of terms or clauses, and a deadline in `Date.now()` time. */
export interface Allowance {
  readonly size: number;
  readonly deadline: number;
}

/**
 * The `Row` with the same 0/1 solutions as Σ terms ≥ bound, or = bound; or a boolean if it always or never holds.
 * In an inequality, a coefficient above the bound is lowered to it, and the bound is rounded up when a common factor
 * is divided out.
 */
export function normalRow(terms: Iterable<Term>, bound: bigint, equal = false): Row | boolean {
  const byVariable = new Map<number, bigint>();
  let needed = bound;
  for (const [coefficient, literal] of terms) {
    if (literal === FALSE) continue;
    if (literal === TRUE || literal < 0) needed -= coefficient;
    if (literal === TRUE) continue;
    const variable = Math.abs(literal);
    byVariable.set(variable, (byVariable.get(variable) ?? 0n) + (literal < 0 ? -coefficient : coefficient));
  }
  const merged: Term[] = [];
  for (const [variable, coefficient] of byVariable) {
    if (coefficient > 0n) merged.push([coefficient, variable]);
    else if (coefficient < 0n) {
      merged.push([-coefficient, -variable]);
      needed -= coefficient;
    }
  }
  if (merged.length === 0) return equal ? needed === 0n : needed <= 0n;
  if (equal ? needed < 0n : needed <= 0n) return !equal;
  merged.sort(([a], [b]) => (a > b ? -1 : a < b ? 1 : 0));
  let coefficients = merged.map(([coefficient]) => (!equal && coefficient > needed ? needed : coefficient));
  const divisor = coefficients.reduce((common, each) => (common === 1n ? 1n : bigGcd(each, common)), 0n);
  if (sumOf(coefficients) < needed || (equal && needed % divisor !== 0n)) return false;
  if (divisor > 1n) coefficients = coefficients.map((coefficient) => coefficient / divisor);
  return { literals: merged.map(([, literal]) => literal), coefficients, bound: ceilDivide(needed, divisor), equal };
}

export function termsOf({ literals, coefficients }: Row): Term[] {
  return literals.map((literal, at) => [coefficients[at], literal]);
}

/** A row as inequalities: itself, or the two halves of an equation that say anything. */
export function inequalitiesOf(row: Row): Row[] {
  if (!row.equal) return [row];
  const terms = termsOf(row);
  const negated = terms.map(([coefficient, literal]): Term => [-coefficient, literal]);
  return [normalRow(terms, row.bound), normalRow(negated, -row.bound)].filter((half) => typeof half !== "boolean");
}

/** A row over plain variables, as integer programs want it: a negation 1 − x moves its 1 into the bound. */
export function withoutNegations(row: Row): { variables: number[]; coefficients: bigint[]; bound: bigint } {
  let bound = row.bound;
  const coefficients = row.coefficients.map((coefficient, at) => {
    if (row.literals[at] > 0) return coefficient;
    bound -= coefficient;
    return -coefficient;
  });
  return { variables: row.literals.map(Math.abs), coefficients, bound };
}

/** `values[variable]` is 0 or 1. */
export function isTrue(values: Uint8Array, literal: Literal): boolean {
  if (literal === TRUE || literal === FALSE) return literal === TRUE;
  return (values[Math.abs(literal)] === 1) === literal > 0;
}

/** Linear rows over 0/1 variables, in exact integers. It knows neither fair division nor any solver. */
export class ZeroOneModel {
  variableCount = 0;
  termCount = 0;
  readonly rows: Row[] = [];
  /** Some row can never hold. The rows are then x ≥ 1 and x ≤ 0, so that every format can still state the model. */
  contradictory = false;
  private readonly allowance: Allowance;
  private termsSinceClock = 0;

  constructor(allowance: Allowance) {
    this.allowance = allowance;
  }

  newVariable(): Literal {
    return ++this.variableCount;
  }

  atLeast(terms: readonly Term[], bound: bigint): void {
    this.add(terms, bound, false);
  }

  exactly(terms: readonly Term[], bound: bigint): void {
    this.add(terms, bound, true);
  }

  /** From `least` to `most` of the literals are true. */
  count(literals: readonly Literal[], least: number, most: number): void {
    const times = (coefficient: bigint): Term[] => literals.map((literal) => [coefficient, literal]);
    if (least === most) this.exactly(times(1n), BigInt(least));
    else if (least > 0) this.atLeast(times(1n), BigInt(least));
    if (least !== most && most < literals.length) this.atLeast(times(-1n), BigInt(-most));
  }

  clause(literals: readonly Literal[]): void {
    this.count(literals, 1, Infinity);
  }

  /** Records work, and gives up past the deadline. */
  spend(terms: number): void {
    this.termsSinceClock += terms + 1;
    if (this.termsSinceClock < 4096) return;
    this.termsSinceClock = 0;
    if (Date.now() >= this.allowance.deadline) throw new Overrun("time");
  }

  private add(terms: readonly Term[], bound: bigint, equal: boolean): void {
    if (this.contradictory) return;
    this.spend(terms.length);
    const row = normalRow(terms, bound, equal);
    if (row === true) return;
    if (row === false) {
      const variable = this.newVariable();
      this.rows.length = this.termCount = 0;
      this.clause([variable]);
      this.clause([-variable]);
      this.contradictory = true;
      return;
    }
    this.rows.push(row);
    this.termCount += row.literals.length;
    if (this.termCount > this.allowance.size) throw new Overrun("memory");
  }
}
