import type { Instance } from "@fairdim/model";
import { listingOf, nameCertificate } from "@fairdim/model/internal";

/** A line for each field, and inside the long ones a line for each agent or entry. */
function layOut(key: string, value: unknown): string {
  const perLine =
    ["allocation", "certificate", "quantities", "moved", "figures"].includes(key) &&
    Object.keys(value as object).length > 0;
  if (!perLine) return JSON.stringify(value);
  if (Array.isArray(value)) return `[\n    ${value.map((entry) => JSON.stringify(entry)).join(",\n    ")}\n  ]`;
  const lines = Object.entries(value as object).map(
    ([name, entry]) => `${JSON.stringify(name)}: ${JSON.stringify(entry)}`,
  );
  return `{\n    ${lines.join(",\n    ")}\n  }`;
}

/** The JSON of an object's fields, in one line or a line each. A lazy certificate comes agent by agent, and is never held whole. */
function* fieldsOf(instance: Instance | undefined, object: object, inLine: boolean): Generator<string> {
  const listing = instance && listingOf(object, instance);
  const [colon, comma, indent, outdent] = inLine ? [":", ",", "", ""] : [": ", ",\n  ", "\n    ", "\n  "];
  let before = "";
  for (const key of Object.keys(object)) {
    const lazy = key === "certificate" && listing;
    const value: unknown = lazy || Reflect.get(object, key);
    if (value === undefined) continue;
    yield `${before}"${key}"${colon}`;
    before = comma;
    if (lazy && instance) {
      let opening = "[";
      for (const agent of instance.agents.keys()) {
        const entries = JSON.stringify(nameCertificate(instance, lazy(agent))).slice(1, -1);
        if (entries === "") continue;
        // No name can look like the start of an entry, since its quotes are escaped.
        yield opening + entries.replaceAll('{"agent":', `${indent}{"agent":`);
        opening = ",";
      }
      yield opening === "[" ? "[]" : `${outdent}]`;
    } else if (key === "closest") {
      yield "{";
      yield* fieldsOf(instance, value as object, true);
      yield "}";
    } else yield inLine ? JSON.stringify(value) : layOut(key, value);
  }
}

/** An object as JSON text, with a line for each field. A lazy certificate needs its instance. */
export function* objectPieces(object: object, instance?: Instance): Generator<string> {
  yield "{\n  ";
  for (const piece of fieldsOf(instance, object, false)) {
    // JSON allows these control and direction characters unescaped, but a terminal would obey them.
    yield piece.replace(
      /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g,
      (hidden) => `\\u${hidden.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  }
  yield "\n}\n";
}
