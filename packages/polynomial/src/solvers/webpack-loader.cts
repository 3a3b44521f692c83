/** HiGHS imports this only in Node.js, but webpack refuses it in a browser build unless told to leave it alone. */
export = (source: string): string =>
  source.replace('import("node:module")', 'import(/* webpackIgnore: true */ "node:module")');
