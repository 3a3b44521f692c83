// What an allocation changes of today's division, and what it leaves over.
import { claimsOf, counted, countOf, Ledger, wants, word } from "@fairdim/model/internal";
import type { Reading } from "../../common/reading.js";
import { formatThousands, listed, percent } from "../../common/wording.js";
import type { Section, SectionTable } from "./explanation.js";
import type { AllocationFigures } from "./figures.js";

const LEFT_OVER = "(left over)";

function pushTo<Key>(lists: Map<Key, number[]>, key: Key, item: number): void {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key)?.push(item);
}

/** Who holds what today. New items are under "". */
function holdingsToday({ instance }: Reading, from: Readonly<Record<string, string>>): Map<string, number[]> {
  const held = new Map(instance.agents.map((name): [string, number[]] => [name, []]));
  for (const [item, name] of instance.items.entries()) {
    pushTo(held, String((Object.hasOwn(from, name) ? from[name] : undefined) ?? ""), item);
  }
  return held;
}

/** A row for each of a holder's items that goes elsewhere, with copies counted. */
function movedRows(figures: AllocationFigures, holder: string, items: number[]): string[][] {
  const { agents } = figures.reading.instance;
  const byOwner = new Map<number, number[]>();
  for (const item of items) pushTo(byOwner, figures.ledger.owners[item], item);
  return [...byOwner]
    .filter(([owner]) => agents[owner] !== holder)
    .sort(([a], [b]) => a - b)
    .flatMap(([owner, own]) => figures.names(own).map((name) => [name, holder, agents[owner] ?? LEFT_OVER]));
}

function beforeAndAfter(figures: AllocationFigures, held: Map<string, number[]>): SectionTable {
  const { agents, dimensions, identical } = figures.reading.instance;
  const positions = new Map(agents.map((name, agent) => [name, agent]));
  const rows = [...held]
    .filter(([holder]) => holder !== "")
    .map(([holder, before]) => {
      const agent = positions.get(holder);
      const after = agent === undefined ? [] : figures.ledger.bundle(agent);
      const change = (_: string, dimension: number): string =>
        [before, after].map((items) => figures.worthOf(agent ?? 0, dimension, items).text).join(" → ");
      // One who leaves has no values, unless all value alike.
      const amounts = dimensions.map(agent === undefined && !identical ? () => "" : change);
      const sizes = `${formatThousands(before.length)} → ${formatThousands(after.length)}`;
      return [agent === undefined ? `${holder} (leaves)` : holder, sizes, ...amounts];
    });
  return { caption: "Before and after", header: [figures.words.agent, "items", ...dimensions], nameColumns: 1, rows };
}

function worstEnvyOf(ledger: Ledger): number {
  let worst = 0;
  for (const claim of claimsOf(ledger.problem)) {
    for (let k = 0; k < ledger.problem.dimensionCount; k++) worst = Math.max(worst, ledger.envy(claim, k));
  }
  return worst;
}

/** Its last table has each holder's totals before and after. It says how envy changes only if it is `aboutEnvy`. */
export function movesSection(
  figures: AllocationFigures,
  from?: Readonly<Record<string, string>>,
  aboutEnvy = true,
): Section[] {
  const { reading, problem, ledger } = figures;
  const { homes } = problem;
  if (!from || !homes) return [];
  const held = holdingsToday(reading, from);
  const staying = reading.instance.agents;
  const leaving = [...held.keys()].slice(staying.length).filter((holder) => holder !== "");
  const itemsOf = (holders: readonly string[]): number[] => holders.flatMap((holder) => held.get(holder) ?? []);
  const [kept, handedOn, fresh] = [staying, leaving, [""]].map(itemsOf);
  const moves = kept.filter((item) => ledger.owners[item] !== homes[item]).length;

  const sentences: string[] = [];
  if (kept.length > 0) {
    const whose = leaving.length > 0 ? " held by those who stay" : fresh.length > 0 ? " held today" : "";
    const verb = moves > 1 ? "change" : "changes";
    sentences.push(
      `Of the ${counted(kept.length, "item")}${whose}, ${moves ? formatThousands(moves) : "none"} ${verb} hands.`,
    );
  }
  if (leaving.length > 0) {
    const verb = leaving.length > 1 ? "leave" : "leaves";
    sentences.push(`${listed(leaving)} ${verb}, and handing on ${counted(handedOn.length, "item")} counts as no move.`);
  }
  if (fresh.length > 0) sentences.push(`${counted(fresh.length, "item")} ${fresh.length > 1 ? "are" : "is"} new.`);
  if (aboutEnvy && kept.length === problem.itemCount && moves > 0) {
    const [before, after] = [new Ledger(problem, homes), ledger].map((each) => percent(worstEnvyOf(each), 2));
    sentences.push(`The largest gap goes from ${before} to ${after} of a dimension's total.`);
  }
  const listing = (caption: string, holders: readonly string[]): SectionTable => ({
    caption,
    header: ["item", "from", "to"],
    nameColumns: 3,
    rows: holders.flatMap((holder) => movedRows(figures, holder, held.get(holder) ?? [])),
  });
  const arrivals = movedRows(figures, "", fresh).map(([item, , to]) => [item, to]);
  const tables = [
    listing("Items that change hands", staying),
    listing("Items of those who leave", leaving),
    { caption: "New items", header: ["item", "to"], nameColumns: 2, rows: arrivals },
    beforeAndAfter(figures, held),
  ];
  return [{ kind: "moves", title: "Moves", sentences, tables: tables.filter(({ rows }) => rows.length > 0) }];
}

/** `keepsRules` says that the checker found nothing wasted. */
export function leftoverSection(figures: AllocationFigures, keepsRules: boolean): Section[] {
  const { problem, ledger } = figures;
  const { instance, copies } = figures.reading;
  const left = problem.leftover ? ledger.bundle(problem.agentCount) : [];
  if (left.length === 0) return [];
  const byOriginal = new Map<number, number[]>();
  for (const item of left) pushTo(byOriginal, copies?.of[item] ?? item, item);
  const rows = [...byOriginal.values()].map((items) => {
    const valuers = instance.agents.filter((_, agent) => wants(problem, agent, items[0])).length;
    return [figures.names(items)[0], valuers > 0 ? word(countOf(valuers, "agent"), figures.words) : "nobody"];
  });
  const reason = keepsRules
    ? ` A rule bars every ${figures.words.agent} who values ${left.length > 1 ? "one" : "it"} from adding it.`
    : "";
  return [
    {
      kind: "leftover",
      title: "Left over",
      sentences: [`Nobody gets ${formatThousands(left.length)} of the ${counted(problem.itemCount, "item")}.${reason}`],
      tables: [{ caption: "", header: ["item", "valued by"], nameColumns: 2, rows }],
    },
  ];
}
