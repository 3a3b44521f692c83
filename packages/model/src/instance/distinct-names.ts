/** Whether a name occurs twice. For a million names this flat table is several times faster than a `Set`. */
function hasRepeats(names: readonly string[]): boolean {
  const shift = Math.clz32(2 * names.length + 1);
  const slots = new Int32Array(2 ** (32 - shift));
  let probesLeft = 8 * names.length;
  for (let at = 0; at < names.length; at++) {
    const name = names[at];
    let hash = 0;
    for (let char = 0; char < name.length; char++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ name.charCodeAt(char), 0x9e3779b1);
    let slot = hash >>> shift;
    for (; slots[slot] > 0; slot = (slot + 1) % slots.length) {
      // After too many hash collisions the answer is yes, which only makes the caller look again with a `Set`.
      if (names[slots[slot] - 1] === name || probesLeft-- === 0) return true;
    }
    slots[slot] = at + 1;
  }
  return false;
}

/**
 * Makes names distinct, in place: the second `desk` becomes `desk (2)`. A name that occurs is never taken for another.
 * Returns the positions that changed.
 */
export function makeDistinct(names: string[], key: (name: string) => string = (name) => name): number[] {
  if (!hasRepeats(names.map(key))) return [];
  const taken = new Set<string>();
  const repeated: number[] = [];
  for (let at = 0; at < names.length; at++) {
    const known = taken.size;
    if (taken.add(key(names[at])).size === known) repeated.push(at);
  }
  const next = new Map<string, number>();
  for (const at of repeated) {
    let number = next.get(key(names[at])) ?? 2;
    while (taken.has(key(`${names[at]} (${number})`))) number++;
    next.set(key(names[at]), number + 1);
    names[at] = `${names[at]} (${number})`;
    taken.add(key(names[at]));
  }
  return repeated;
}
