import { readInteger, unusable } from "@fairdim/model/internal";
import type { Option } from "commander";
import { flag } from "./flag-values.js";

/** One of `count` parts of a job, counted from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** `--shard`, whose meaning each command words for itself. */
export function shardFlag(description: string): Option {
  return flag<Shard>("--shard <i/n>", description, (text, name) => {
    const [index, count, more] = text.split("/").map(readInteger);
    if (index >= 1 && index <= count && count < 1e7 && more === undefined) return { index, count };
    throw unusable(name, text, "Write i/n with i from 1 to n, such as 1/4.");
  }).helpGroup("Effort:");
}
