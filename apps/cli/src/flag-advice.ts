import { ReadError, type Setting } from "@fairdim/io";
import { choicesOf, describeFault } from "@fairdim/io/internal";
import type { InputError } from "@fairdim/model";

/** A setting as it is typed into a shell. */
export function flagOf(setting: { option: string; value: string }): string {
  const flag = `--${setting.option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  const typed = (value: string): string =>
    /[^\p{L}\d_,.:/=+-]/u.test(value) ? `'${value.replaceAll("'", "'\\''")}'` : value;
  return choicesOf(setting as Setting)
    .map((value) => (value === "true" ? flag : `${flag} ${typed(value)}`))
    .join(" or ");
}

/** An error's message, with flags where the library names options. */
export function withFlags(error: InputError): string {
  return error instanceof ReadError ? describeFault(error.place, error, "pass", flagOf) : error.message;
}
