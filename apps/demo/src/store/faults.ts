import { ReadError } from "@fairdim/io";
import { capitalised, columnLetters } from "@fairdim/io/internal";
import { InputError } from "@fairdim/model";
import { quote } from "@fairdim/model/internal";
import { messageOf } from "../workers/connect.js";
import type { Fault, Notice } from "./view.js";

/** The model starts with the name of an option, or a rule's path in JSON, which means nothing on the page. */
function withoutPath(problem: string): string {
  const [path = ""] = /^(rules\.\S+|groups|groupSize|cross): (?=[a-z\d])/.exec(problem) ?? [];
  return path ? capitalised(problem.slice(path.length)) : problem.replace(/^sizes: they /, "The sizes ");
}

export function faultOf(error: unknown, inRules = false): Fault {
  if (!(error instanceof InputError)) throw error;
  if (!(error instanceof ReadError)) return { problem: withoutPath(error.message), inRules };
  const { row, column, header, field } = error.place;
  const parts = [
    row !== undefined && `row ${row + 1}`,
    column !== undefined && `column ${header === undefined ? columnLetters(column) : quote(header)}`,
    field,
  ];
  const place = parts.filter(Boolean).join(", ") || undefined;
  const problem = withoutPath(error.problem);
  return {
    place,
    problem,
    remedy: error.remedy,
    row,
    column,
    setting: error.setting,
    alternatives: error.alternatives,
    inRules,
  };
}

export function noticeOf(title: string, error: unknown): Notice {
  if (!(error instanceof InputError)) return { title, message: messageOf(error) };
  const { place, problem, remedy = "", setting } = faultOf(error);
  const message = `${place ? `At ${place}: ` : ""}${problem} ${remedy}`.trim();
  return { title, message, offerReopen: setting?.option === "encoding" || setting?.option === "delimiter" };
}
