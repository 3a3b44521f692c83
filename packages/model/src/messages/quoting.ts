const HIDDEN = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const LONGEST_QUOTE = 60;

/** Spells out control and direction characters, so that a user's text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(HIDDEN, (hidden) => `\\u${hidden.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Shows a user's value inside a message: quoted if it is text, shortened if it is long. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function") return "a function";
  if (value instanceof Promise) return "a promise that was not awaited";
  if (typeof value === "object" && value !== null) return "an object";
  const text = String(value);
  const shown = printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
  return typeof value === "string" ? `"${shown}"` : shown;
}

/** Puts commas between the thousands of a plain decimal, without `Intl`, which is slow to start. */
export function formatThousands(decimal: string | number): string {
  return String(decimal).replace(/\d{4,}/, (digits, at, text) =>
    text[at - 1] === "." ? digits : digits.replace(/\B(?=(\d{3})+$)/g, ","),
  );
}

/** `1 move`, `1,523 moves`. For a noun of the job's vocabulary, use `countOf`. */
export function counted(count: number, noun: string): string {
  return `${formatThousands(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Quotes the first few names and counts the rest. */
export function quoteList(names: readonly string[], most = 6): string {
  const shown = names.slice(0, most).map(quote);
  if (names.length > most) shown.push(`${names.length - most} more`);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}
