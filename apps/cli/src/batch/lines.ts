import { printable, refusal } from "@fairdim/model/internal";
import { fileError } from "../file-errors.js";

export interface Line {
  /** Counted from 1. */
  number: number;
  /** Without the line feed. Of a line that is too long, only the start. */
  bytes: Buffer;
  tooLong: boolean;
  /** Whether a line feed follows, as it does after every line but perhaps the last. */
  ended: boolean;
}

const LINE_FEED = 10;
const KEPT_OF_LONG_LINE = 1024;

/** Splits a stream into lines, reading only as fast as they are taken, and never holding more than `longest` bytes. */
export async function* linesOf(stream: AsyncIterable<Buffer>, name: string, longest: number): AsyncGenerator<Line> {
  let [number, size] = [0, 0];
  let parts: Buffer[] = [];
  const take = (ended: boolean): Line => {
    const tooLong = size > longest;
    const bytes = Buffer.concat(parts, tooLong ? Math.min(longest, KEPT_OF_LONG_LINE) : size);
    [parts, size] = [[], 0];
    return { number: ++number, bytes, tooLong, ended };
  };
  try {
    for await (const chunk of stream) {
      if (number + size === 0 && /^(fffe|feff)/.test(chunk.toString("hex", 0, 2))) {
        throw refusal.wrongEncoding`${printable(name)}: it is UTF-16, and JSON Lines must be UTF-8. Save it as UTF-8.`;
      }
      for (let start = 0; start < chunk.length; ) {
        const feed = chunk.indexOf(LINE_FEED, start);
        const end = feed < 0 ? chunk.length : feed;
        if (size <= longest) parts.push(chunk.subarray(start, end));
        size += end - start;
        start = end + 1;
        if (feed >= 0) yield take(true);
      }
    }
  } catch (error) {
    throw fileError(error, name, "read");
  }
  if (size > 0) yield take(false);
}
