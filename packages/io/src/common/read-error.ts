import { type ErrorCode, InputError } from "@fairdim/model";
import {
  capitalised,
  Message,
  OPTIONS,
  printable,
  quote,
  rewordable,
  type SettingValue,
  say,
  type Text,
  textOfError,
  type Wording,
  word,
} from "@fairdim/model/internal";
import type { ReadOptions } from "./reading.js";
import { columnLetters, type SourceOptions } from "./source.js";

/** Where a fault lies. `row` and `column` are positions in the sheet's rows, from 0; messages count rows from 1. */
export interface Place {
  file: string;
  sheet?: string;
  row?: number;
  column?: number;
  /** The name of that column. */
  header?: string;
  /** In JSON: a path, or a line and a column. */
  field?: string;
}

/** An option that would get past a fault. */
export interface Setting {
  option: keyof ReadOptions | keyof SourceOptions;
  /** The value to set, or in capitals the kind of value that the user must choose. A list has commas, and a choice `|`. */
  value: string;
  /** What setting it does, as a phrase: `count such cells as 0`. */
  effect: string;
}

export interface Fault {
  code?: ErrorCode;
  /** A sentence. */
  problem: string;
  /** What to change in the file, as a sentence. */
  fix?: string;
  setting?: Setting;
  /** Other options that would, to another effect. */
  alternatives?: Setting[];
}

/** Names as the value of an option that takes a list. A name with a comma goes in double quotes. */
export function listOption(names: readonly string[]): string {
  return names.map((name) => (/[,"]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(",");
}

/** The reverse of `listOption`. Spaces around a name do not count. */
export function namesInList(text: string): string[] {
  const entries = [...`${text},`.matchAll(/\s*"((?:[^"]|"")*)"\s*,|([^,]*),/g)];
  return entries.map(([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain.trim());
}

const LIST_OPTIONS = ["columns", "categories", "na"];

/** The values that a setting offers: one, or a few to choose from. */
function choicesOf({ option, value }: Setting): SettingValue[] {
  const isList = LIST_OPTIONS.includes(option);
  return (isList ? [value] : value.split("|")).map((choice) => {
    if (isList || (option === "agents" && choice.includes(","))) return namesInList(choice);
    return choice === "true" || (/^\d+$/.test(choice) ? Number(choice) : choice);
  });
}

function anyOf(phrases: string[]): string | undefined {
  return phrases.length > 1 ? `${phrases.slice(0, -1).join(", ")}, or ${phrases.at(-1)}` : phrases[0];
}

export function describePlace({ file, sheet, row, column, header, field }: Place): string {
  const parts = [printable(String(file ?? "input"))];
  if (sheet) parts.push(`sheet ${quote(sheet)}`);
  if (row !== undefined) parts.push(`row ${row + 1}`);
  if (column !== undefined) {
    const letters = `column ${columnLetters(column)}`;
    parts.push(header === undefined || header === letters ? letters : `column ${quote(header)}`);
  }
  if (field !== undefined) parts.push(field);
  return parts.join(", ");
}

function joinRemedies(fix: string | undefined, other: string | undefined): string {
  if (other === undefined) return fix ?? "";
  if (fix === undefined) return `${other[0].toUpperCase()}${other.slice(1)}.`;
  return fix.endsWith(".") ? `${fix.slice(0, -1)}, or ${other}.` : `${fix} Or ${other}.`;
}

/** The cause and the remedies, without the place. */
export function describeFault({ problem, fix, setting, alternatives = [] }: Fault, wording?: Wording): string {
  const controls = { ...OPTIONS, ...wording };
  const wayOf = (one: Setting): string => {
    const choices = choicesOf(one).map((value) => printable(controls.setting(one.option, value)));
    return `${choices.join(" or ")} to ${one.effect}`;
  };
  const ways = setting && `${controls.verb} ${anyOf([setting, ...alternatives].map(wayOf))}`;
  return `${problem} ${joinRemedies(fix, ways)}`.trimEnd();
}

/** A fault in a file, as data. `message` words the remedy for a program, with its options, and `remedy` for a page. */
export class ReadError extends InputError {
  readonly place: Place;
  readonly problem: string;
  readonly remedy: string;
  /** The part of the remedy that is a change to the file. */
  readonly fix?: string;
  readonly setting?: Setting;
  /** Other settings that would help, to another effect. */
  readonly alternatives: Setting[];

  constructor(place: Place, { code, problem, fix, setting, alternatives = [] }: Fault) {
    const settings = setting ? [setting, ...alternatives] : [];
    super(`${describePlace(place)}: ${describeFault({ problem, fix, setting, alternatives })}`, { code });
    this.place = place;
    this.problem = problem;
    this.remedy = joinRemedies(fix, anyOf(settings.map(({ effect }) => effect)));
    this.fix = fix;
    this.setting = setting;
    this.alternatives = alternatives;
  }
}

/** A `Setting` whose effect is yet to be put into words. */
export type Remedy = Omit<Setting, "effect"> & { effect: Text };

/** An error to throw. The remedies are a sentence on what to change in the file, and options that would help. */
export function readError(
  code: ErrorCode,
  place: Place,
  problem: Text,
  ...remedies: (Text | Remedy | undefined)[]
): ReadError {
  const fix = remedies.find((remedy) => typeof remedy === "string" || remedy instanceof Message);
  const settings = remedies.filter((remedy) => typeof remedy === "object" && "option" in remedy);
  const advice = fix ?? (settings[0] ? say`${capitalised(settings[0].effect)}.` : "");
  return rewordable(say`${problem} ${advice}`, (wording) => {
    const [setting, ...alternatives] = settings.map((one) => ({ ...one, effect: word(one.effect, wording) }));
    const fault = { code, problem: word(problem, wording), fix: fix && word(fix, wording), setting, alternatives };
    const message = `${describePlace(place)}: ${describeFault(fault, wording)}`;
    return Object.assign(new ReadError(place, fault), { message });
  });
}

/** Runs a step of the model, whose errors know the field but not the file, and adds the file. */
export function inFile<Made>(file: string, step: () => Made): Made {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof ReadError) throw error;
    throw readError(error.code, { file }, textOfError(error));
  }
}
