import { InputError, type Instance, type MoneyOptions } from "@fairdim/model";
import { quote, quoteList } from "@fairdim/model/internal";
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
    throw new InputError(
      `--cash: nothing says which column is money. Pass --settle with one of ${quoteList(dimensions)}.`,
    );
  }
  const fold = (name: string): string => name.replace(/\s+/g, " ").trim().toLowerCase();
  const dimension = dimensions.includes(settle) ? settle : dimensions.find((name) => fold(name) === fold(settle));
  if (dimension !== undefined) return { settle: dimension, cash };
  const remedy = `Choose among ${quoteList(dimensions)}, or make it one with --columns.`;
  throw new InputError(`--settle: ${quote(settle)} is not a dimension. ${remedy}`);
}
