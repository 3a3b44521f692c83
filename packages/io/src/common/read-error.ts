import { InputError } from "@fairdim/model";
import { printable, quote } from "@fairdim/model/internal";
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

const LIST_OPTIONS = ["columns", "categories"];

/** The values that a setting offers: one, or a few to choose from. */
export function choicesOf({ option, value }: Setting): string[] {
  return LIST_OPTIONS.includes(option) ? [value] : value.split("|");
}

/** A setting as it is written in JavaScript. */
function optionOf(setting: Setting): string {
  const { option } = setting;
  const written = (value: string): string => {
    if (LIST_OPTIONS.includes(option) || (option === "agents" && value.includes(","))) {
      const entries = [...`${value},`.matchAll(/"((?:[^"]|"")*)",|([^,]*),/g)];
      return `[${entries.map(([, quoted, plain]) => JSON.stringify(quoted?.replaceAll('""', '"') ?? plain)).join(", ")}]`;
    }
    return /^(\d+|true)$/.test(value) ? value : JSON.stringify(value);
  };
  return `${option}: ${choicesOf(setting).map(written).join(" or ")}`;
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

/** A fault as a message, in which `verb` and `write` say how a setting is made. */
export function describeFault(
  place: Place,
  { problem, fix, setting, alternatives = [] }: Fault,
  verb: string,
  write: (setting: Setting) => string,
): string {
  const ways = setting && anyOf([setting, ...alternatives].map((one) => `${printable(write(one))} to ${one.effect}`));
  return `${describePlace(place)}: ${problem} ${joinRemedies(fix, ways && `${verb} ${ways}`)}`.trimEnd();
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

  constructor(place: Place, { problem, fix, setting, alternatives = [] }: Fault) {
    const settings = setting ? [setting, ...alternatives] : [];
    super(describeFault(place, { problem, fix, setting, alternatives }, "set", optionOf));
    this.place = place;
    this.problem = problem;
    this.remedy = joinRemedies(fix, anyOf(settings.map(({ effect }) => effect)));
    this.fix = fix;
    this.setting = setting;
    this.alternatives = alternatives;
  }
}

/** Runs a step of the model, whose errors know the field but not the file, and adds the file. */
export function inFile<Made>(file: string, step: () => Made): Made {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof ReadError) throw error;
    throw new ReadError({ file }, { problem: error.message });
  }
}
