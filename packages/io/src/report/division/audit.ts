import type { Audit, MaximinShare } from "@fairdim/model";
import { counted, lookupIn, ownersOf } from "@fairdim/model/internal";
import { formatThousands, listed, percent } from "../../common/wording.js";
import type { AgentFigures, Section, SectionTable } from "./explanation.js";
import type { AllocationFigures } from "./figures.js";

type Finding = Pick<Section, "sentences" | "tables">;

/** Twelve digits hide the rounding in a share that entitlements have scaled. */
function amountText(amount: number): string {
  return formatThousands(Number.isInteger(amount) ? amount : Number(amount.toPrecision(12)));
}

/** Only a ratio of exactly 1 reads as 100%. */
function ratioText(ratio: number): string {
  const text = percent(ratio);
  return text === "100%" && ratio !== 1 ? `just ${ratio < 1 ? "under" : "over"} 100%` : text;
}

function shareText({ share, ratio, atLeast, atMost }: MaximinShare): string {
  if (share === null) return `share is ${amountText(atLeast)} to ${amountText(atMost)}`;
  return ratio === null ? "share is 0" : `${ratioText(ratio)} of ${amountText(share)}`;
}

/** The allocation that was audited. */
interface Audited {
  figures: AllocationFigures;
  agents: readonly AgentFigures[];
  agentAt(name: string): number;
  /** Items for display, from their names in the instance. */
  shown(items: readonly string[]): string[];
}

function onEfx({ efxByDimension }: Audit, { agents, agentAt, shown }: Audited): Finding {
  const rows = efxByDimension.flatMap(({ witness }, k) => {
    if (!witness) return [];
    const [agent, other] = [witness.agent, witness.other].map((name) => agents[agentAt(name)]);
    const [item] = shown([witness.item]);
    return [[agent.holdings[k].label, agent.label, other.label, item, amountText(witness.value)]];
  });
  if (rows.length === 0)
    return { sentences: ["EFX: yes. Every envy ends with the removal of any one item."], tables: [] };
  const where = efxByDimension.length > 1 ? `, in ${rows.length} of ${efxByDimension.length} dimensions` : "";
  const zeros = efxByDimension.every(({ witness }) => !witness?.value) ? ", but only of one that is worth 0" : "";
  const header = ["dimension", "agent", "envies", "even without", "worth"];
  return {
    sentences: [`EFX: no${where}. Some envy outlasts the removal of an item${zeros}.`],
    tables: [{ caption: "Where EFX fails", header, nameColumns: 4, rows }],
  };
}

function onMaximinShares({ mms, mmsBound, mmsWitness, shares }: Audit, audited: Audited): Finding {
  if (mmsBound === null) return { sentences: [], tables: [] };
  const { figures, agents, agentAt, shown } = audited;
  const { dimensions } = figures.reading.instance;
  const { chores } = figures.problem;
  const met = chores ? mmsBound <= 1 : mmsBound >= 1;
  const verdict = mmsWitness ? "not met" : met ? "met" : "undecided";
  // The bound is rounded to its safe side.
  const bound = percent((chores ? Math.ceil : Math.floor)(Number((mmsBound * 1000).toPrecision(15))) / 1000);
  const guarantee = chores ? `Nobody carries more than ${bound}` : `Everybody has at least ${bound}`;
  const open = mms === null && verdict !== "undecided" ? "; the exact figure is undecided" : "";
  const sentences = [`Maximin shares: ${verdict}. ${guarantee} of theirs${open}.`];
  if (mmsWitness) {
    const [agent, k] = [agentAt(mmsWitness.agent), dimensions.indexOf(mmsWitness.dimension)];
    const { value, atLeast, atMost } = shares[agent * dimensions.length + k];
    const { label, holdings } = agents[agent];
    const reached = chores ? `at most ${amountText(atMost)}` : `at least ${amountText(atLeast)}`;
    const split = agents.map(({ name }) => `(${listed(shown(mmsWitness.partition[name]), 4) || "nothing"})`);
    sentences.push(
      `${label} has ${amountText(value)} in ${holdings[k].label}, but could be sure of ${reached} with the split ${listed(split, 4)}.`,
    );
  }
  const rows = agents.map(({ label, holdings }, agent) => [
    label,
    ...dimensions.map((dimension, k) => {
      const member = holdings[k]?.label === dimension ? "" : `${holdings[k]?.label}: `;
      return holdings[k] ? member + shareText(shares[agent * dimensions.length + k]) : "";
    }),
  ]);
  const caption = "Each bundle against the maximin share, which is the worst bundle of the agent's own best split";
  return { sentences, tables: [{ caption, header: ["agent", ...dimensions], nameColumns: 1, rows }] };
}

function onPareto({ paretoOptimal, paretoWitness }: Audit, { figures, agents }: Audited): Finding {
  if (!paretoWitness) {
    const verdict = paretoOptimal ? "yes. Nobody can gain without somebody losing" : "undecided";
    return { sentences: [`Pareto-optimal: ${verdict}.`], tables: [] };
  }
  const { ledger, problem } = figures;
  const better = ownersOf(figures.reading.instance, paretoWitness, problem.leftover);
  const holder = (agent: number): string => agents[agent]?.label ?? "nobody";
  const moved = [...better.keys()].filter((item) => better[item] !== ledger.owners[item]);
  const rows = moved.map((item) => [figures.names([item])[0], holder(ledger.owners[item]), holder(better[item])]);
  const table: SectionTable = { caption: "A better division", header: ["item", "from", "to"], nameColumns: 3, rows };
  const sentence = `Pareto-optimal: no. Moving ${counted(moved.length, "item")} is better for somebody, and worse for nobody.`;
  return { sentences: [sentence], tables: [table] };
}

export function auditSection(figures: AllocationFigures, agents: readonly AgentFigures[], audit: Audit): Section {
  const { instance } = figures.reading;
  const [agentAt, itemAt] = [lookupIn(instance.agents, "agent"), lookupIn(instance.items, "item")];
  const audited: Audited = {
    figures,
    agents,
    agentAt: (name) => agentAt(name, "audit"),
    shown: (items) => figures.names(items.map((item) => itemAt(item, "audit"))),
  };
  const findings = [onEfx, onMaximinShares, onPareto].map((on) => on(audit, audited));
  const sentences = [...findings.flatMap((finding) => finding.sentences), ...audit.notes];
  return { kind: "audit", title: "Audit", sentences, tables: findings.flatMap(({ tables }) => tables) };
}
