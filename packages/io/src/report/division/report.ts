import { counted } from "@fairdim/model/internal";
import type { Reading } from "../../common/reading.js";
import { percent } from "../../common/wording.js";
import { bullets, inputPart, ruleList, sentences } from "../blocks.js";
import { type Heatmap, mapLazily, type Part, type Report } from "../report.js";
import type { Words } from "../words.js";
import type { Envies } from "./envies.js";
import { divisionHeadline, onEvenness, onUnevenSizes } from "./evenness.js";
import { findingsOn } from "./explain.js";
import type { AgentFigures, EnvyMatrix } from "./explanation.js";
import { bundlesPart, sectionParts, sharesPart } from "./parts.js";
import { type Outcome, onLargestGap, priceOf, solutionOf } from "./verdict.js";

const MOST_IN_MATRIX = 50;
const MOST_ENVIES = { terminal: 10, file: 500 };

/** With many agents, it has those with the largest gaps. */
function heatmapOf(agents: AgentFigures[], { before, removed }: EnvyMatrix, isEnvy: boolean): Heatmap {
  const worstOf = before.map((row) => Math.max(...row));
  const shown = [...agents.keys()]
    .sort((a, b) => worstOf[b] - worstOf[a])
    .slice(0, MOST_IN_MATRIX)
    .sort((a, b) => a - b);
  // Shading is on a scale of at least 1%, so that tiny gaps do not look alarming.
  const darkest = Math.max(0.01, ...worstOf);
  const rows = shown.map((agent) => ({
    label: agents[agent].label,
    cells: (isEnvy ? shown : [0]).map((other) => {
      const gap = before[agent][other];
      if (gap <= 0) return { text: isEnvy && agent === other ? "" : "none" };
      return { text: percent(gap), note: counted(removed[agent][other], "item"), shade: gap / darkest };
    }),
  }));
  const header = ["agent", ...(isEnvy ? rows.map(({ label }) => label) : ["gap"])];
  return { kind: "heatmap", title: "Gaps", header, rows };
}

function matrixPart(agents: AgentFigures[], envies: Envies, isEnvy: boolean, title: string): Part {
  const what = isEnvy ? "how much the row's agent envies the column's" : "how far the agent is from its fair share";
  const cut = agents.length > MOST_IN_MATRIX ? ` The ${MOST_IN_MATRIX} agents with the largest gaps are shown.` : "";
  const entries = mapLazily(agents.length > 1 ? [envies] : [], () => heatmapOf(agents, envies.matrix(), isEnvy));
  return {
    id: "envies",
    title,
    legend: `A cell shows ${what}, in the worst dimension and as a share of that dimension's total, and how many items it takes to close the gap.${cut}`,
    blocks: [{ kind: "plots", entries }],
  };
}

function enviesPart(envies: Envies, isEnvy: boolean, title: string): Part {
  const entries = {
    get length() {
      return envies.count;
    },
    slice: (start: number, end: number) =>
      envies
        .worst(end)
        .slice(start)
        .map(({ removed, sentence }) => `[${counted(removed, "item")}] ${sentence}`),
  };
  return {
    id: "envies",
    title: `${title}, the worst first`,
    legend:
      "Nothing is really taken away or added: the items only measure how small each gap is. Anyone can check these lines by adding up the values.",
    blocks: [bullets(entries, isEnvy ? "pair" : "agent", MOST_ENVIES)],
  };
}

/** The report of `solve` and `check`: the answer, how even it is and what is proven, and then the figures behind that. */
export function divisionReport(reading: Reading, result: Outcome, words: Words): Report {
  const { texts, division } = findingsOn(reading, result, words, MOST_ENVIES.file);
  const { answer, headline, verdict, term, details, sections } = texts;
  const grounds = [...ruleList(texts.obstacles), sentences([texts.bound], details)];
  if (!division) return { answer, headline, lead: [sentences([verdict]), ...grounds], parts: [inputPart(texts)] };

  const { figures, agents, envies } = division;
  const [isCheck, isEnvy] = ["brokenRules" in result, texts.criterion === "envy"];
  // The least c is the answer only to those who asked about it, or if it is 0. Otherwise it may say little.
  const leadsWithC = isCheck || answer !== "yes" || result.requestedC !== undefined || solutionOf(result)?.c === 0;
  const hasPayments = sections.some(({ kind }) => kind === "money");
  // The totals leave the payments out, so beside payments they would mislead.
  const totals = hasPayments ? [] : [onEvenness(figures, agents)];
  const evenness = sentences(
    [[...totals, ...onLargestGap(result, words)].join(" ")],
    isCheck ? [] : onUnevenSizes(agents, result, words),
  );
  evenness.quotesValues = true;
  const fairness = sentences(leadsWithC ? [] : [`${headline}.`], [verdict], priceOf(result));

  const onGaps = `${isEnvy ? "Who envies whom" : "Who misses a fair share"}${hasPayments ? " before any payment" : ""}`;
  const pairs = enviesPart(envies, isEnvy, onGaps);
  const entries = mapLazily([...agents.keys()], (agent) => envies.sentenceOn(agent, agents[agent]));
  const title = `Agent by agent${hasPayments ? ", before any payment" : ""}`;
  const parts: Part[] = [
    ...(isCheck ? [pairs] : []),
    bundlesPart(agents),
    sharesPart(agents, texts.dimensions, words),
    ...sections.flatMap(sectionParts),
    matrixPart(agents, envies, isEnvy, onGaps),
    { id: "envies", title, isDetail: true, blocks: [bullets(entries, "agent")] },
    ...(isCheck ? [] : [{ ...pairs, isDetail: true }]),
    inputPart(texts),
  ];
  return {
    answer,
    headline: leadsWithC ? headline : divisionHeadline(agents, result, words),
    ...(answer === "yes" && { term }),
    lead: answer === "yes" ? [evenness, fairness, ...grounds] : [fairness, ...grounds, evenness],
    parts,
  };
}
