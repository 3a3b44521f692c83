import { judgeGroups } from "@fairdim/model/internal";
import { describe, expect, it } from "vitest";
import { carriedOver, changesBetween } from "../src/store/carry-over.js";
import { afterMove } from "../src/store/changes.js";
import { withFewMoves } from "../src/store/groups/few-moves.js";
import { previewOf } from "../src/store/groups/preview.js";
import { withCount, withNames } from "../src/work/words.js";
import { DEFAULT_SETUP, tableOf } from "../src/work/work.js";

describe("after a change", () => {
  const names = { agents: ["1", "2"], items: [..."abcd"] };
  const onScreen = { 1: ["a", "d"], 2: ["b", "c"] };
  const work = { job: "groups", table: tableOf("t", []), setup: { ...DEFAULT_SETUP, read: { groups: 2 } } };
  const before = { ...names, work, onScreen, isInUse: false };
  const set = (from, change) => ({ ...from, setup: { ...from.setup, ...change } });
  const edited = (from) => ({ ...from, table: tableOf("t", []) });

  it("the split, the locks and the changes by hand follow new names", () => {
    const locked = { ...set(work, { rules: { pin: { a: "1", b: "2" }, apart: [["a", "b"]] } }), byHand: ["a", "d"] };
    const after = { agents: ["Red", "Blue"], items: [..."zbcd"] };
    expect(carriedOver({ ...before, work: locked }, edited(locked), after)).toMatchObject({
      start: { Red: ["z", "d"], Blue: ["b", "c"] },
      byHand: ["z", "d"],
      setup: { rules: { pin: { z: "Red", b: "Blue" }, apart: [["z", "b"]] } },
      evenOut: undefined,
    });
  });

  it("a deleted row takes its lock with it", () => {
    const locked = set(work, { rules: { pin: { b: "2" } } });
    const next = carriedOver({ ...before, work: locked }, edited(locked), { ...names, items: [..."acd"] }, 1);
    expect([next.start, next.setup.rules]).toEqual([{ 1: ["a", "d"], 2: ["c"] }, {}]);
  });

  it("rows without names keep their groups although they are renumbered", () => {
    const numbered = { ...before, items: [..."1234"], onScreen: { 1: ["1", "4"], 2: ["2", "3"] } };
    const next = carriedOver(numbered, edited(work), { ...names, items: [..."123"] }, 0);
    expect(next.start).toEqual({ 1: ["3"], 2: ["1", "2"] });
  });

  it("someone who was absent returns to their own group", () => {
    const away = { ...set(work, { read: { absent: ["d"] } }), start: onScreen };
    const next = carriedOver({ ...before, work: away, onScreen: { 1: ["a"], 2: ["b", "c"] } }, work, names);
    expect(next.start).toEqual(onScreen);
  });

  it("another question starts afresh only while nobody relies on the split, and another seed always", () => {
    const three = { ...names, agents: [..."123"] };
    for (const [change, after, evenOut] of [
      [{ read: { groups: 3 } }, three, {}],
      [{ read: { groups: 2, columns: ["x"] } }, names, undefined],
    ]) {
      expect(carriedOver(before, set(work, change), after).start).toBeUndefined();
      expect(carriedOver({ ...before, isInUse: true }, set(work, change), after)).toMatchObject({
        start: onScreen,
        evenOut,
      });
    }
    expect(carriedOver({ ...before, isInUse: true }, set(work, { seed: 1 }), names).start).toBeUndefined();
  });

  it("a new team is rebalanced in, unless the two before it were only placeholders", () => {
    const shared = { ...work, job: "resources" };
    const named = { ...before, work: shared, agents: ["x", "y"], onScreen: { x: ["a", "d"], y: ["b", "c"] } };
    expect(carriedOver(named, shared, { ...names, agents: [..."xyz"] }).evenOut).toEqual({});
    expect(carriedOver({ ...before, work: shared }, shared, { ...names, agents: [..."xyz"] }).start).toBeUndefined();
  });

  it("typed names replace placeholders, and a count keeps names", () => {
    expect(withNames(["1", "2"], ["x"])).toEqual(["x", "2"]);
    expect(withNames(["x", "2"], ["x", "y", "z"])).toEqual(["x", "y", "z"]);
    expect(withNames(["1", "2"], ["3"])).toEqual(["1", "2", "3"]);
    expect(withCount(["x", "3"], 3)).toEqual(["x", "3", "4"]);
  });
});

describe("groups from the split on screen", () => {
  const rosterOf = (skills, rules) => ({
    rows: [..."abcdefghi"].slice(0, skills.length),
    groups: ["1", "2"],
    columns: [{ kind: "number", name: "skill", values: Float64Array.from(skills) }],
    rules,
  });
  const SKILLS = [9, 8, 7, 6, 4, 3, 2, 1];
  const start = { 1: [..."abcd"], 2: [..."efgh"] };
  const run = (roster, task) => withFewMoves(roster, { seed: 0, timeLimit: 400, avoid: [], start, ...task });
  const movedIn = (roster, { allocation }) =>
    changesBetween(start, allocation, roster.rows).listed.map(({ item }) => item);

  it("a newcomer goes where they even things out most, and nobody moves", async () => {
    const roster = rosterOf([...SKILLS, 10]);
    expect((await run(roster)).allocation).toEqual({ 1: [..."abcd"], 2: [..."efghi"] });
  });

  it("a rule moves only a pair, and spares whoever was placed by hand", async () => {
    const roster = rosterOf(SKILLS, { apart: [["a", "b"]] });
    for (const [placed, forced] of ["ab", "ba"]) {
      const moved = movedIn(roster, await run(roster, { byHand: [placed] }));
      expect(moved).toEqual([forced, expect.stringMatching(/[e-h]/)]);
    }
    expect(movedIn(roster, await run(roster, { byHand: ["a", "b"] }))).toHaveLength(2);
  });

  it("rules that clash give the clash", async () => {
    const { result } = await run(rosterOf(SKILLS, { apart: [[..."abc"]] }));
    expect(result.status).toBe("infeasible");
  });

  it("the offer is the moves that evening out then makes, and none for a split that is even", async () => {
    const roster = rosterOf(SKILLS);
    const { offer } = await run(roster, { isOffer: true, byHand: ["a"] });
    // One swap passes at most 7 of the 10 points that the first group is ahead by.
    expect(offer).toBe(4);
    const evened = await run(roster, { evenOut: { maxMoves: offer }, byHand: ["a"] });
    expect(movedIn(roster, evened)).toHaveLength(4);
    expect(evened.allocation[1]).toContain("a");
    expect(judgeGroups(roster, evened.allocation).averageGap).toBe(0);
    expect(await run(roster, { isOffer: true, start: evened.allocation })).toEqual({ offer: 0 });
  });

  it("a swap is judged before it is made", () => {
    const roster = rosterOf(SKILLS, { apart: [["a", "e"]], wishes: { with: [["b", "c"]] } });
    const preview = (item, other) =>
      previewOf(roster, judgeGroups(roster, start), judgeGroups(roster, afterMove(start, { item, other })));
    expect(preview("d", "h")).toEqual({ tone: "yes", sentences: ["Averages of skill: 5 apart now, 2.5 after."] });
    expect(preview("b", "h")).toMatchObject({
      tone: "undecided",
      sentences: [expect.stringMatching(/^1 fewer/), expect.anything()],
    });
    expect(preview("a", "h")).toMatchObject({
      tone: "no",
      sentences: [expect.stringMatching(/^Breaks.*"a" and "e"/), expect.anything()],
    });
  });
});
