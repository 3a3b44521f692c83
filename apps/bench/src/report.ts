import { printable } from "@fairdim/model/internal";
import { type Entry, isRun, type Measurement, type Run } from "./records.js";
import { failureOf, groupBy, proves, type Standing, standingsOf, summarise } from "./standings.js";
import { LABELS, SOLVERS, type Solver } from "./task.js";

type Cell = string | number | undefined;

/** Whole numbers in full, others to three digits. */
export function formatNumber(value: number): string {
  return value.toLocaleString("en-US", Number.isInteger(value) ? {} : { maximumSignificantDigits: 3 });
}

function formatCell(cell: Cell): string {
  return typeof cell === "number" ? formatNumber(cell) : printable(cell ?? "").replace(/[\\|<[`*]/g, "\\$&");
}

function table(header: Cell[], rows: Cell[][]): string {
  const line = (cells: Cell[]): string => `| ${cells.map(formatCell).join(" | ")} |`;
  return [line(header), `|${"---|".repeat(header.length)}`, ...rows.map(line)].join("\n");
}

/** `2 in 0.5 s` if proven least; otherwise the bounds, such as `1 to 3`. For balance, the worst envy. */
export function describeRun(run: Run | undefined): string {
  if (!run) return "";
  let text = run.c === undefined ? `≥ ${run.lowerBound}, none found` : `${run.lowerBound} to ${run.c}`;
  if (proves(run)) text = `${run.c} in ${formatNumber(run.seconds)} s`;
  if (run.suite === "balance") text = run.worstEnvy === undefined ? "none found" : formatNumber(run.worstEnvy);
  const marks = (["wrong", "error", "killed"] as const).filter((mark) => run[mark]);
  return marks.length > 0 ? `${text} (${marks.join(", ")})` : text;
}

function solversIn(standings: readonly Standing[]): Solver[] {
  return SOLVERS.filter((solver) => standings.some(({ runs }) => runs[solver]));
}

function instanceTable(standings: readonly Standing[]): string {
  const solvers = solversIn(standings);
  return table(
    ["instance", "best known c", ...solvers.map((solver) => LABELS[solver])],
    standings.map(({ name, bestKnown, runs }) => [
      name,
      bestKnown,
      ...solvers.map((solver) => describeRun(runs[solver])),
    ]),
  );
}

function summaryOf(standings: readonly Standing[]): string[] {
  const solvers = solversIn(standings);
  const count = (label: string, test: (run: Run, standing: Standing) => unknown): Cell[] => [
    label,
    ...solvers.map((solver) => standings.filter((each) => each.runs[solver] && test(each.runs[solver], each)).length),
  ];
  const counts = table(
    ["", ...solvers.map((solver) => LABELS[solver])],
    [
      count("instances run", () => true),
      count("least c proven", proves),
      count("best known c reached", ({ c }, { bestKnown }) => c !== undefined && c === bestKnown),
      count("wrong claims", ({ wrong }) => wrong),
      count("errors and kills", ({ error, killed }) => error ?? killed),
    ],
  );
  if (solvers[0] !== "fairdim" || solvers.length === 1) return [counts];
  const { worseC, weakerBound, slower, provenByPeers, speedUp } = summarise(standings);
  const listed = (names: string[]): string => (names.length === 0 ? "none" : `${names.length}: ${names.join(", ")}`);
  const faster = speedUp && `${formatNumber(speedUp.mean)}× on the ${speedUp.instances} that fairdim proves too`;
  const rows = [
    ["fairdim has a worse c than a peer", listed(worseC)],
    ["fairdim has a weaker bound than a peer", listed(weakerBound)],
    ["fairdim takes over 0.5 s, and over 3 times as long as a peer", listed(slower)],
    ["proven by any peer", provenByPeers],
    ["speed-up over the fastest peer, geometric mean", faster ?? "no instance proven by both"],
  ];
  return [counts, table(["against the peers", ""], rows)];
}

function balanceTable(runs: readonly Run[]): string {
  const columnOf = ({ solver, timeLimit }: Run): string => `${LABELS[solver]}, ${timeLimit} s`;
  const ordered = SOLVERS.flatMap((name) => runs.filter(({ solver }) => solver === name));
  const columns = [...new Set(ordered.map(columnOf))];
  const rows = Array.from(groupBy(runs, ({ hash }) => hash).values(), (group) => {
    const envies = (own: boolean): number[] =>
      group.filter(({ solver }) => (solver === "fairdim") === own).map(({ worstEnvy }) => worstEnvy ?? Infinity);
    const [own, peers] = [envies(true), envies(false)];
    const verdict = Math.max(...own) <= Math.min(...peers) ? "yes" : "no";
    const cells = columns.map((column) => describeRun(group.find((run) => columnOf(run) === column)));
    return [group[0].set, group[0].name, ...cells, own.length > 0 && peers.length > 0 ? verdict : ""];
  });
  return table(["set", "instance", ...columns, "fairdim no worse"], rows);
}

export function verdictOf({ met, wrong }: Measurement): string {
  if (wrong) return `wrong: ${wrong}`;
  return met === undefined ? "" : met ? "met" : "missed";
}

/** A table for each list of columns. */
function measurementTables(measurements: readonly Measurement[]): string[] {
  return Array.from(groupBy(measurements, ({ figures }) => Object.keys(figures).join()).values(), (group) => {
    const columns = Object.keys(group[0].figures);
    const rows = group.map((row) => [
      row.name,
      ...columns.map((column) => row.figures[column]),
      row.target,
      verdictOf(row),
    ]);
    const verdicts = group.map(verdictOf).filter((verdict) => verdict !== "");
    const met = `\n\n${verdicts.filter((verdict) => verdict === "met").length} of ${verdicts.length} met.`;
    return table(["", ...columns, "target", "verdict"], rows) + (verdicts.length > 1 ? met : "");
  });
}

/** Whatever must fail the command: a contradicted bound, a false answer or a crash of fairdim. */
export function failuresIn(entries: readonly Entry[], evidence: readonly Run[]): string[] {
  return entries.flatMap((entry) => {
    if (!isRun(entry)) return entry.wrong ? [`${entry.suite}, ${entry.name}: ${entry.wrong}`] : [];
    return failureOf(standingsOf([entry], evidence)[0].runs[entry.solver] as Run) ?? [];
  });
}

/** The entries as Markdown. `evidence` is every stored run, against which the claims are held. */
export function markdownReport(entries: readonly Entry[], evidence: readonly Run[]): string {
  const blocks: string[] = [];
  const runs = entries.filter(isRun);
  const leastC = runs.filter(({ suite }) => suite === "least-c");
  for (const [title, group] of groupBy(leastC, ({ set, timeLimit }) => `${set}, ${timeLimit} s each`)) {
    const standings = standingsOf(group, evidence);
    blocks.push(`## Least c: ${formatCell(title)}`, instanceTable(standings), ...summaryOf(standings));
  }
  const balance = runs.filter(({ suite }) => suite === "balance");
  if (balance.length > 0) blocks.push("## Balance: worst envy", balanceTable(balance));
  const measurements = entries.filter((entry): entry is Measurement => !isRun(entry));
  for (const [suite, group] of groupBy(measurements, ({ suite: name }) => name)) {
    blocks.push(`## ${suite[0].toUpperCase()}${suite.slice(1)}`, ...measurementTables(group));
  }
  return blocks.join("\n\n");
}
