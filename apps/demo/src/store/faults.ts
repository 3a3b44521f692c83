import { ReadError } from "@fairdim/io";
import { columnLetters } from "@fairdim/io/internal";
import { InputError } from "@fairdim/model";
import { quote, worded } from "@fairdim/model/internal";
import { wordingOf } from "../work/controls.js";
import type { Job } from "../work/work.js";
import { messageOf } from "../workers/connect.js";
import type { Fault, Notice } from "./view.js";

export function faultOf(thrown: unknown, job?: Job): Fault {
  const error = worded(thrown, wordingOf(job));
  if (!(error instanceof InputError)) throw error;
  const { code } = error;
  if (!(error instanceof ReadError)) return { code, problem: error.message };
  const { row, column, header, field } = error.place;
  const parts = [
    row !== undefined && `row ${row + 1}`,
    column !== undefined && `column ${header === undefined ? columnLetters(column) : quote(header)}`,
    field,
  ];
  const place = parts.filter(Boolean).join(", ") || undefined;
  return {
    code,
    place,
    problem: error.problem,
    remedy: error.remedy,
    row,
    column,
    setting: error.setting,
    alternatives: error.alternatives,
  };
}

export function noticeOf(title: string, error: unknown, job?: Job): Notice {
  if (!(error instanceof InputError)) return { title, message: messageOf(error) };
  const { place, problem, remedy = "", setting } = faultOf(error, job);
  const message = `${place ? `At ${place}: ` : ""}${problem} ${remedy}`.trim();
  return { title, message, offerReopen: setting?.option === "encoding" || setting?.option === "delimiter" };
}
