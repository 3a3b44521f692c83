import { formatThousands } from "@fairdim/io/internal";
import { refusal } from "@fairdim/model/internal";
import { damaged, restoreWork, storeWork, tooNew } from "./format.js";
import type { Work } from "./work.js";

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
 * @throws InputError if the work is too large for a link.
 */
export async function packLink({ job, table, setup, allocation }: Work): Promise<string> {
  const bytes = new TextEncoder().encode(storeWork({ job, table, setup, allocation }));
  const packed =
    bytes.length <= MOST_UNPACKED_BYTES &&
    (await transform(bytes, new CompressionStream("deflate-raw"), (MOST_CHARACTERS * 3) / 4));
  if (!packed) {
    const remedy = "Download the result and send that file instead.";
    throw refusal.tooLarge`This table is too large for a link, which holds ${formatThousands(MOST_CHARACTERS)} characters. ${remedy}`;
  }
  const base64 = btoa(String.fromCharCode(...packed));
  return `#share=${VERSION}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * The work in a link. Anyone can write a link, so no verdict is taken from one: its division is checked afresh.
 *
 * @throws InputError if the link is damaged, of a later version, or unpacks to more than any that the app makes.
 */
export async function unpackLink(fragment: string): Promise<Work> {
  const [, version, payload] = /^#share=(\d+)\.(.*)$/s.exec(fragment) ?? [];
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
  const { result: _, ...work } = restoreWork(new TextDecoder().decode(bytes), SUBJECT);
  return work;
}
