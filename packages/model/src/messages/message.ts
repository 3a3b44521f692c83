// A message is written where it is raised, with slots for whatever only its caller knows:
//
//   say`No ${noun.item} is called ${quote(name)}. To number them, ${advise("id", "none")}.`
//
// It stays data until `word` fills the slots. Plain strings, and so all of a user's text, pass through unchanged.
import { formatThousands, printable } from "./quoting.js";
import { DIVISION_WORDS, type Noun, OPTIONS, type SettingValue, type Vocabulary, type Wording } from "./vocabulary.js";

type Slot =
  | { kind: "word"; key: keyof Vocabulary | "verb" }
  | { kind: "setting"; name: string; value?: SettingValue }
  | { kind: "job"; name: string }
  | { kind: "placed"; place: Text; sentence: Text }
  | { kind: "capitalised"; text: Text };

/** Sentences or a phrase, not yet put into words. `word` also takes a structured clone of one. */
export class Message {
  constructor(readonly parts: readonly (Text | Slot)[]) {}

  toString(): string {
    return word(this);
  }
}

export type Text = string | Message;

/** Puts a message into words. */
export function word(text: Text, wording: Wording = {}): string {
  if (typeof text === "string") return text;
  const words = { ...DIVISION_WORDS, ...OPTIONS, ...wording };
  const fill = (part: Text | Slot): string => {
    if (typeof part === "string") return part;
    if ("parts" in part) return part.parts.map(fill).join("");
    switch (part.kind) {
      case "word":
        return words[part.key];
      case "setting":
        return printable(words.setting(part.name, part.value));
      case "job":
        return words.job(part.name);
      case "placed":
        return words.placed(fill(part.place), fill(part.sentence));
      case "capitalised":
        return capitalised(fill(part.text));
    }
  };
  return fill(text);
}

/** The tag of a message's template. One that opens with a slot and a colon is about that place. */
export function say(literals: TemplateStringsArray, ...slots: (Text | number)[]): Message {
  const texts = slots.map((slot) => (typeof slot === "number" ? String(slot) : slot));
  const parts = literals.flatMap((literal, at) => [literal, texts[at] ?? ""]);
  const [opening, place, next = ""] = [literals[0], texts[0], literals[1]];
  if (opening !== "" || !next.startsWith(": ")) return new Message(parts);
  return new Message([{ kind: "placed", place, sentence: new Message([next.slice(2), ...parts.slice(3)]) }]);
}

/** A slot for each word of the job's vocabulary. */
export const noun = Object.fromEntries(
  (Object.keys(DIVISION_WORDS) as (keyof Vocabulary)[]).map((key) => [key, new Message([{ kind: "word", key }])]),
) as Record<keyof Vocabulary, Message>;

/** `1 item`, `1,523 rows`. */
export function countOf(count: number, what: Noun): Message {
  return say`${formatThousands(count)} ${noun[count === 1 ? what : (`${what}s` as const)]}`;
}

/** An option of the library, under the name that the user knows it by. */
export function setting(name: string, value?: SettingValue): Message {
  return new Message([{ kind: "setting", name, value }]);
}

/** `set missing: "zero"`, `pass --missing zero`. */
export function advise(name: string, value?: SettingValue): Message {
  return new Message([{ kind: "word", key: "verb" }, " ", setting(name, value)]);
}

/** Another job, such as `group`, as the user reaches it. */
export function job(name: string): Message {
  return new Message([{ kind: "job", name }]);
}

export function capitalised(text: string): string;
export function capitalised(text: Text): Text;
export function capitalised(text: Text): Text {
  if (typeof text !== "string") return new Message([{ kind: "capitalised", text }]);
  return text.charAt(0).toUpperCase() + text.slice(1);
}
