import { InputError } from "../messages/errors.js";

const PHRASES: Record<string, string> = { "change hands": "change groups", "row for each item": "row for each member" };
const WORDS: Record<string, string> = { agent: "group", bundle: "group", item: "row", dimension: "column" };

/** A sentence about a division, as it reads for rows and groups. Quoted names, paths and file names stay as they are. */
export function inGroupWords(sentence: string): string {
  return sentence.replace(
    /"[^"]*"|change hands|row for each item|(?<![\w./\\=-])(?:(an) )?(agent|bundle|item|dimension)(s?)(?![\w/\\=[-]|\.\w)/gi,
    (found, article: string | undefined, word: string | undefined, plural: string) => {
      if (word === undefined) return PHRASES[found] ?? found;
      const phrase = `${article ? "a " : ""}${WORDS[word.toLowerCase()]}${plural}`;
      return /^[A-Z]/.test(found) ? phrase[0].toUpperCase() + phrase.slice(1) : phrase;
    },
  );
}

/** The same error, reworded if it is about the input. */
export function aboutGroups(error: unknown): unknown {
  return error instanceof InputError ? new InputError(inGroupWords(error.message)) : error;
}

/** Runs a step that `group` shares with `solve`, and rewords what it throws. */
export function speakingOfGroups<Made>(step: () => Made): Made {
  try {
    return step();
  } catch (error) {
    throw aboutGroups(error);
  }
}
