import { mkdirSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { compileChanged } from "./compile-sources.js";

test("a source file is compiled if it has changed since the build, and only then", async () => {
  const folder = mkdtempSync(join(tmpdir(), "fairdim-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  function write(file, text, time) {
    mkdirSync(join(folder, file, ".."), { recursive: true });
    writeFileSync(join(folder, file), text);
    utimesSync(join(folder, file), time, time);
  }
  for (const [name, time] of Object.entries({ edited: 3000, kept: 1000 })) {
    write(`src/deep/${name}.ts`, "export const need: number = 2;", time);
    write(`dist/deep/${name}.js`, "export const need = 1;", 2000);
  }
  await compileChanged(folder);
  expect(readFileSync(join(folder, "dist/deep/edited.js"), "utf8")).toContain("const need = 2");
  expect(readFileSync(join(folder, "dist/deep/kept.js"), "utf8")).toContain("const need = 1");
});
