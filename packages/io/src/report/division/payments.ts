// What a result's payments come to: who pays whom, and what each agent ends with.

import type { Payments, Solution } from "@fairdim/model";
import { formatDecimal, inSteps, lookupIn, parseAmount } from "@fairdim/model/internal";
import type { Reading } from "../../common/reading.js";
import { listed, withUnit } from "../../common/wording.js";
import type { Words } from "../words.js";
import type { Amount, Section } from "./explanation.js";
import type { AllocationFigures } from "./figures.js";

type Settlement = NonNullable<Solution["settlement"]>;
type Balance = [name: string, steps: bigint];

export interface MoneyFormat {
  stepsOf(amount: number | string): bigint;
  write(steps: bigint): Amount;
}

/** Counts some decimals in one step, and writes them with one number of places: none, or at least two. */
export function moneyFormat(amounts: readonly (number | string)[], unit: string | undefined): MoneyFormat {
  const finest = amounts.reduce<number>((least, amount) => Math.min(least, parseAmount(amount, "payments")[1]), 0);
  const exponent = finest === -1 ? -2 : finest;
  return {
    stepsOf: (amount) => inSteps(amount, exponent, "payments"),
    write(steps) {
      const [whole, fraction = ""] = formatDecimal(steps, exponent).split(".");
      const text = exponent < 0 ? `${whole}.${fraction.padEnd(-exponent, "0")}` : whole;
      return { value: Number(text), text: withUnit(text, unit) };
    },
  };
}

/** Fewer transfers than there are balances, which add up to 0. The largest debts and claims are matched first. */
function transfersOf(balances: Balance[]): [from: string, to: string, steps: bigint][] {
  const side = (sign: bigint): Balance[] =>
    balances
      .map(([name, steps]): Balance => [name, sign * steps])
      .filter(([, steps]) => steps > 0n)
      .sort(([, a], [, b]) => Number(b - a));
  const [payers, payees] = [side(-1n), side(1n)];
  const transfers: [string, string, bigint][] = [];
  while (payers.length > 0 && payees.length > 0) {
    const [payer, payee] = [payers[0], payees[0]];
    const [, steps] = payer[1] < payee[1] ? payer : payee;
    transfers.push([payer[0], payee[0], steps]);
    for (const queue of [payers, payees]) {
      queue[0][1] -= steps;
      if (queue[0][1] === 0n) queue.shift();
    }
  }
  return transfers;
}

/** For the top of a report. */
export function settlementSentence({ dimension, envyLeft, cycle }: Settlement, { bundles }: Words): string {
  if (cycle) return `No payments can end all envy in ${dimension} with these ${bundles}. The nearest are shown below.`;
  const rounding = Number(envyLeft) > 0 ? `, but for at most ${withUnit(String(envyLeft))} from rounding` : "";
  return `With the payments below, nobody envies in ${dimension}${rounding}.`;
}

export function paymentsSection(figures: AllocationFigures, solution: Solution, labels: string[]): Section[] {
  const { settlement } = solution;
  const payments = solution.payments ?? settlement?.nearest;
  if (!settlement || !payments) return [];
  const { reading, words, problem, ledger } = figures;
  const dimension = lookupIn(reading.instance.dimensions, "dimension")(settlement.dimension, "settlement");
  const worth = labels.map((_, agent) => figures.decimal(agent, dimension, ledger.value(agent, agent, dimension)));
  const amounts = [settlement.cash, settlement.envyLeft, ...worth, ...Object.values(payments)];
  const format = moneyFormat(amounts, reading.units?.[dimension]);
  const method = `Each is credited the least that ends ${words.its} envy, and all share the cost.`;
  return [
    moneySection({ reading, words, chores: problem.chores, labels, worth, payments, settlement, format }, method),
  ];
}

interface Accounts {
  reading: Reading;
  words: Words;
  chores: boolean;
  labels: string[];
  /** What each agent thinks its own bundle is worth, or for chores costs. */
  worth: string[];
  payments: Payments;
  settlement: Settlement;
  format: MoneyFormat;
}

/** @param method How the payments were chosen, which needs saying only if the agents value differently. */
export function moneySection(accounts: Accounts, method: string): Section {
  const { reading, words, chores, labels, worth, payments, settlement, format } = accounts;
  const { agents, identical } = reading.instance;
  const { dimension, cash, envyLeft, cycle } = settlement;
  const { stepsOf, write } = format;
  const [pot, steps] = [stepsOf(cash), agents.map((name) => stepsOf(payments[name]))];

  const sentences: string[] = [];
  if (pot > 0n) sentences.push(`Cash of ${write(pot).text} is shared out with the ${chores ? "chores" : "items"}.`);
  if (pot < 0n) sentences.push(`A debt of ${write(-pot).text} is shared out with the ${chores ? "chores" : "items"}.`);
  if (cycle) {
    const who = listed(cycle.map((name) => labels[agents.indexOf(name)]));
    const trade = cycle.length === 2 ? `swapped ${words.bundles}` : `each took the next one's ${words.bundle}`;
    const left = write(stepsOf(envyLeft)).text;
    sentences.push(`${who} would be better off in total if they ${trade}, so some envy stays however they pay.`);
    sentences.push(`After these payments, the largest envy in ${dimension} is ${left}.`);
  } else if (!identical) {
    sentences.push(`Amounts are in each ${words.agent}'s own eyes. ${method}`.trim());
  }
  const transfers = transfersOf([
    [pot > 0n ? "(the cash)" : "(the debt)", -pot],
    ...labels.map((label, agent): Balance => [label, steps[agent]]),
  ]);
  if (transfers.length === 0) sentences.push("Nobody needs to pay anything.");
  const ends = {
    caption: "What each ends with",
    header: [
      words.agent,
      chores ? "chores cost" : "items worth",
      "pays",
      "receives",
      chores ? "bears in all" : "ends with",
    ],
    nameColumns: 1,
    rows: labels.map((label, agent) => [
      label,
      write(stepsOf(worth[agent])),
      steps[agent] < 0n ? write(-steps[agent]) : "",
      steps[agent] > 0n ? write(steps[agent]) : "",
      write(stepsOf(worth[agent]) + (chores ? -steps[agent] : steps[agent])),
    ]),
  };
  const rows = transfers.map(([from, to, amount]) => [from, to, write(amount)]);
  const whom = { caption: "Who pays whom", header: ["from", "to", "amount"], nameColumns: 2, rows };
  const tables = transfers.length > 0 ? [ends, whom] : [ends];
  return { kind: "money", title: cycle ? "The nearest payments" : "Payments", sentences, tables };
}
