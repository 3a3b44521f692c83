import { generate } from "@fairdim/gadgets";

/** Two agents can split it exactly: {a, d} and {b, c}, in no other way. */
export const EVEN = "item,cpu,memory\na,1,40\nb,2,30\nc,3,20\nd,4,10\n";

/** A seeded table as CSV, and the instance that it stands for. */
export function randomTable(agents, items, dimensions) {
  const { values } = generate({ agents, items, dimensions, maxValue: 100_000, seed: 1 });
  const names = values.map((_, at) => `job-${at + 1}`);
  const header = ["item", ...values[0].map((_, at) => `load ${at + 1}`)];
  const csv = [header, ...values.map((row, at) => [names[at], ...row])].join("\n");
  return { csv, instance: { agents, items: names, values } };
}

/** Far beyond what any engine can settle, so a run on it ends only when it is stopped. */
export const HARD = randomTable(2, 150, 60);

const pupils = Object.fromEntries(
  Array.from({ length: 28 }, (_, at) => [
    `Pupil ${at + 1}`,
    { gender: at % 2 ? "F" : "M", reading: at === 5 ? "" : 45 + ((at * at * 7) % 53), maths: 40 + ((at * 23) % 59) },
  ]),
);

/** One reading mark is blank. */
export const CLASS = {
  pupils,
  csv: [
    "name,gender,reading,maths",
    ...Object.entries(pupils).map(([name, own]) => [name, ...Object.values(own)]),
  ].join("\n"),
};

const machines = Object.fromEntries(
  Array.from({ length: 120 }, (_, at) => [
    `node-${at + 1}`,
    {
      cpu: 16 * (1 + ((at * 7) % 5)),
      memory: 64 * (1 + ((at * 5) % 7)),
      team: ["search", "ads", "data", "web"][at % 4],
    },
  ]),
);

/** Machines, each with the team that has it today. */
export const CLUSTER = {
  machines,
  csv: [
    "machine,cpu,memory,team",
    ...Object.entries(machines).map(([name, own]) => [name, ...Object.values(own)]),
  ].join("\n"),
};
