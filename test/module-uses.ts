import { parseSync } from "vite";

const NODE_GLOBALS = ["process", "Buffer", "require", "global", "setImmediate", "__dirname", "__filename", "NodeJS"];
/** The kinds of syntax whose `source` names a module. */
const IMPORTS = /^(ImportDeclaration|ImportExpression|TSImportType|Export(Named|All)Declaration)$/;
/** Where a name is a member's, not a variable's. */
const MEMBER_FIELDS = ["property", "key"];

export function* nodesIn(node) {
  if (typeof node !== "object" || node === null) return;
  if (node.type) yield node;
  for (const [field, child] of Object.entries(node)) {
    const ofGlobal = field === "property" && node.object?.name === "globalThis";
    if (!MEMBER_FIELDS.includes(field) || node.computed || ofGlobal) yield* nodesIn(child);
  }
}

/**
 * What a source file reaches for: the modules that it imports in any way, types included; the files that it names by
 * `new URL(…)`, as it does a worker; whether it imports a computed name; and the globals of Node.js that it uses.
 */
export function usesIn(file, text) {
  const { program, errors } = parseSync(file, text);
  if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);
  const uses = { imports: [], urls: [], computed: false, nodeGlobals: new Set() };
  for (const { type, source, name, callee, arguments: args } of nodesIn(program)) {
    if (IMPORTS.test(type) && source) {
      if (typeof source.value === "string") uses.imports.push(source.value);
      else uses.computed = true;
    }
    if (type === "NewExpression" && callee.name === "URL" && typeof args[0]?.value === "string")
      uses.urls.push(args[0].value);
    if (type === "Identifier" && NODE_GLOBALS.includes(name)) uses.nodeGlobals.add(name);
  }
  return uses;
}
