/** Makes the two solvers fit for webpack. */
export = (source: string): string =>
  source
    // HiGHS imports this only in Node.js, but a browser build refuses it unless told to leave it alone.
    .replace('import("node:module")', 'import(/* webpackIgnore: true */ "node:module")')
    // The minifier of webpack 5.114 turns MiniSat's asm.js into a syntax error. As plain JavaScript it survives.
    .replace('"use asm";', "");
