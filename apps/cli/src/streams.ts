let written: Promise<unknown> = Promise.resolve();
let failure: NodeJS.ErrnoException | undefined;

function write(stream: NodeJS.WriteStream, text: string): void {
  // A failure reaches the callback. Without a listener it would also be thrown.
  if (stream.listenerCount("error") === 0) stream.on("error", () => {});
  const done = new Promise<void>((resolve) => {
    stream.write(text, (error) => {
      if (error && stream === process.stdout) failure ??= error;
      resolve();
    });
  });
  written = Promise.all([written, done]).then(() => {});
}

/** Writes results to standard output, as they are. Await `flush` now and then when printing without end. */
export function print(text: string): void {
  if (!failure) write(process.stdout, text);
}

/** Prints each piece once the last has been taken, so that a slow reader does not make them pile up in memory. */
export async function printPieces(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) {
    if (failure) return;
    print(piece);
    await written;
  }
}

/** Writes a line to standard error. A user's text must have gone through `printable` or `quote`. */
export function warn(line: string): void {
  write(process.stderr, `${line}\n`);
}

/** Whether standard output can take no more, as when its reader has gone. */
export function outputClosed(): boolean {
  return failure !== undefined;
}

/** Waits until everything is written. False, after a message, if output was lost; a closed pipe is no loss. */
export async function flush(): Promise<boolean> {
  await written;
  if (!failure || failure.code === "EPIPE" || failure.code === "ECONNRESET") return true;
  warn(`standard output: it could not be written (${failure.code}). Free some space, or send it elsewhere.`);
  await written;
  return false;
}
