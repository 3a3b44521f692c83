// What a user probably meant by a command line that was refused.
import { nearestName } from "@fairdim/model/internal";
import type { Command, Option } from "commander";
import { typed } from "./flag-advice.js";
import { choicesOf } from "./flag-values.js";
import { FORMATS } from "./output.js";

/** Names that users take for one another. A command that has one of a set offers it for the others. */
const SYNONYMS = [
  "--agents --groups --teams --people --bins --parts -n -k",
  "--agents-from --groups-from",
  "--entitlements --sizes --weights --shares",
  "--columns --dimensions --fields",
  "--from-column --current",
  "--time-limit --timeout --time --seconds -t",
  "--threads --jobs --workers -j",
  "--out --output --save -o",
  "--to --out --format",
  "--full --verbose -v",
  "--quiet --silent",
  "--within --tolerance",
].map((names) => names.split(" "));

function flagIn({ options }: Command, names: readonly string[]): Option | undefined {
  return options.find(({ long = "" }) => names.includes(long));
}

/** The flag that was meant: one of the same meaning, one that takes this word as its value, or one spelt nearly so. */
function meantBy(command: Command, unknown: string): string | undefined {
  const word = unknown.replace(/^-+/, "");
  const synonym = flagIn(command, SYNONYMS.find((names) => names.includes(unknown)) ?? []);
  if (synonym) return synonym.long;
  const chooser = command.options.find((option) => choicesOf(option).includes(word));
  if (chooser) return `${chooser.long} ${word}`;
  // The commands that print a report are those that write it in several formats.
  if (FORMATS.has(word) && flagIn(command, ["--full"]))
    return `--out FILE.${word}${word === "csv" ? ", or --out - for standard output" : ""}`;
  const nearest = nearestName(
    word,
    command.options.map((option) => option.name()),
  );
  return nearest && `--${nearest}`;
}

/** @param all Every command, with its flags. */
export function onUnknownFlag(command: Command, all: readonly Command[]): string {
  const [unknown] = (command.args.find((word) => /^-./.test(word)) ?? "").split("=");
  const meant = meantBy(command, unknown);
  const owner = all.find((other) => flagIn(other, [unknown]));
  const elsewhere = owner ? ` ${unknown} is a flag of fairdim ${owner.name()}.` : "";
  return `Unknown option '${unknown}'.${meant ? ` Did you mean ${meant}?` : ""}${elsewhere}`;
}

/** Too many arguments are usually a flag's value that has spaces in it, as in `--agents north south`. */
export function onExtraWords(command: Command, line: readonly string[]): string | undefined {
  const extra = command.args.length - command.registeredArguments.length;
  for (const [at, name] of line.entries()) {
    const option = flagIn(command, [name]);
    const words = line.slice(at + 1, at + 2 + extra);
    const end = words.findIndex((word, order) => order > 0 && word.startsWith("-"));
    const value = end < 0 ? words : words.slice(0, end);
    if (!option?.required || value.length < 2) continue;
    const isList = /,|names/.test(option.flags);
    const joined = isList ? value.flatMap((word) => word.split(",")) : value.join(" ");
    return `${name} takes one word${isList ? ", with commas between its entries" : ""}. Did you mean ${name} ${typed(joined)}?`;
  }
  return undefined;
}
