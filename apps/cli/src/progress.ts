/** A run that ends sooner shows nothing. */
const QUIET_SECONDS = 0.4;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** One line on standard error, redrawn in place. It shows nothing unless that is a terminal. */
export function liveLine(describeNow: () => string, quiet = false): { stop(): void } {
  const { stderr } = process;
  if (quiet || !stderr.isTTY || process.env.TERM === "dumb") return { stop: () => {} };
  const timer = setInterval(() => {
    if (process.uptime() < QUIET_SECONDS) return;
    const line = `${process.uptime().toFixed(1)} s  ${describeNow()}  (Ctrl-C stops and keeps the best)`;
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  }, REDRAW_MILLISECONDS);
  return {
    stop() {
      clearInterval(timer);
      stderr.write(CLEAR_LINE);
    },
  };
}
