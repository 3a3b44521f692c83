import { say, type Text, word } from "./message.js";
import { quote } from "./quoting.js";
import type { Wording } from "./vocabulary.js";

/** What is wrong with the input. A release may add codes, but it does not change what one means. */
export type ErrorCode =
  /** An option or a field has a value or a type that it cannot take. */
  | "invalidValue"
  /** No agent, item, column, sheet or field has this name. */
  | "unknownName"
  | "duplicateName"
  /** Two counts that must agree do not, such as those of the agents and their entitlements. */
  | "countMismatch"
  /** Something must be said that is not, such as who the agents are. */
  | "missingSetting"
  /** Settings that are each valid cannot hold together, or do not fit the data. */
  | "conflict"
  /** A cell, a row or a column that is needed is empty or absent. */
  | "missingValue"
  | "notANumber"
  | "negativeValue"
  /** The data can be read in more than one way. */
  | "ambiguous"
  /** Parts of the data contradict each other, as two units in one sum do. */
  | "inconsistentData"
  /** There is nothing to work on. */
  | "emptyInput"
  /** A size or a number is past a limit. */
  | "tooLarge"
  /** An allocation, a solution or a certificate does not fit its instance. */
  | "invalidSolution"
  /** The input is valid, but this algorithm, format or job cannot take it. */
  | "unsupported"
  /** A file breaks the rules of its format. */
  | "malformedFile"
  /** A file is sound, but holds something else than what is asked for. */
  | "wrongFile"
  | "wrongEncoding"
  | "newerVersion"
  /** A file or a port cannot be used. */
  | "unavailable"
  /** The error was constructed without a code. */
  | "invalidInput";

/** Bad input or usage. The message gives the place, the cause and the remedy, and is safe to print. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly code: ErrorCode;

  constructor(message?: string, options?: { cause?: unknown; code?: ErrorCode }) {
    super(message, options);
    this.code = options?.code ?? "invalidInput";
  }
}

/** Each error's message as data, and a way to make that error in other words. */
const ORIGINS = new WeakMap<InputError, { text: Text; remake(wording: Wording): InputError }>();

/** The error that `make` makes of a text. `worded` can have it made again. */
export function rewordable<Made extends InputError>(
  text: Text,
  make: (wording: Wording) => Made,
  wording: Wording = {},
): Made {
  const error = make(wording);
  ORIGINS.set(error, { text, remake: (more) => rewordable(text, make, { ...wording, ...more }) });
  return error;
}

/** A tag for each code, which makes an error of a template as `say` makes a message: refusal.tooLarge`…`. */
export const refusal = new Proxy({} as Record<ErrorCode, (...template: Parameters<typeof say>) => InputError>, {
  get:
    (_, code: ErrorCode) =>
    (...template: Parameters<typeof say>) => {
      const text = say(...template);
      return rewordable(text, (wording) => new InputError(word(text, wording), { code }));
    },
});

/** The error for a value that a setting or a field cannot take. The remedy is a sentence. */
export function unusable(place: Text, value: unknown, remedy: Text): InputError {
  return refusal.invalidValue`${place}: ${quote(value)} cannot be used. ${remedy}`;
}

export function tooNew(place: Text, version: unknown): InputError {
  return refusal.newerVersion`${place}: this release reads version 1, not version ${quote(version)}. Upgrade fairdim.`;
}

/** What an error says, for use inside another message. */
export function textOfError(error: InputError): Text {
  return ORIGINS.get(error)?.text ?? error.message;
}

/** The same error in a job's vocabulary, or with flags or controls for options. Other errors stay as they are. */
export function worded<Thrown>(error: Thrown, wording: Wording): Thrown {
  return (ORIGINS.get(error as InputError)?.remake(wording) as Thrown | undefined) ?? error;
}

/** Runs a step that several jobs share, so that what it throws is in this wording. */
export function inWording<Made>(wording: Wording, step: () => Made): Made {
  try {
    return step();
  } catch (error) {
    throw worded(error, wording);
  }
}
