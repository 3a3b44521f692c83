// Assembles descend.wat into descend.ts, which is kept beside it so that any bundler can take it in.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import wabt from "wabt";

const place = (name) => new URL(`src/lattice/${name}`, import.meta.url);

/** The module's bytes in base 64. */
export async function assemble() {
  const module = (await wabt()).parseWat("descend.wat", readFileSync(place("descend.wat"), "utf8"));
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString("base64");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const heading = "// Written by `npm run wasm` from descend.wat.";
  writeFileSync(place("descend.ts"), `${heading}\nexport const DESCEND =\n  "${await assemble()}";\n`);
}
