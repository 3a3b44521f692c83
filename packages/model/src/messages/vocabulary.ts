/** What a job calls the things that it divides. The keys are the words of `solve`. */
export interface Vocabulary {
  agent: string;
  agents: string;
  anAgent: string;
  bundle: string;
  bundles: string;
  item: string;
  items: string;
  anItem: string;
  dimension: string;
  dimensions: string;
  aDimension: string;
  /** What items do when they move. */
  changeHands: string;
}

export type Noun = "agent" | "bundle" | "item" | "dimension";

/** A vocabulary from the singulars of nouns whose plurals end in s. */
export function vocabularyOf(words: Record<Noun | "changeHands", string>): Vocabulary {
  const { agent, bundle, item, dimension } = words;
  const one = (noun: string): string => `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`;
  const plurals = { agents: `${agent}s`, bundles: `${bundle}s`, items: `${item}s`, dimensions: `${dimension}s` };
  return { ...words, ...plurals, anAgent: one(agent), anItem: one(item), aDimension: one(dimension) };
}

export const DIVISION_WORDS: Vocabulary = vocabularyOf({
  agent: "agent",
  bundle: "bundle",
  item: "item",
  dimension: "dimension",
  changeHands: "change hands",
});

export const GROUP_WORDS: Vocabulary = vocabularyOf({
  agent: "group",
  bundle: "group",
  item: "row",
  dimension: "column",
  changeHands: "change groups",
});

export type SettingValue = string | number | true | readonly string[];

/** How users make a setting: with an option in a program, a flag of the command, or a control in the app. */
export interface Controls {
  /** The verb that goes before a setting: `set`, `pass`. */
  verb: string;
  /** The option of this name, perhaps with a value: `missing: "zero"`, `--missing zero`. */
  setting(name: string, value?: SettingValue): string;
  /** Another job, such as `group`: a function, a command or a page. */
  job(name: string): string;
  /** A sentence about a place, which starts in lower case: `sizes: they add up to 90%.` */
  placed(place: string, sentence: string): string;
}

export const OPTIONS: Controls = {
  verb: "set",
  setting(name, value) {
    if (value === undefined) return name;
    if (typeof value !== "object") return `${name}: ${JSON.stringify(value)}`;
    return `${name}: [${value.map((entry) => JSON.stringify(entry)).join(", ")}]`;
  },
  job: (name) => `the function ${name}`,
  placed: (place, sentence) => (place === "" ? sentence : `${place}: ${sentence}`),
};

/** All that it takes to put a message into words. What is left out is as in the library's `solve`. */
export type Wording = Partial<Vocabulary & Controls>;
