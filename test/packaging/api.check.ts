import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { afterAll, expect, test } from "vitest";
import { libraries, ROOT, readJson } from "../workspace.js";
import { run } from "./user.js";

const REPORTS = join(ROOT, "api");
const scratch = mkdtempSync(join(tmpdir(), "fairdim-api-"));
afterAll(() => rmSync(scratch, { recursive: true }));

const entryOf = ({ folder, manifest }) => join(ROOT, folder, manifest.exports["."].types);

function configOf(library) {
  const compilerOptions = { target: "ES2023", module: "NodeNext", strict: true, types: [] };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(ROOT, library.folder, "package.json"),
    configObject: {
      projectFolder: join(ROOT, library.folder),
      mainEntryPointFilePath: entryOf(library),
      compiler: { overrideTsconfig: { compilerOptions, files: libraries.map(entryOf) } },
      newlineKind: "lf",
      apiReport: {
        enabled: true,
        includeForgottenExports: true,
        reportFileName: library.name,
        reportFolder: scratch,
        reportTempFolder: scratch,
      },
    },
  });
}

// API Extractor brings a TypeScript of its own, and reads the built declarations with it.
const compilerState = CompilerState.create(configOf(libraries[0]), { additionalEntryPoints: libraries.map(entryOf) });

/** The declarations that a library's main entry reaches, without the notes on which of them have comments. */
function declarationsOf(library) {
  const errors = [];
  const messageCallback = (message) => {
    if (message.logLevel === "error") errors.push(message.text);
    message.handled = true;
  };
  Extractor.invoke(configOf(library), { compilerState, localBuild: true, messageCallback });
  expect(errors).toEqual([]);
  const report = readFileSync(join(scratch, `${library.name}.api.md`), "utf8");
  const code = /^```ts\n(.*)^```/ms.exec(report)[1];
  return code.replace(/^ *\/\/.*\n/gm, "").trim();
}

async function compare(name, title, language, body) {
  const file = join(REPORTS, `${name}.md`);
  // vitest would write a missing report and pass.
  if (process.env.npm_lifecycle_event !== "update-api") expect(existsSync(file), `${file} exists`).toBe(true);
  const text = `# ${title}\n\nWritten by \`npm run update-api\`.\n\n\`\`\`${language}\n${body}\n\`\`\`\n`;
  await expect(text, "If the change breaks no program, run npm run update-api").toMatchFileSnapshot(file);
}

test.each(libraries)("the public API of $manifest.name is as reported", async (library) => {
  const declarations = declarationsOf(library);
  // A type from anywhere else could change without showing in any report.
  const sources = [...declarations.matchAll(/(?:from |import\()['"]([^'"]+)/g)].map(([, source]) => source);
  expect(sources.filter((source) => !libraries.some(({ manifest }) => manifest.name === source))).toEqual([]);
  const paths = Object.keys(library.manifest.exports).filter(
    (path) => !["./internal", "./package.json"].includes(path),
  );
  await compare(library.name, library.manifest.name, "ts", `// Entry points: ${paths.join(", ")}\n\n${declarations}`);
});

test("@fairdim/solve exports every type of the model that its signatures use", () => {
  const declarations = declarationsOf(libraries.find(({ name }) => name === "solve"));
  const namesIn = (pattern) => [...declarations.matchAll(pattern)].map(([, name]) => name);
  const used = namesIn(/^import (?:type )?\{ (\w+)/gm);
  expect(used).toContain("Result");
  expect(namesIn(/^export \{ (\w+)/gm)).toEqual(expect.arrayContaining(used));
});

/** The usage line of a help page, its flags with their defaults, and the names that its own lists offer. */
function outlineOf(help) {
  const entries = help.replace(/\n {4,}/g, " ").split("\n");
  const terms = entries.flatMap((entry) => {
    const [, term, meaning] = /^ {2}(\S.*?) {2,}(.*)$/.exec(entry) ?? [];
    return term ? `  ${term} ${/\(default: [^)]*\)/.exec(meaning)?.[0] ?? ""}`.trimEnd() : [];
  });
  return [entries[0].replace("Usage: ", ""), ...terms.sort()].join("\n");
}

test("the commands and flags are as reported", async () => {
  const command = join(ROOT, readJson(ROOT, "package.json").bin.fairdim);
  const helpOf = async (...args) => {
    const short = await run(ROOT, process.execPath, [command, ...args, "--help"]);
    return short.includes("--help-all") ? run(ROOT, process.execPath, [command, ...args, "--help-all"]) : short;
  };
  const main = await helpOf();
  const names = [...main.matchAll(/^ {2}([a-z-]+) (?:\[options\]|<)/gm)].map(([, name]) => name).sort();
  const pages = [main, ...(await Promise.all(names.map((name) => helpOf(name))))];
  await compare("command", "The fairdim command", "text", pages.map(outlineOf).join("\n\n"));
});

test("no report has lost its package", () => {
  const expected = ["command", ...libraries.map(({ name }) => name)].map((name) => `${name}.md`);
  expect(readdirSync(REPORTS).filter((file) => !expected.includes(file))).toEqual([]);
});
