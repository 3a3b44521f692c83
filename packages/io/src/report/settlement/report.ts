import type { Payments, Settlement, SettleResult } from "@fairdim/model";
import { counted, formatDecimal, Ledger, type Money, settleProblem, worthIn } from "@fairdim/model/internal";
import { ownersIn } from "../../common/positions.js";
import type { Reading } from "../../common/reading.js";
import { bullets, ruleList, sentences } from "../blocks.js";
import { itemNames, labelOf } from "../division/figures.js";
import { bundlesPart, sectionParts } from "../division/parts.js";
import { moneyFormat, moneySection } from "../division/payments.js";
import { ON_FLOATING_POINT } from "../division/verdict.js";
import { jobReport, withoutAllocation } from "../job.js";
import { extremes, spanOf } from "../ranges.js";
import type { Part, Report, Table } from "../report.js";
import type { Words } from "../words.js";
import { reasonParts } from "./reasons.js";

/** What the items are worth, and what is proven of that and of the payments' size. */
function onTotal({ status, chores, rules, exact, smallestPayments }: Settlement, total: string): string[] {
  const worth = chores
    ? `The chores cost those who do them ${total} in all`
    : `The items are worth ${total} in all to those who get them`;
  if (status === "passed" || status === "failed") return [`${worth}. Another division may do better.`];
  if (status === "feasible") return [`${worth}. That is the best found, and a better division may exist.`];
  const best = `the ${chores ? "least" : "most"} possible${rules ? " under the rules" : ""}`;
  return [
    exact === false ? `${worth}, which is ${best}. ${ON_FLOATING_POINT}` : `${worth}, which is proven to be ${best}.`,
    smallestPayments
      ? "No division that is as good needs less money to change hands."
      : "Among the divisions with that total, the payments are the smallest found.",
  ];
}

function headlineOf(
  { status, settlement: { cycle }, brokenRules = [] }: Settlement,
  envyLeft: string | undefined,
): string {
  if (brokenRules.length > 0) return `Failed: this settlement breaks ${counted(brokenRules.length, "rule")}`;
  if (status === "failed") return `Failed: these payments leave envy of ${envyLeft}, and others would leave less`;
  if (cycle) return `No payments end all envy with this division: the nearest leave ${envyLeft}`;
  const rounding = envyLeft ? `, but for ${envyLeft} from rounding` : "";
  return `${status === "passed" ? "Passed" : "Settled"}: after the payments, nobody would rather have another's share${rounding}`;
}

/** What the rules `from` and `leftover` have to show. */
function changeParts({ moved = [], leftover = [] }: Settlement): Part[] {
  const entries = moved.map(({ item, from, to }) => [item, from, to ?? "(left over)"]);
  const moves: Table = { kind: "table", header: ["item", "from", "to"], nameColumns: 3, entries };
  return [
    { id: "moves", title: "Moves", blocks: [moves] },
    { id: "leftover", title: "Left over", blocks: [bullets(leftover, "item")] },
  ];
}

function withAllocation(reading: Reading, result: Settlement, words: Words): Omit<Report, "term"> {
  const { instance } = reading;
  const { status, chores, rules, settlement, totalValue } = result;
  const { dimension, cash, envyLeft, cycle } = settlement;
  // The result's rules include those of the instance.
  const problem = settleProblem({ ...instance, rules }, { chores, settle: dimension, cash });
  const { dimension: at, exponent } = problem.money as Money;
  const ledger = new Ledger(problem, ownersIn(instance, result.allocation));
  const worthTo = (agent: number, bundle: number): string => {
    const steps = worthIn(problem, agent, (part) => ledger.value(agent, bundle, part));
    return formatDecimal(chores ? -steps : steps, exponent);
  };
  const payments = (result.payments ?? settlement.nearest) as Payments;
  const labels = instance.agents.map((name) => labelOf(name, words));
  const finest = Math.min(...instance.exponents.filter((_, cell) => cell % instance.dimensions.length === at));
  const step = formatDecimal(1, Math.max(finest, exponent));
  const format = moneyFormat([step, cash, envyLeft, ...Object.values(payments)], reading.units?.[at]);
  const text = (amount: number | string): string => format.write(format.stepsOf(amount)).text;

  const worth = labels.map((_, agent) => worthTo(agent, agent));
  const isFound = status === "optimal" || status === "feasible";
  const method = isFound ? "Of all payments that end the envy, these do best for whoever ends with least." : "";
  const money = moneySection({ reading, words, chores, labels, worth, payments, settlement, format }, method);
  const items = labels.map((_, agent) => itemNames(reading, ledger.bundle(agent)));
  const received = instance.agents.map((name) => format.stepsOf(payments[name]));
  const cause = "The rules or entitlements are the cause: without them, payments can always end all envy.";
  const isFine = status !== "failed" && !cycle;
  const ends = worth.map((own, agent) => format.write(format.stepsOf(own) + received[agent]));
  const { least, most } = extremes(ends, ({ value }) => value);
  const eyes = instance.identical ? "" : ", by their own values";
  const onEnds = `Counting ${chores ? "chores" : "things"} and money together, each ends with ${spanOf(least, most)}${eyes}.`;
  return {
    answer: isFine ? "yes" : "no",
    headline: headlineOf(result, Number(envyLeft) > 0 ? text(envyLeft) : undefined),
    lead: [
      ...ruleList(result.brokenRules ?? []),
      sentences(
        isFine ? [onEnds] : [],
        cycle && status === "optimal" ? [cause] : [],
        onTotal(result, text(totalValue)),
      ),
    ],
    parts: [
      bundlesPart(instance.agents.map((name, agent) => ({ name, label: labels[agent], items: items[agent] }))),
      ...sectionParts(money).toReversed(),
      ...reasonParts({ problem, worthTo, format, labels, items, received }, isFine),
      ...changeParts(result),
    ],
  };
}

/** The report of `settle`: who gets what, who pays whom, and why nobody would swap. */
export function settlementReport(reading: Reading, result: SettleResult, words: Words): Report {
  const report = "allocation" in result ? withAllocation(reading, result, words) : withoutAllocation(result);
  return jobReport(report, reading, result, words);
}
