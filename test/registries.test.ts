// What the compiler cannot see: that the places which must know every rule and objective do, and the others know none.
import { expect, test } from "vitest";
import { OBJECTIVE_NAMES, RULE_NAMES } from "../packages/model/dist/internal.js";
import { members, ROOT, readJson, sourcesOf } from "./workspace.js";

const schema = (name) => readJson(ROOT, "packages/io/schemas", `${name}.schema.json`);

function filesMatching(pattern, names) {
  return members
    .filter(({ name }) => names.includes(name))
    .flatMap(({ folder }) => Object.entries(sourcesOf(folder)).map(([file, text]) => [`${folder}/${file}`, text]))
    .filter(([, text]) => pattern.test(text))
    .map(([file]) => file);
}

test("the schemas know every rule and objective", () => {
  expect(Object.keys(schema("rules").properties).sort()).toEqual([...RULE_NAMES, "$schema", "version"].sort());
  expect(schema("result").properties.objective.properties.name.enum).toEqual(OBJECTIVE_NAMES);
});

test("no engine reads the rules themselves", () => {
  const pattern = /\.constraints\b|\bconstraints(?:,| \})|\bConstraint\b/;
  expect(filesMatching(pattern, ["model"])).toContain("packages/model/src/instance/problem.ts");
  expect(filesMatching(pattern, ["search", "dp", "encoder", "polynomial"])).toEqual([]);
});

test("no code tests an objective's name", () => {
  const pattern = new RegExp(`(?:[=!]==|case) "(?:${OBJECTIVE_NAMES.join("|")})"`);
  expect('objective === "nash"').toMatch(pattern);
  expect(filesMatching(pattern, ["model", "search", "solve", "io", "cli", "demo"])).toEqual([]);
});
