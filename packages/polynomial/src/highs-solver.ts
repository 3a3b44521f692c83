import { Interrupted, sumOf, undecided } from "@fairdim/model/internal";
import type { Highs, ModelData } from "highs";
import { importHighs } from "#solvers";
import { keepDeadline, type Parcel, type Polytope, termsByAgent, type VertexSolver, valuesOf } from "./polytope.js";

/** Fractions are handed on as multiples of 1/GRID. Less than half of that is noise, and is read as 0. */
const GRID = 2 ** 40;

let loading: Promise<Highs> | undefined;

/** HiGHS finds its WebAssembly by `new URL(…, import.meta.url)`, which Node.js, Vite and webpack follow. */
function loadHighs(): Promise<Highs> {
  // The package's declarations describe CommonJS, which puts one `default` too many around its ES module's loader.
  loading ??= importHighs().then((module) => (module as { default: () => Promise<Highs> }).default());
  return loading;
}

/** A column for each parcel and each of its agents; the polytope's rows, then a row that hands out each parcel once. */
function programOf(polytope: Polytope, parcels: readonly Parcel[], deadline: number): ModelData {
  const rowCount = polytope.rows.length;
  const termsOf = termsByAgent(polytope);
  const [starts, indices, values, gains]: number[][] = [[0], [], [], []];
  const largest = new Float64Array(rowCount + 1);
  const activities = new Float64Array(rowCount + 1);
  for (const [index, parcel] of parcels.entries()) {
    keepDeadline(deadline);
    const worth = valuesOf(polytope, parcel);
    const whole = sumOf(parcel.parts);
    for (const [at, agent] of parcel.agents.entries()) {
      const fraction = Number((parcel.parts[at] << 60n) / whole) / 2 ** 60;
      const column = new Map<number, number>();
      for (const { row, valuation, sign } of termsOf.get(agent) ?? []) {
        column.set(row, (column.get(row) ?? 0) + sign * worth[valuation]);
      }
      for (const [row, value] of column) {
        largest[row] = Math.max(largest[row], Math.abs(value));
        activities[row] += value * fraction;
        if (value === 0 || row === rowCount) continue;
        indices.push(row);
        values.push(value);
      }
      gains.push(column.get(rowCount) ?? 0);
      values.push(1);
      starts.push(indices.push(rowCount + index));
    }
  }
  const scaled = (value: number, row: number): number => value / (largest[row] || 1);
  const [numRows, numCols] = [rowCount + parcels.length, gains.length];
  const rowLower = new Float64Array(numRows).fill(1);
  rowLower.set(activities.subarray(0, rowCount).map(scaled));
  return {
    numRows,
    numCols,
    colCost: gains.map((gain) => -scaled(gain, rowCount)),
    colLower: new Float64Array(numCols),
    colUpper: new Float64Array(numCols).fill(Infinity),
    rowLower,
    rowUpper: polytope.equalities ? rowLower : rowLower.slice().fill(Infinity, 0, rowCount),
    matrix: {
      format: "csc",
      numRows,
      numCols,
      starts,
      indices,
      values: values.map((value, at) => (indices[at] < rowCount ? scaled(value, indices[at]) : value)),
    },
  };
}

/** The columns of a basic optimal solution, or nothing if HiGHS finds none. */
function simplex(highs: Highs, program: ModelData, deadline: number): Float64Array | undefined {
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, solver: "simplex", presolve: "off" });
    // A cap on steps ends a stall on a degenerate program even when there is no deadline.
    model.options.set("simplex_iteration_limit", 1000 + 100 * program.numRows);
    model.passModel(program);
    if (deadline < Infinity) model.options.set("time_limit", Math.max(0.001, (deadline - Date.now()) / 1000));
    model.run();
    return model.getModelStatus() === highs.constants.modelStatus.optimal ? model.getSolution().colValue : undefined;
  });
}

/** Proposes vertices by HiGHS's simplex method. They hold only within its tolerances, so nothing may rest on them. */
export function highsSolver(deadline: number): VertexSolver {
  return {
    parcelsFor: (rows) => Math.max(64, 2 * rows),
    async vertex(polytope, parcels) {
      const program = programOf(polytope, parcels, deadline);
      // A runtime that failed to load, or aborted, is dropped. Exact arithmetic needs none, and takes over.
      const fractions = await loadHighs()
        .then((highs) => simplex(highs, program, deadline))
        .catch(() => {
          loading = undefined;
        });
      keepDeadline(deadline);
      if (!fractions) throw new Interrupted(undecided("precision", "HiGHS found no vertex."));
      let column = 0;
      return parcels.map(({ items, agents }) => {
        const parts = agents.map(() => BigInt(Math.round(fractions[column++] * GRID)));
        return { items, agents: agents.filter((_, at) => parts[at] > 0n), parts: parts.filter((part) => part > 0n) };
      });
    },
  };
}
