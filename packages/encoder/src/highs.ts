import { type Limits, paced, type Steps } from "@fairdim/model/internal";
import type { Highs, ModelData } from "highs";
import { importHighs } from "#solvers";
import { TUNING } from "./tuning.js";
import { Overrun, overrunTime, type Row, withoutNegations } from "./zero-one.js";

let loading: Promise<Highs> | undefined;

async function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build; `import` gets the module, whose default export is the loader.
  const { default: load } = (await importHighs()) as { default: () => Promise<Highs> };
  return load();
}

/** Variable → its coefficient. The constant stands at 0, which is no variable's number. */
export type Expression = Map<number, number>;

/** Continuous variables, which are numbered after the 0/1 ones, and rows whose expression is at least 0, or `equal` to it. */
export interface RealPart {
  variableCount: number;
  readonly rows: { expression: Expression; equal: boolean }[];
}

export interface Optimisation extends RealPart {
  /** What to minimise. */
  readonly objective: Expression;
  /** The values of some 0/1 variables in a known solution. */
  readonly start?: ReadonlyMap<number, number>;
}

/** `values` are by variable and rounded, and no solution's objective is below `bound`. It is not optimal if time ran out. */
export type Solution = { bound: number } & (
  | { optimal: true; values: Uint8Array }
  | { optimal: false; values?: Uint8Array }
);

const NO_OBJECTIVE: Optimisation = { variableCount: 0, rows: [], objective: new Map() };

/** A model, and the variable that each of its columns stands for. */
interface Columns {
  readonly data: ModelData;
  readonly variables: readonly number[];
  readonly variableCount: number;
}

/** The variables, less the 0/1 ones that a single row holds at 0. Presolve would drop those, but it is off. */
function freeVariables(binaries: number, real: RealPart): number[] {
  const isFree = new Uint8Array(binaries + real.variableCount + 1).fill(1, 1);
  for (const { expression } of real.rows) {
    const terms = [...expression].filter(([, coefficient]) => coefficient !== 0);
    if (terms.every(([variable, coefficient]) => variable > 0 && variable <= binaries && coefficient < 0))
      for (const [variable] of terms) isFree[variable] = 0;
  }
  // HiGHS solves no model without columns.
  isFree[1] = 1;
  return [...isFree.keys()].filter((variable) => isFree[variable]);
}

function columnsOf(binaries: number, rows: readonly Row[], { objective, ...real }: Optimisation): Columns {
  const variables = freeVariables(binaries, real);
  const columns = new Int32Array(binaries + real.variableCount + 1).fill(-1);
  for (const [column, variable] of variables.entries()) columns[variable] = column;
  const [starts, indices, values, rowLower, rowUpper]: number[][] = [[0], [], [], [], []];
  const addRow = (terms: Iterable<[variable: number, coefficient: number]>, bound: number, equal: boolean): void => {
    for (const [variable, coefficient] of terms) {
      if (columns[variable] < 0 || coefficient === 0) continue;
      indices.push(columns[variable]);
      values.push(coefficient);
    }
    starts.push(indices.length);
    rowLower.push(bound);
    rowUpper.push(equal ? bound : Infinity);
  };
  for (const row of rows) {
    const { variables, coefficients, bound } = withoutNegations(row);
    addRow(
      variables.map((variable, at) => [variable, Number(coefficients[at])]),
      Number(bound),
      row.equal,
    );
  }
  for (const { expression, equal } of real.rows) addRow(expression, -(expression.get(0) ?? 0), equal);
  const size = { numCols: variables.length, numRows: rowLower.length };
  const whole = size.numCols - real.variableCount;
  const data: ModelData = {
    ...size,
    offset: objective.get(0) ?? 0,
    colCost: Float64Array.from(variables, (variable) => objective.get(variable) ?? 0),
    colLower: new Float64Array(size.numCols).fill(-Infinity, whole),
    colUpper: new Float64Array(size.numCols).fill(1).fill(Infinity, whole),
    integrality: new Int32Array(size.numCols).fill(1, 0, whole),
    rowLower,
    rowUpper,
    matrix: { format: "csr", ...size, starts, indices, values },
  };
  return { data, variables, variableCount: binaries + real.variableCount };
}

function run(
  highs: Highs,
  { data, variables, variableCount }: Columns,
  start: Optimisation["start"],
  { deadline, seed }: Limits,
): Solution | undefined {
  return highs.withModel(data, (model): Solution | undefined => {
    const seconds = (deadline - Date.now()) / 1000;
    if (seconds <= 0) return { optimal: false, bound: -Infinity };
    const small = data.matrix.values.length <= TUNING.smallIlp;
    model.options.set({
      output_flag: false,
      // Presolve has called feasible models infeasible, small and well-scaled 0/1 ones among them
      // (https://github.com/ERGO-Code/HiGHS/issues/3090), and 1.15 still does so on others (issues/3296).
      presolve: "off",
      mip_detect_symmetry: small,
      mip_heuristic_run_feasibility_jump: small,
      mip_rel_gap: 0,
      random_seed: seed % 2 ** 31,
      ...(seconds < Infinity && { time_limit: seconds }),
    });
    const indices = start?.size ? [...variables.keys()].filter((column) => start.has(variables[column])) : [];
    if (indices.length > 0) model.setSolution({ indices, values: indices.map((at) => start?.get(variables[at]) ?? 0) });
    const { modelStatus } = model.run();
    const { optimal, infeasible, timeLimit } = highs.constants.modelStatus;
    if (modelStatus === infeasible) return undefined;
    if (modelStatus !== optimal && modelStatus !== timeLimit)
      throw new Error(`It ended with model status ${modelStatus}.`);
    const values = new Uint8Array(variableCount + 1);
    for (const [column, value] of model.getSolution().colValue.entries()) values[variables[column]] = Math.round(value);
    if (modelStatus === optimal) return { optimal: true, values, bound: model.getObjectiveValue() };
    const hasValues = Number(model.info.get("primal_solution_status")) === highs.constants.solutionStatus.feasible;
    return { optimal: false, values: hasValues ? values : undefined, bound: Number(model.info.get("mip_dual_bound")) };
  });
}

/** HiGHS cannot pause. So that a signal is seen, it is stopped and starts over, each time for twice as long. */
function* restarting(attempt: (limits: Limits) => Solution | undefined, limits: Limits): Steps<Solution | undefined> {
  for (let time = limits.signal ? TUNING.firstIlpTry : Infinity; ; time *= 2) {
    const deadline = Math.min(limits.deadline, Date.now() + time);
    const solution = attempt({ ...limits, deadline });
    if (!solution || solution.optimal || deadline === limits.deadline) return solution;
    yield;
  }
}

/**
 * A solution that HiGHS takes to meet the rows, or nothing if it finds the rows infeasible.
 *
 * @throws Overrun if time or memory runs out.
 */
export async function solveRows(
  variableCount: number,
  rows: readonly Row[],
  limits: Limits,
  optimisation: Optimisation = NO_OBJECTIVE,
): Promise<Solution | undefined> {
  if (rows.length + optimisation.objective.size === 0 || variableCount === 0)
    return { optimal: true, values: new Uint8Array(variableCount + 1), bound: -Infinity };
  loading ??= loadHighs();
  try {
    const [highs, columns] = [await loading, columnsOf(variableCount, rows, optimisation)];
    const attempt = (own: Limits): Solution | undefined => run(highs, columns, optimisation.start, own);
    return await paced(restarting(attempt, limits), limits.signal, overrunTime);
  } catch (error) {
    if (error instanceof Overrun) throw error;
    // After an abort, the WebAssembly instance cannot be used again.
    loading = undefined;
    throw /\bOOM\b|bad_alloc|out of memory|enlarge memory/i.test(String(error)) ? new Overrun("memory") : error;
  }
}
