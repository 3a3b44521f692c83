// Columns of passwords and keys, which must never name a row or appear in a report.
import { headerWords, saysId, saysName } from "./headers.js";

const PASSWORD =
  /(^| )(pass ?(word|wd|phrase|code)|pwd|secret|(api|access|auth|secret|private) ?(key|token)|passwort|kennwort|wachtwoord|mot de passe|senha|contraseña|hasło|heslo|lösenord|şifre|пароль)s?( hash)?$|密[码碼]|パスワード|비밀번호/;
const SHORTEST_RANDOM = 6;
const FEWEST_ROWS = 4;
/** Vowels are about 38% of the letters in words, and 19% of random ones. */
const MOST_VOWELS = 0.27;

/** Whether texts look drawn by a generator: they are no words, and have no stem or pattern in common. */
function lookRandom(texts: readonly string[]): boolean {
  const isToken = (text: string): boolean => text.length >= SHORTEST_RANDOM && /^[!-~]+$/.test(text);
  if (texts.length < FEWEST_ROWS || !texts.every(isToken) || texts.some((text) => /@.+\.|\/.+[/.]/.test(text)))
    return false;
  const isVaried = (at: number): boolean =>
    new Set(texts.map((text) => text.at(at))).size * 2 > Math.min(texts.length, 16);
  if (![0, 1, 2, -3, -2, -1].every(isVaried)) return false;
  // A password policy asks for both letter cases and a digit. In a name, a digit seldom stands before a letter.
  const mixed = texts.filter((text) => /[a-z]/.test(text) && /.[A-Z]/.test(text) && /\d[^\d_.-]/.test(text));
  if (mixed.length * 2 > texts.length) return true;
  const letters = texts.join("").replace(/[^a-z]/gi, "");
  const vowels = letters.replace(/[^aeiou]/gi, "").length;
  return (
    texts.every((text) => text.length === texts[0].length && !/^[A-Z][a-z]+$/.test(text)) &&
    (vowels < MOST_VOWELS * letters.length || texts.filter((text) => /\d[a-z]/i.test(text)).length * 2 > texts.length)
  );
}

/**
 * Whether a column holds secrets. A table's first column is its key, so there only the header can say so.
 *
 * @param texts Some of its filled cells.
 */
export function holdsSecrets(header: string, texts: readonly string[], isFirst: boolean): boolean {
  const words = headerWords(header);
  if (PASSWORD.test(words) || (/(^| )pin$/.test(words) && texts.every((text) => /^\d{4,5}$/.test(text)))) return true;
  return (
    !isFirst && !saysId(header) && !saysName(header) && texts.some((text) => /[a-z]/i.test(text)) && lookRandom(texts)
  );
}
