import { listOption } from "@fairdim/io/internal";
import { type Controls, OPTIONS, type SettingValue } from "@fairdim/model/internal";

/** The flag for an option of the library: `--max-moves` for `maxMoves`. */
export function flagFor(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** A value as it is typed into a shell. */
export function typed(value: SettingValue): string {
  const text = typeof value === "object" ? listOption(value) : String(value);
  return /[^\p{L}\d_,.:/=%+-]/u.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : text;
}

/** How the command's messages name settings. A path in the rules, such as `rules.size`, has no flag. */
export const FLAGS: Controls = {
  ...OPTIONS,
  verb: "pass",
  setting(name, value) {
    if (name === "rules.from") return '--from-column (or "from" in --rules)';
    if (name.includes(".")) return name;
    return value === undefined || value === true ? flagFor(name) : `${flagFor(name)} ${typed(value)}`;
  },
  job: (name) => `fairdim ${name}`,
};
