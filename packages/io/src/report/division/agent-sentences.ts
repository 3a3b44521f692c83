import { counted, gcd, type Problem } from "@fairdim/model/internal";
import { listed, percent } from "../../common/wording.js";
import type { Words } from "../words.js";
import type { AgentFigures, Comparison, Envy } from "./explanation.js";

/** What the sentences need to know beyond the figures. */
export interface SentenceContext {
  problem: Problem;
  words: Words;
  labels: string[];
  /** The dimensions are a family's members. */
  families: boolean;
  /** Items are called by bare numbers, which need the word "item" before them. */
  numberedItems: boolean;
}

function itemList(items: readonly string[], { numberedItems }: SentenceContext): string {
  return `${numberedItems ? (items.length > 1 ? "items " : "item ") : ""}${listed(items, 4)}`;
}

/** Which items end an envy. The removal is a thought experiment, so it is worded as one. */
function whatEnds(envied: Comparison[], other: string | undefined, context: SentenceContext): string {
  const { chores } = context.problem;
  const { it, its, bundle } = context.words;
  const sets = new Map<string, string[]>();
  for (const { items, label } of envied) {
    const key = itemList(items, context);
    sets.set(key, [...(sets.get(key) ?? []), label]);
  }
  const what =
    sets.size === 1
      ? [...sets.keys()][0]
      : listed(
          [...sets].map(([items, labels]) => `${items} (for ${listed(labels, 3)})`),
          4,
        );
  if (chores) return `Without ${what}, ${it} would carry no more than ${other === undefined ? `${its} share` : other}.`;
  if (other === undefined) return `With ${what} added, ${it} would have ${its} share.`;
  return `Without ${what} in that ${bundle}, the envy would be gone.`;
}

/** `2`, `1/2`, `3/2`. */
function ratioOf(above: number, below: number): string {
  const common = gcd(above, below);
  return below === common ? String(above / common) : `${above / common}/${below / common}`;
}

/** One envy and what ends it. It is the worst of the agent's `count`. */
function envyClause({ agent, other, dimensions }: Omit<Envy, "sentence">, context: SentenceContext, count = 1): string {
  const { chores, weights } = context.problem;
  const envied = dimensions.filter(({ before }) => before > 0).sort((a, b) => b.before - a.before);
  const name = other === undefined ? undefined : context.labels[other];
  const weighted = other !== undefined && weights[agent] !== weights[other];
  // The other bundle is scaled to this agent's entitlement, so that the two amounts compare as the words say.
  const scale = weighted ? `${ratioOf(weights[agent], weights[other])} × ` : "";
  const figures = envied.map(({ label, own, other: theirs, before }) => {
    if (other === undefined) return `${label} (by ${percent(before)} of the total)`;
    return `${label} (${own.text} against ${scale}${theirs.text})`;
  });
  const where = `${context.families ? "in the eyes of" : "in"} ${listed(figures, 3)}`;
  const allowing = weighted ? `, allowing for entitlements of ${weights[agent]} to ${weights[other]}` : "";
  const whom = count > 1 ? `${count} others somewhere, above all ${name}` : name;
  const toOther = `${chores ? "carries more than" : "envies"} ${whom}`;
  const verb = name === undefined ? `is ${chores ? "above" : "below"} ${context.words.its} share` : toOther;
  return `${verb} ${where}${allowing}. ${whatEnds(envied, name, context)}`;
}

export function envySentence(envy: Omit<Envy, "sentence">, context: SentenceContext): string {
  return `${context.labels[envy.agent]} ${envyClause(envy, context)}`;
}

/** What an agent got, how that compares, and what ends the worst of its `count` envies. */
export function agentSentence(
  { label, itemCount, holdings, due }: AgentFigures,
  worst: Omit<Envy, "sentence"> | undefined,
  count: number,
  context: SentenceContext,
): string {
  const { chores, criterion, agentCount, identical } = context.problem;
  const { it, its } = context.words;
  const subject = it === "it" ? "It" : label;
  const shares = holdings.flatMap(({ share }) => (share === null ? [] : [share]));
  let got = `${label} gets ${itemCount === 0 ? "nothing" : counted(itemCount, chores ? "chore" : "item")}`;
  if (itemCount > 0 && shares.length > 0) {
    const [low, high] = [percent(Math.min(...shares)), percent(Math.max(...shares))];
    const range =
      low === high
        ? ["in every dimension", "for every member"]
        : ["depending on the dimension", "depending on the member"];
    const each = ` ${range[Number(context.families)]}`;
    const eyes = identical || context.families ? "" : `in ${its} own eyes `;
    got += `, ${eyes}${low === high ? low : `${low} to ${high}`} of the total${shares.length > 1 ? each : ""}`;
    got += ` (${its} fair share is ${percent(due)})`;
  }
  if (agentCount === 1) return `${got}.`;
  if (!worst) {
    if (criterion === "proportional")
      return `${got}. ${subject} has ${chores ? "no more than" : "at least"} ${its} share.`;
    return `${got}. ${subject} ${chores ? "would swap with" : "envies"} nobody.`;
  }
  return `${got}. ${subject} ${envyClause(worst, context, count)}`;
}
