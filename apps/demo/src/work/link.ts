import { formatThousands } from "@fairdim/io/internal";
import { refusal } from "@fairdim/model/internal";
import * as v from "valibot";
import { damaged, parseStored, restoreWork, storeWork, tooNew } from "./format.js";
import { texts } from "./shapes.js";
import type { Turn } from "./values.js";
import type { LinkKind, Work } from "./work.js";

/** Of the packing: raw deflate, then base64url. The work inside has a version of its own. */
const VERSION = 1;
const SUBJECT = "The link";
/** Longer links are cut off by many mail and chat programs. */
const MOST_CHARACTERS = 8000;
const MOST_UNPACKED_BYTES = 1_000_000;

/** All the bytes, or nothing as soon as there are more than `most`. */
async function transform(
  bytes: Uint8Array<ArrayBuffer>,
  through: CompressionStream | DecompressionStream,
  most: number,
): Promise<Uint8Array | undefined> {
  const reader = new Blob([bytes]).stream().pipeThrough(through).getReader();
  const all = new Uint8Array(most);
  for (let size = 0; ; ) {
    const { done, value } = await reader.read();
    if (done) return all.subarray(0, size);
    if (size + value.length > most) return void (await reader.cancel());
    all.set(value, size);
    size += value.length;
  }
}

/**
 * The fragment of a link, with its `#`.
 *
 * @throws InputError if the text is too large for a link.
 */
async function pack(kind: LinkKind, text: string): Promise<string> {
  const bytes = new TextEncoder().encode(text);
  const packed =
    bytes.length <= MOST_UNPACKED_BYTES &&
    (await transform(bytes, new CompressionStream("deflate-raw"), (MOST_CHARACTERS * 3) / 4));
  if (!packed) {
    const remedy =
      kind === "share" ? "Download the project file and send that instead." : "Enter the values on this screen.";
    throw refusal.tooLarge`This table is too large for a link, which holds ${formatThousands(MOST_CHARACTERS)} characters. ${remedy}`;
  }
  const base64 = btoa(String.fromCharCode(...packed));
  return `#${kind}=${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @throws InputError if the link is damaged, of a later version, or unpacks to more than any that the app makes. */
async function unpack(fragment: string): Promise<string> {
  const [, version, payload] = /^#\w+=(\d+)\.(.*)$/s.exec(fragment) ?? [];
  if (Number(version) > VERSION) throw tooNew(SUBJECT, Number(version), VERSION);
  if (Number(version) !== VERSION || payload.length > MOST_CHARACTERS) throw damaged(SUBJECT);
  let bytes: Uint8Array | undefined;
  try {
    const packed = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (at) => at.charCodeAt(0));
    bytes = await transform(packed, new DecompressionStream("deflate-raw"), MOST_UNPACKED_BYTES);
  } catch {
    throw damaged(SUBJECT);
  }
  if (!bytes) {
    throw refusal.tooLarge`${SUBJECT} unpacks to more than ${MOST_UNPACKED_BYTES / 1e6} MB, so it was not opened.`;
  }
  return new TextDecoder().decode(bytes);
}

export function packLink({ job, table, setup, allocation, byHand, hasEarlierPayments }: Work): Promise<string> {
  return pack("share", storeWork({ job, table, setup, allocation, byHand, hasEarlierPayments }));
}

/** The work in a link. Anyone can write a link, so no verdict is taken from one: its split is checked afresh. */
export async function unpackLink(fragment: string): Promise<Work> {
  const { result: _, ...work } = restoreWork(await unpack(fragment), SUBJECT);
  return work;
}

const TURN = v.strictObject({
  name: v.string(),
  person: v.string(),
  things: texts,
  chores: v.boolean(),
  inMoney: v.boolean(),
  values: v.optional(v.array(v.pipe(v.string(), v.decimal()))),
});

/** A link that asks one person for values or, with `values`, brings them back. It holds nobody else's. */
export function packTurn(turn: Turn): Promise<string> {
  return pack(turn.values ? "reply" : "ask", JSON.stringify(turn));
}

export async function unpackTurn(fragment: string): Promise<Turn> {
  const turn = parseStored(await unpack(fragment), SUBJECT);
  if (v.is(TURN, turn)) return turn;
  throw damaged(SUBJECT);
}
