import { parseSync } from "vite";
import { expect, test } from "vitest";
import { nodesIn } from "./module-uses.js";
import { members, sourcesOf } from "./workspace.js";

/** What the source calls finished text, and the functions that return it. */
const FINISHED = /^(message|problem|remedy|fix|effect|advice|note|doubt|sentence|headline|reason|description)$/;
const WORDING = /^(word|messageOf|describe[A-Z]\w*)$/;
const TEXT_METHODS = /^(replace|replaceAll|includes|startsWith|endsWith|indexOf|match|matchAll|search|split|slice)$/;
const FLAG_OR_COMMAND =
  /(^|[\s(])--[a-z][a-z-]+([ .,]|$)|\bfairdim (solve|group|check|rebalance|settle|export|import|batch)\b/;

/** The files that must do one of these things, with the reason. */
const EXCEPTIONS = {
  "apps/cli/src/program.ts edits or matches": "commander gives its errors as text alone",
  "packages/io/src/read/allocation/recorded.ts edits or matches":
    "stored results say only in a note that seats were unused",
  "packages/io/src/common/read-error.ts edits or matches": "it joins a fix and the options into one sentence",
  "packages/io/src/common/read-error.ts makes an error without a code": "it defines readError",
  "packages/model/src/messages/errors.ts makes an error without a code": "it defines refusal",
  "apps/demo/src/workers/input-errors.ts makes an error without a code": "it rebuilds one that a worker threw",
};

function isFinished(node) {
  if (node?.type === "CallExpression")
    return node.callee.name === "String" ? isFinished(node.arguments[0]) : WORDING.test(node.callee.name ?? "");
  return FINISHED.test(node?.name ?? node?.property?.name ?? "");
}

function isSlot({ object, callee }) {
  return object?.name === "noun" || /^(countOf|setting|advise|job)$/.test(callee?.name ?? "");
}

function faultOf(node, tagged, mayNameFlags) {
  const { type, callee, left, value, arguments: given } = node;
  const method = callee?.property?.name ?? "";
  if (TEXT_METHODS.test(method) && isFinished(callee.object)) return "edits or matches";
  if (/^(test|exec)$/.test(method) && isFinished(given[0])) return "edits or matches";
  if (type === "AssignmentExpression" && left.property?.name === "message") return "edits or matches";
  if (type === "NewExpression" && /^(Input|Read)Error$/.test(callee.name)) return "makes an error without a code";
  // In a plain template, a slot would be filled with the words of `solve`, whatever the job.
  if (type === "TemplateLiteral" && !tagged.has(node) && node.expressions.some(isSlot)) return "has a slot outside say";
  const text = type === "TemplateElement" ? value.raw : value;
  const isSentence = typeof text === "string" && text.includes(" ");
  return !mayNameFlags && isSentence && FLAG_OR_COMMAND.test(text) ? "names a flag or a command" : undefined;
}

function faultsIn(path, text) {
  const nodes = [...nodesIn(parseSync(path, text).program)];
  const tagged = new Set(nodes.map(({ quasi }) => quasi));
  const faults = nodes.flatMap((node) => faultOf(node, tagged, path.startsWith("apps/cli/")) ?? []);
  return [...new Set(faults)].map((fault) => `${path} ${fault}`);
}

test("no code edits or matches a message, every error has a code, and only the command names flags", () => {
  const faults = members
    .filter(({ name }) => name !== "bench")
    .flatMap(({ folder }) =>
      Object.entries(sourcesOf(folder)).flatMap(([file, text]) => faultsIn(`${folder}/${file}`, text)),
    );
  expect(faults.sort()).toEqual(Object.keys(EXCEPTIONS).sort());
});

test.each([
  ['error.message.replace("agent", "group")', "edits or matches"],
  ['notes.some((note) => String(note).includes("decimal"))', "edits or matches"],
  ["/^sizes/.exec(problem)", "edits or matches"],
  ["describeConstraint(names, rule).slice(1)", "edits or matches"],
  ['error.message = "other"', "edits or matches"],
  ['throw new InputError("No.")', "makes an error without a code"],
  [["const text = `No $", "{noun.item}.`"].join(""), "has a slot outside say"],
  ['const advice = "Pass --groups 2."', "names a flag or a command"],
  ["const page = <p>Use fairdim group.</p>", "names a flag or a command"],
])("the check finds %s", (text, fault) => {
  expect(faultsIn("apps/demo/src/a.tsx", text)).toEqual([`apps/demo/src/a.tsx ${fault}`]);
});
