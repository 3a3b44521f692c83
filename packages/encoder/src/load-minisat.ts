import { importMiniSat } from "#solvers";

/** One MiniSat with its own 64 MB heap, as compiled by Emscripten for logic-solver. */
export interface MiniSat {
  HEAP8: Int8Array;
  HEAP32: Int32Array;
  HEAPU32: Uint32Array;
  HEAPF64: Float64Array;
  print(line: string): void;
  printErr(line: string): void;
  _malloc(bytes: number): number;
  _createTheSolver(): void;
  _ensureVar(variable: number): void;
  /** 0 once the formula is known to be unsatisfiable. */
  _addClause(address: number): number;
  _solve(): number;
  _getSolution(): number;
}

type Factory = () => MiniSat;

const scope = globalThis as {
  module?: { exports?: Factory };
  process?: { getBuiltinModule?(name: "module"): { createRequire(from: string): (path: string) => Factory } };
};

/** In Node.js, `import` would first scan the file for named exports, which doubles the time to load it. */
function requireFactory(): Factory | undefined {
  try {
    return scope.process?.getBuiltinModule?.("module").createRequire(import.meta.url)("logic-solver/minisat.js");
  } catch {
    // A bundler has taken the file in, so only `import` finds it.
    return undefined;
  }
}

/**
 * The file is CommonJS. Vite's dev server may hand it to the browser unconverted, as a module with no exports, which
 * then assigns itself to a global `module` if there is one.
 */
async function importFactory(): Promise<Factory> {
  const lent = scope.module === undefined;
  if (lent) scope.module = {};
  try {
    return ((await importMiniSat()) as { default: Factory }).default ?? scope.module?.exports;
  } finally {
    if (lent) delete scope.module;
  }
}

let loading: Factory | Promise<Factory> | undefined;

/** A fresh MiniSat. logic-solver's own layer of named formulas is not needed, and is not loaded. */
export async function newMiniSat(): Promise<MiniSat> {
  loading ??= requireFactory() ?? importFactory();
  try {
    return (await loading)();
  } catch (error) {
    loading = undefined;
    throw error;
  }
}
