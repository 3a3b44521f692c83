import { TUNING } from "../tuning.js";
import { DESCEND } from "./descend.js";

/** Gives each node its parent's centres less the row times its coefficient. It has one centre fewer than its parent. */
type Descend = (
  count: number,
  level: number,
  origins: Int32Array,
  row: Float32Array,
  from: Float32Array,
  to: Float32Array,
) => void;

const PAGE = 65_536;
let compiled: WebAssembly.Module | undefined;
let isRefused = false;

const descendPlainly: Descend = (count, level, origins, row, from, to) => {
  for (let node = 0, at = 0; node < count; node++) {
    const parent = (origins[node] >> 1) * (level + 1);
    const coefficient = Math.floor(from[parent + level]) + (origins[node] & 1);
    for (let k = 0; k < level; k++) to[at++] = from[parent + k] - Math.fround(coefficient * row[k]);
  }
};

/**
 * Memory for a beam's centres, and the loop that works on arrays in it. For a large beam that is WebAssembly, unless
 * the host has no SIMD or its policy forbids it. The results are the same either way.
 */
export function centresIn(bytes: number): { buffer: ArrayBuffer; descend: Descend } {
  if (bytes >= TUNING.minSimdBytes && !isRefused) {
    try {
      compiled ??= new WebAssembly.Module(Uint8Array.from(atob(DESCEND), (char) => char.charCodeAt(0)));
      const pages = Math.ceil(bytes / PAGE);
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
      const run = new WebAssembly.Instance(compiled, { beam: { memory } }).exports.descend as (
        ...all: number[]
      ) => void;
      return {
        buffer: memory.buffer,
        descend: (count, level, ...arrays) => run(count, level, ...arrays.map(({ byteOffset }) => byteOffset)),
      };
    } catch {
      isRefused = true;
    }
  }
  return { buffer: new ArrayBuffer(bytes), descend: descendPlainly };
}
