import { capitalised, listed } from "@fairdim/io/internal";
import type { Rules } from "@fairdim/model";
import { quote, quoteList, rulesForCopies } from "@fairdim/model/internal";
import * as v from "valibot";
import { type RuleForm, type RuleLine, rangeIn } from "./rule-form.js";
import { byName, scalar } from "./shapes.js";
import { itemsIn, labelOf, type Words } from "./words.js";

type RuleName = Exclude<keyof Rules, "version">;
type Line<Value> = [sentence: string, rest: () => Value | undefined];

interface RuleKind<Value> {
  /** As stored. Only the shape, which the page relies on: whether names and values make sense is for the model to say. */
  shape: v.GenericSchema;
  /** A line for each part that can be removed alone, with what is then left. Names may be no longer in the table. */
  lines(value: Value, words: Words): Line<Value>[];
  forms?: Record<string, RuleForm>;
  /** The rule after agents have been renamed or removed. Absent if it names none. */
  follow?(value: Value, agentAfter: NameAfter): Value;
}

const DIVIDING = ["resources", "values"] as const;
const lists = v.array(v.array(scalar));

function omit<Value>(record: Readonly<Record<string, Value>>, name: string): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => key !== name));
}

/** What a name has become: nothing if it is gone. */
export type NameAfter = (name: string) => string[];

function followKeys<Value>(given: Value, agentAfter: NameAfter): Value {
  if (typeof given !== "object" || given === null || Array.isArray(given)) return given;
  const entries = Object.entries(given).flatMap(([name, value]) => agentAfter(name).map((now) => [now, value]));
  return Object.fromEntries(entries);
}

function followAgents<Limit extends { agents?: readonly string[] }>(
  limits: readonly Limit[],
  agentAfter: NameAfter,
): Limit[] {
  const followed = limits.map((limit) => ({ ...limit, agents: limit.agents?.flatMap(agentAfter) }));
  return followed.filter(({ agents }) => agents?.length !== 0);
}

function itemLists(
  name: "together" | "apart",
  must: (words: Words) => string,
): RuleKind<readonly (readonly string[])[]> {
  return {
    shape: lists,
    lines: (all, words) =>
      all.map((items, at) => [`${quoteList(items)} must ${must(words)}.`, () => all.toSpliced(at, 1)]),
    forms: {
      [name]: {
        label: (words) => `Some ${words.items} must ${must(words)}`,
        asks: { items: 2 },
        make: ({ items }) => ({ rules: { [name]: [items] } }),
      },
    },
  };
}

function whoGets(words: Words, agents: readonly string[] | undefined, jointly = false): string {
  if (!agents) return jointly ? `All ${words.agents} together get` : `${words.everyone} gets`;
  return `${quoteList(agents)} ${agents.length === 1 ? "gets" : jointly ? "together get" : "each get"}`;
}

const SIDES = { min: "at least", max: "at most" };
const sizeLimit = v.optional(v.union([v.number(), byName(v.number())]));

function sizeForm(side: keyof typeof SIDES): RuleForm {
  return {
    label: ({ anAgent, items }) => `${capitalised(anAgent)} gets ${SIDES[side]} so many ${items}`,
    jobs: DIVIDING,
    asks: { agent: "one or all", count: true },
    make: ({ agent, count, agents, setup }) => {
      // A limit for one agent is added to the others' limits, which a limit for everyone has to be spelt out for.
      const limit = setup.rules.size?.[side];
      const others = typeof limit === "number" ? Object.fromEntries(agents.map((name) => [name, limit])) : limit;
      return { rules: { size: { [side]: agent ? { ...others, [agent]: count } : count } } };
    },
  };
}

/** All that the app knows of each rule, in the order offered. One that is left out fails to compile. */
const RULES: { [Name in RuleName]: RuleKind<NonNullable<Rules[Name]>> } = {
  pin: {
    shape: byName(scalar),
    follow: (pins, agentAfter) =>
      Object.fromEntries(Object.entries(pins).flatMap(([item, agent]) => agentAfter(agent).map((now) => [item, now]))),
    lines: (pins, words) =>
      Object.entries(pins).map(([item, agent]) => [
        `${quote(item)} stays with ${labelOf(words, agent)}.`,
        () => omit(pins, item),
      ]),
    forms: {
      pin: {
        label: ({ items, anAgent }) => `Some ${items} must go to ${anAgent}`,
        asks: { items: 1, agent: "one" },
        make: ({ items, agent }) => ({ rules: { pin: Object.fromEntries(items.map((item) => [item, agent])) } }),
      },
    },
  },
  forbid: {
    shape: byName(v.array(scalar)),
    follow: (bans, agentAfter) =>
      Object.fromEntries(Object.entries(bans).map(([item, agents]) => [item, agents.flatMap(agentAfter)])),
    lines: (bans) =>
      Object.entries(bans).flatMap(([item, agents]) =>
        agents.map((agent, at) => [
          `${quote(item)} must not go to ${quote(agent)}.`,
          () => (agents.length > 1 ? { ...bans, [item]: agents.toSpliced(at, 1) } : omit(bans, item)),
        ]),
      ),
    forms: {
      forbid: {
        label: ({ items, anAgent }) => `Some ${items} must not go to ${anAgent}`,
        asks: { items: 1, agent: "one" },
        make: ({ items, agent }) => ({ rules: { forbid: Object.fromEntries(items.map((item) => [item, [agent]])) } }),
      },
    },
  },
  together: itemLists("together", () => "stay together"),
  apart: itemLists("apart", ({ agents }) => `go to different ${agents}`),
  wishes: {
    shape: v.looseObject({ with: v.optional(lists), without: v.optional(lists) }),
    lines: (wishes) =>
      (["with", "without"] as const).flatMap((side) =>
        (wishes[side] ?? []).map(([who, ...others], at, all) => [
          side === "with"
            ? `${quote(who)} would like to be with ${quoteList(others)}.`
            : `${quoteList([who, ...others])} are better apart.`,
          () => ({ ...wishes, [side]: all.length > 1 ? all.toSpliced(at, 1) : undefined }),
        ]),
      ),
    forms: {
      wishWith: {
        label: () => "Someone would like to be with others",
        hint: "Pick the one who wishes it first. Wishes are met where the rules, sizes and counts allow.",
        jobs: ["groups"],
        asks: { items: 2 },
        make: ({ items }) => ({ rules: { wishes: { with: [items] } } }),
      },
      wishWithout: {
        label: () => "Some people are better apart, if possible",
        jobs: ["groups"],
        asks: { items: 2 },
        make: ({ items }) => ({ rules: { wishes: { without: [items] } } }),
      },
    },
  },
  entitlements: {
    shape: v.union([v.array(scalar), byName(scalar)]),
    follow: followKeys,
    lines: (weights) => {
      const shares = Object.entries(weights).map(([agent, weight]) =>
        Array.isArray(weights) ? String(weight) : `${weight} for ${quote(agent)}`,
      );
      return [[`Unequal shares: ${listed(shares)}.`, () => undefined]];
    },
    forms: {
      entitlements: {
        label: ({ agents }) => `Some ${agents} are entitled to more`,
        hint: "With 2, one is due twice as much as with 1.",
        jobs: DIVIDING,
        asks: { weights: true },
        make: ({ agents, weights }) => ({
          rules: { entitlements: Object.fromEntries(agents.map((name, at) => [name, weights[at]])) },
        }),
      },
    },
  },
  size: {
    shape: v.looseObject({ min: sizeLimit, max: sizeLimit }),
    follow: ({ min, max }, agentAfter) => ({ min: followKeys(min, agentAfter), max: followKeys(max, agentAfter) }),
    lines: (size, words) =>
      (["min", "max"] as const).flatMap((side) => {
        const limit = size[side] ?? {};
        const gets = (count: number): string => `gets ${SIDES[side]} ${itemsIn(words, count)}.`;
        if (typeof limit === "number")
          return [[`${words.everyone} ${gets(limit)}`, () => ({ ...size, [side]: undefined })]];
        return Object.entries(limit).map(([agent, count], _, all) => [
          `${quote(agent)} ${gets(count)}`,
          () => ({ ...size, [side]: all.length === 1 ? undefined : omit(limit, agent) }),
        ]);
      }),
    forms: { min: sizeForm("min"), max: sizeForm("max") },
  },
  quota: {
    shape: v.array(v.looseObject({ items: v.optional(v.array(scalar)), agents: v.optional(v.array(scalar)) })),
    follow: followAgents,
    lines: (quotas, words) =>
      quotas.map(({ items, agents, jointly, name, min, max, neverAlone }, at) => {
        const limits = [(min || max !== undefined) && rangeIn(min, max), neverAlone && "never just one"];
        const which = name ? `those with ${name}` : items ? quoteList(items) : `the ${words.items}`;
        return [
          `${whoGets(words, agents, jointly)} ${limits.filter(Boolean).join(" and ") || "any"} of ${which}.`,
          () => quotas.toSpliced(at, 1),
        ];
      }),
    forms: {
      listedQuota: {
        label: ({ anAgent, items }) => `${capitalised(anAgent)} gets so many of some ${items}`,
        asks: { items: 1, agent: "one or all", range: true },
        make: ({ items, agent, min, max }) => ({
          rules: { quota: [{ items, min, max, ...(agent && { agents: [agent] }) }] },
        }),
      },
    },
  },
  capacity: {
    shape: v.array(v.looseObject({ dimension: scalar, agents: v.optional(v.array(scalar)) })),
    follow: followAgents,
    lines: (capacities, words) =>
      capacities.map(({ dimension, agents, min, max }, at) => [
        `${whoGets(words, agents)} a total of ${rangeIn(Number(min ?? 0), max === undefined ? max : Number(max))} in ${quote(dimension)}.`,
        () => capacities.toSpliced(at, 1),
      ]),
    forms: {
      capacity: {
        label: ({ anAgent }) => `The total of ${anAgent} in a column has limits`,
        hint: "For a capacity or a budget. The column must be a ticked one.",
        jobs: ["groups", "resources"],
        asks: { agent: "one or all", column: "amounts", range: "amounts" },
        make: ({ agent, column, min, max }) => ({
          rules: { capacity: [{ dimension: column, min, max, ...(agent && { agents: [agent] }) }] },
        }),
      },
    },
  },
  from: {
    shape: byName(v.nullable(scalar)),
    lines: (homes, words) => [
      [`Start from today’s split of ${itemsIn(words, Object.keys(homes).length)}.`, () => undefined],
    ],
  },
  maxMoves: {
    shape: v.number(),
    lines: (most, words) => [[`At most ${itemsIn(words, most)} may move.`, () => undefined]],
    forms: {
      maxMoves: {
        label: ({ items }) => `At most so many ${items} may move`,
        applies: ({ read, rules }) => read.fromColumn !== undefined || rules.from !== undefined,
        asks: { count: true },
        make: ({ count }) => ({ rules: { maxMoves: count } }),
      },
    },
  },
  leftover: {
    shape: v.boolean(),
    lines: (may, { items }) => (may ? [[`${capitalised(items)} may be left over.`, () => undefined]] : []),
    forms: {
      leftover: {
        label: ({ items }) => `${capitalised(items)} may be left over`,
        hint: "Only where the other rules let nobody who values one take it.",
        jobs: DIVIDING,
        applies: ({ chores }) => !chores,
        asks: {},
        make: () => ({ rules: { leftover: true } }),
      },
    },
  },
  // It has a checkbox of its own.
  equalSizes: { shape: v.boolean(), lines: () => [] },
};

const KINDS = Object.entries(RULES) as [RuleName, RuleKind<unknown>][];

export const RULES_SHAPE = v.looseObject(
  Object.fromEntries(KINDS.map(([name, { shape }]) => [name, v.optional(shape)])),
);

export const RULE_FORMS: Record<string, RuleForm> = Object.assign({}, ...KINDS.map(([, { forms }]) => forms));

/** Drops the fields that hold nothing, so that "no rules" is always `{}`. */
export function tidyRules(rules: Rules): Rules {
  const holds = (value: unknown): boolean =>
    typeof value === "object" && value !== null ? Object.values(value).some(isSet) : value === 0 || Boolean(value);
  const isSet = (value: unknown): boolean => value !== undefined;
  return Object.fromEntries(Object.entries(rules).filter(([, value]) => holds(value)));
}

export function listRules(rules: Rules, words: Words): RuleLine[] {
  // Pins come last, since there may be very many.
  return KINDS.toReversed().flatMap(([name, { lines }]) =>
    (rules[name] === undefined ? [] : lines(rules[name], words)).map(([sentence, rest]) => ({
      sentence,
      without: () => ({ rules: tidyRules({ ...rules, [name]: rest() }) }),
    })),
  );
}

/** The rules after names have changed, without the parts about names that are gone. */
export function followNames(rules: Rules, itemAfter: NameAfter, agentAfter: NameAfter): Rules {
  const followed = KINDS.flatMap(([name, { follow }]) =>
    follow && rules[name] ? [[name, follow(rules[name], agentAfter)]] : [],
  );
  return tidyRules(rulesForCopies({ ...rules, ...Object.fromEntries(followed) }, (name) => itemAfter(String(name))));
}

export function withPin(rules: Rules, item: string, agent: string | undefined): Rules {
  const others = omit(rules.pin ?? {}, item);
  return tidyRules({ ...rules, pin: agent === undefined ? others : { ...others, [item]: agent } });
}

export function weightsIn({ entitlements = {} }: Rules, agents: readonly string[]): string[] {
  const named = new Map(Object.entries(entitlements));
  return agents.map((agent, at) => String(named.get(Array.isArray(entitlements) ? String(at) : agent) ?? 1));
}
