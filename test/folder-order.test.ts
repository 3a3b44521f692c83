import { posix } from "node:path";
import { expect, test } from "vitest";
import { usesIn } from "./module-uses.js";
import { sourcesOf } from "./workspace.js";

/** The folders of each package, lowest first. A file may import from its own and from those before it. */
const ORDERS = {
  model: "tuning.ts runtime messages numbers columns rules  instance rule-columns money check groups rebalance .",
  io: "common cells formats table table/layout table/values table/columns table/rules read report render write .",
  search: "tuning.ts methods.ts math state bounds flow local lattice exact objectives improve groups audit .",
};

/** Every import that runs up the order, and every file in a folder that has no place in it. */
function faultsIn(sources, order) {
  const rankOf = (file) => {
    const place = order.findLast((name) => file === `src/${name}` || file.startsWith(`src/${name}/`));
    return order.indexOf(place ?? posix.relative("src", posix.dirname(file)).replace(/^$/, "."));
  };
  return Object.entries(sources).flatMap(([file, text]) => {
    if (rankOf(file) < 0) return `${file} is in a folder that the order does not list`;
    return usesIn(file, text)
      .imports.filter((name) => name.startsWith("."))
      .map((name) => posix.join(posix.dirname(file), name).replace(/\.js$/, ".ts"))
      .filter((target) => rankOf(target) > rankOf(file))
      .map((target) => `${file} imports ${target}, which stands above it`);
  });
}

test.each(Object.entries(ORDERS))("imports in %s keep to the order of its folders", (name, order) => {
  expect(faultsIn(sourcesOf(`packages/${name}`), order.split(" "))).toEqual([]);
});

test("an import that runs upwards, and a folder with no place, are found", () => {
  const sources = {
    "src/low/a.ts": 'import type { B } from "./inner/b.js"; import "../index.js";',
    "src/low/inner/b.ts": 'import "../a.js";',
    "src/new/c.ts": "",
    "src/index.ts": 'export * from "./low/a.js";',
  };
  expect(faultsIn(sources, ["low", "low/inner", "."])).toEqual([
    "src/low/a.ts imports src/low/inner/b.ts, which stands above it",
    "src/low/a.ts imports src/index.ts, which stands above it",
    "src/new/c.ts is in a folder that the order does not list",
  ]);
});
