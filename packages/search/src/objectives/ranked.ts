import type { ObjectiveKind, Score } from "./kind.js";

/**
 * Two goals as one objective: `then` counts only among the allocations that tie on `first`, whose only key must be an
 * exact whole number. The figure is that of `then`.
 */
export function ranked(first: ObjectiveKind, then: ObjectiveKind): ObjectiveKind {
  if (first.exactKeys !== Infinity) throw new TypeError("A goal that cannot be held must have an exact key.");
  const head = (score: Score): Score => ({ ...score, keys: score.keys.subarray(0, 1) });
  const tail = (score: Score): Score => ({ ...score, keys: score.keys.subarray(1) });
  const isFirstMet = (score: Score): boolean => first.isIdeal(head(score));
  const { hold } = then;
  return {
    ...then,
    symmetric: first.symmetric && then.symmetric,
    methods: then.methods?.filter((method) => first.methods?.includes(method)),
    scoringCost: first.scoringCost + then.scoringCost,
    exactKeys: 1 + then.exactKeys,
    keysOf(owners, sums) {
      const rest = then.keysOf(owners, sums);
      const keys = new Float64Array(1 + rest.length);
      keys[0] = first.keysOf(owners, sums)[0];
      keys.set(rest, 1);
      return keys;
    },
    compareExactly: (a, b) => then.compareExactly?.(tail(a), tail(b)),
    figureOf: (score) => then.figureOf(tail(score)),
    isIdeal: (score) => isFirstMet(score) && then.isIdeal(tail(score)),
    hasGained: (earlier, later) =>
      later.keys[0] < earlier.keys[0] || (then.hasGained?.(tail(earlier), tail(later)) ?? true),
    pricer(live, best, sharpness) {
      return isFirstMet(best) && then.pricer
        ? then.pricer(live, tail(best), sharpness)
        : (first.pricer as NonNullable<ObjectiveKind["pricer"]>)(live, head(best), sharpness);
    },
    bound(best, partial, floors) {
      // To tie with a whole number is to beat the next one. Only at its ideal can `first` do no more than tie.
      const mayTie = first.bound?.({ ...best, keys: Float64Array.of(best.keys[0] + 1) }, partial, floors);
      const mayBeat = isFirstMet(best) ? then.bound?.(tail(best), partial, floors) : undefined;
      return () => mayTie?.() !== false && mayBeat?.() !== false;
    },
    linear: first.linear,
    figureOfBound: undefined,
    afterLinear: (best) =>
      ranked({ ...first, linear: undefined, isIdeal: ({ keys }) => keys[0] <= best.keys[0] }, then),
    hold: hold && ((score) => hold(tail(score))),
  };
}
