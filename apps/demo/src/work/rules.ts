import { listed } from "@fairdim/io/internal";
import type { Rules } from "@fairdim/model";
import { counted, quote, quoteList } from "@fairdim/model/internal";
import * as v from "valibot";
import { byName, scalar } from "./shapes.js";

type RuleName = Exclude<keyof Rules, "version">;

/** What was entered under "Add a rule", and what it is added to. */
interface Answers {
  items: string[];
  /** Empty for everyone. */
  agent: string;
  count: number;
  weights: string[];
  agents: readonly string[];
  rules: Rules;
}

/** A choice under "Add a rule". */
interface RuleForm {
  label: string;
  /** The fields to show. `items` is the fewest that must be picked. */
  asks: { items?: 1 | 2; agent?: "one" | "one or all"; count?: true; weights?: true };
  make(answers: Answers): Rules;
}

interface RuleKind<Value> {
  /** As stored. Only the shape, which the page relies on: whether names and values make sense is for the model to say. */
  shape: v.GenericSchema;
  /** A line for each part that can be removed alone, with what is then left. Names may be no longer in the table. */
  lines(value: Value): [sentence: string, rest: () => Value | undefined][];
  forms?: Record<string, RuleForm>;
}

function omit<Value>(record: Readonly<Record<string, Value>>, name: string): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => key !== name));
}

function itemLists(name: "together" | "apart", must: string): RuleKind<readonly (readonly string[])[]> {
  return {
    shape: v.array(v.array(scalar)),
    lines: (lists) => lists.map((items, at) => [`${quoteList(items)} must ${must}.`, () => lists.toSpliced(at, 1)]),
    forms: {
      [name]: { label: `Some items must ${must}`, asks: { items: 2 }, make: ({ items }) => ({ [name]: [items] }) },
    },
  };
}

const SIDES = { min: "at least", max: "at most" };
const sizeLimit = v.optional(v.union([v.number(), byName(v.number())]));

function sizeForm(side: keyof typeof SIDES): RuleForm {
  return {
    label: `A bundle has ${SIDES[side]} so many items`,
    asks: { agent: "one or all", count: true },
    make: ({ agent, count, agents, rules }) => {
      // A limit for one agent is added to the others' limits, which a limit for everyone has to be spelt out for.
      const limit = rules.size?.[side];
      const others = typeof limit === "number" ? Object.fromEntries(agents.map((name) => [name, limit])) : limit;
      return { size: { [side]: agent ? { ...others, [agent]: count } : count } };
    },
  };
}

/** All that the app knows of each rule, in the order offered. One that is left out fails to compile. */
const RULES: { [Name in RuleName]: RuleKind<NonNullable<Rules[Name]>> } = {
  pin: {
    shape: byName(scalar),
    lines: (pins) =>
      Object.entries(pins).map(([item, agent]) => [
        `${quote(item)} must go to ${quote(agent)}.`,
        () => omit(pins, item),
      ]),
    forms: {
      pin: {
        label: "Some items must go to an agent",
        asks: { items: 1, agent: "one" },
        make: ({ items, agent }) => ({ pin: Object.fromEntries(items.map((item) => [item, agent])) }),
      },
    },
  },
  forbid: {
    shape: byName(v.array(scalar)),
    lines: (bans) =>
      Object.entries(bans).flatMap(([item, agents]) =>
        agents.map((agent, at) => [
          `${quote(item)} must not go to ${quote(agent)}.`,
          () => (agents.length > 1 ? { ...bans, [item]: agents.toSpliced(at, 1) } : omit(bans, item)),
        ]),
      ),
    forms: {
      forbid: {
        label: "Some items must not go to an agent",
        asks: { items: 1, agent: "one" },
        make: ({ items, agent }) => ({ forbid: Object.fromEntries(items.map((item) => [item, [agent]])) }),
      },
    },
  },
  together: itemLists("together", "stay together"),
  apart: itemLists("apart", "go to different agents"),
  entitlements: {
    shape: v.union([v.array(scalar), byName(scalar)]),
    lines: (weights) => {
      const shares = Object.entries(weights).map(([agent, weight]) =>
        Array.isArray(weights) ? String(weight) : `${weight} for ${quote(agent)}`,
      );
      return [[`Unequal shares: ${listed(shares)}.`, () => undefined]];
    },
    forms: {
      entitlements: {
        label: "Some agents are entitled to more",
        asks: { weights: true },
        make: ({ agents, weights }) => ({
          entitlements: Object.fromEntries(agents.map((name, at) => [name, weights[at]])),
        }),
      },
    },
  },
  size: {
    shape: v.looseObject({ min: sizeLimit, max: sizeLimit }),
    lines: (size) =>
      (["min", "max"] as const).flatMap((side) => {
        const limit = size[side] ?? {};
        const gets = (count: number): string => `gets ${SIDES[side]} ${counted(count, "item")}.`;
        if (typeof limit === "number") return [[`Everyone ${gets(limit)}`, () => ({ ...size, [side]: undefined })]];
        return Object.entries(limit).map(([agent, count], _, all) => [
          `${quote(agent)} ${gets(count)}`,
          () => ({ ...size, [side]: all.length === 1 ? undefined : omit(limit, agent) }),
        ]);
      }),
    forms: { min: sizeForm("min"), max: sizeForm("max") },
  },
  quota: {
    shape: v.array(v.looseObject({ items: v.array(scalar) })),
    lines: (quotas) =>
      quotas.map(({ items, name, min = 0, max, neverAlone }, at) => {
        const limits = [
          min > 0 && `at least ${min}`,
          max !== undefined && `at most ${max}`,
          neverAlone && "never just one",
        ];
        const which = name ? `those with ${name}` : quoteList(items);
        return [
          `Everyone gets ${listed(limits.filter((limit) => typeof limit === "string"))} of ${which}.`,
          () => quotas.toSpliced(at, 1),
        ];
      }),
  },
  from: {
    shape: byName(v.nullable(scalar)),
    lines: (homes) => [
      [`Moves are counted from who holds ${counted(Object.keys(homes).length, "item")} today.`, () => undefined],
    ],
  },
  maxMoves: {
    shape: v.number(),
    lines: (most) => [[`At most ${counted(most, "item")} may change hands.`, () => undefined]],
  },
  wishes: {
    shape: v.looseObject({ with: v.optional(v.array(v.array(scalar))), without: v.optional(v.array(v.array(scalar))) }),
    lines: (wishes) =>
      (["with", "without"] as const).flatMap((side) =>
        (wishes[side] ?? []).map((rows, at, all) => [
          `Where possible, ${quoteList(rows)} are ${side === "with" ? "together" : "apart"}.`,
          () => ({ ...wishes, [side]: all.toSpliced(at, 1) }),
        ]),
      ),
  },
  leftover: { shape: v.boolean(), lines: (may) => (may ? [["Items may be left over.", () => undefined]] : []) },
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

/** The rules as the user sees them, each with the way to the others without it. */
export function listRules(rules: Rules): { sentence: string; without(): Rules }[] {
  // Pins come last, since there may be very many.
  return KINDS.toReversed().flatMap(([name, { lines }]) =>
    (rules[name] === undefined ? [] : lines(rules[name])).map(([sentence, rest]) => ({
      sentence,
      without: () => tidyRules({ ...rules, [name]: rest() }),
    })),
  );
}

export function withPin(rules: Rules, item: string, agent: string | undefined): Rules {
  const others = omit(rules.pin ?? {}, item);
  return tidyRules({ ...rules, pin: agent === undefined ? others : { ...others, [item]: agent } });
}

export function weightsIn({ entitlements = {} }: Rules, agents: readonly string[]): string[] {
  const named = new Map(Object.entries(entitlements));
  return agents.map((agent, at) => String(named.get(Array.isArray(entitlements) ? String(at) : agent) ?? 1));
}
