import type { Instance, MoneyOptions } from "@fairdim/model";
import { quote, quoteList, refusal } from "@fairdim/model/internal";
import type { Command } from "commander";
import { amount, flag } from "./flag-values.js";
import { addGroup } from "./flags.js";

export function addMoneyFlags(command: Command): void {
  addGroup(command, "Money:", [
    flag("--settle <column>", "this dimension is money: say who pays whom, so that nobody envies in it"),
    flag("--cash <amount>", "money to share out with the items, or if negative a debt (default: 0)", amount),
  ]);
}

/** The money flags, with the column under the name that its dimension has. */
export function moneyOf({ dimensions }: Instance, { settle, cash }: MoneyOptions): MoneyOptions {
  if (settle === undefined) {
    if (cash === undefined) return {};
    const remedy = `Pass --settle with one of ${quoteList(dimensions)}.`;
    throw refusal.missingSetting`--cash: nothing says which column is money. ${remedy}`;
  }
  const fold = (name: string): string => name.replace(/\s+/g, " ").trim().toLowerCase();
  const dimension = dimensions.includes(settle) ? settle : dimensions.find((name) => fold(name) === fold(settle));
  if (dimension !== undefined) return { settle: dimension, cash };
  const remedy = `Choose among ${quoteList(dimensions)}, or make it one with --columns.`;
  throw refusal.unknownName`--settle: ${quote(settle)} is not a dimension. ${remedy}`;
}
