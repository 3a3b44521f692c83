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

function modelData(variableCount: number, rows: readonly Row[]): ModelData {
  const starts = new Int32Array(rows.length + 1);
  for (const [at, row] of rows.entries()) starts[at + 1] = starts[at] + row.literals.length;
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(indices.length);
  const rowLower = new Float64Array(rows.length);
  for (const [at, row] of rows.entries()) {
    const { variables, coefficients, bound } = withoutNegations(row);
    for (const [term, variable] of variables.entries()) {
      indices[starts[at] + term] = variable - 1;
      values[starts[at] + term] = Number(coefficients[term]);
    }
    rowLower[at] = Number(bound);
  }
  const size = { numCols: variableCount, numRows: rows.length };
  return {
    ...size,
    colCost: new Float64Array(variableCount),
    colLower: new Float64Array(variableCount),
    colUpper: new Float64Array(variableCount).fill(1),
    integrality: new Int32Array(variableCount).fill(1),
    rowLower,
    rowUpper: rowLower.map((lower, at) => (rows[at].equal ? lower : Infinity)),
    matrix: { format: "csr", ...size, starts, indices, values },
  };
}

function run(highs: Highs, data: ModelData, { deadline, seed }: Limits): Uint8Array | undefined {
  return highs.withModel(data, (model) => {
    const seconds = (deadline - Date.now()) / 1000;
    if (seconds <= 0) throw new Overrun("time");
    const small = data.matrix.values.length <= TUNING.smallIlp;
    model.options.set({
      output_flag: false,
      // Presolve has called feasible models infeasible, small and well-scaled 0/1 ones among them
      // (https://github.com/ERGO-Code/HiGHS/issues/3090), and 1.15 still does so on others (issues/3296).
      presolve: "off",
      mip_detect_symmetry: small,
      mip_heuristic_run_feasibility_jump: small,
      random_seed: seed % 2 ** 31,
      ...(seconds < Infinity && { time_limit: seconds }),
    });
    const { modelStatus } = model.run();
    const { optimal, infeasible, timeLimit } = highs.constants.modelStatus;
    if (modelStatus === infeasible) return undefined;
    if (modelStatus === timeLimit) throw new Overrun("time");
    if (modelStatus !== optimal) throw new Error(`It ended with model status ${modelStatus}.`);
    const values = new Uint8Array(data.numCols + 1);
    values.set(model.getSolution().colValue.map(Math.round), 1);
    return values;
  });
}

/** HiGHS cannot pause. So that a signal is seen, it is stopped and starts over, each time for twice as long. */
function* restarting(highs: Highs, data: ModelData, limits: Limits): Steps<Uint8Array | undefined> {
  for (let time = limits.signal ? TUNING.firstIlpTry : Infinity; ; time *= 2) {
    const deadline = Math.min(limits.deadline, Date.now() + time);
    try {
      return run(highs, data, { ...limits, deadline });
    } catch (error) {
      if (!(error instanceof Overrun) || deadline === limits.deadline) throw error;
    }
    yield;
  }
}

/**
 * Rounded values by variable that HiGHS takes to meet the rows, or nothing if it finds the rows infeasible.
 *
 * @throws Overrun if time or memory runs out.
 */
export async function solveRows(
  variableCount: number,
  rows: readonly Row[],
  limits: Limits,
): Promise<Uint8Array | undefined> {
  loading ??= loadHighs();
  try {
    return await paced(restarting(await loading, modelData(variableCount, rows), limits), limits.signal, overrunTime);
  } catch (error) {
    if (error instanceof Overrun) throw error;
    // After an abort, the WebAssembly instance cannot be used again.
    loading = undefined;
    throw /\bOOM\b|bad_alloc|out of memory|enlarge memory/i.test(String(error)) ? new Overrun("memory") : error;
  }
}
