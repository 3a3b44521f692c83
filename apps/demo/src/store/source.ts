import { FILE_LIMITS, type Source, type SourceOptions } from "@fairdim/io";
import { tooLarge } from "@fairdim/io/internal";

/** Saved work is cells already, so the parsers of files are loaded on demand. */
export async function sourceOf(data: File | string, options: SourceOptions = {}): Promise<Source> {
  const { readSource } = await import("./parsers.js");
  if (typeof data === "string") return readSource(data, options);
  if (data.size > FILE_LIMITS.bytes) throw tooLarge(data.name, FILE_LIMITS.bytes, "MB");
  return readSource(new Uint8Array(await data.arrayBuffer()), { ...options, name: data.name });
}
