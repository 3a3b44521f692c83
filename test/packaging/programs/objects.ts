// A first program, which must compile strictly with nothing but the exports of @fairdim/solve and @fairdim/io.
import { readInstance, readSource } from "@fairdim/io";
import { type Division, divide, group, InputError, type Result, type Rules, solve } from "@fairdim/solve";

interface Player {
  name: string;
  rating: number;
  position: "keeper" | "field";
}

const players: Player[] = [
  { name: "Sam", rating: 2 / 3, position: "keeper" },
  { name: "Sam", rating: 1 / 7, position: "keeper" },
  { name: "Kit", rating: 2 / 3, position: "field" },
  { name: "Lou", rating: 1 / 7, position: "field" },
];
const timeLimit = 120;
const positionsOf = (lists: Player[][]) => lists.map((list) => list.map((one) => players.indexOf(one))).sort();

const { groups } = await group(players, { groups: 2, columns: ["rating", "position"], timeLimit });
const division: Division<Player, "red" | "blue"> = await divide(players, {
  agents: ["red", "blue"],
  columns: ["rating", "position"],
  rules: { pin: new Map([[players[1], "red"]]), apart: [[players[0], players[1]]] },
  timeLimit,
});
// @ts-expect-error There is no such agent.
division.bundles.green;
// @ts-expect-error There is no such field.
const refusal = await divide(players, { agents: 2, columns: ["ratign"] }).catch((error: unknown) => error);

const nested = players.map(({ name, rating }) => ({ name, stats: { rating } }));
await group(nested, { groups: 2, columns: ["stats.rating"], timeLimit });
// @ts-expect-error Nor is there this one.
await group(nested, { groups: 2, columns: ["stats.ratign"] }).catch(() => undefined);
const teams: string[][] = (await group(["Kit", "Lou"], { groups: 2 })).groups;
if (teams.length !== 2) throw new Error("Two names did not make two teams.");

const instance = { agents: 2, values: Array.from({ length: 8 }, () => [Math.random(), 2 / 3]) };
const rules: Rules = { equalSizes: true };
const computed: Result = await solve(instance, { rules, timeLimit });
// @ts-expect-error These are slips.
const slipped = await solve({ agents: 2, values: [[1], [1]] }, { equalSizes: true, timelimit: 5 });

const table = "name,size\na,1\nb,2";
const sources = [await readSource(new Blob([table])), await readSource(await new Blob([table]).arrayBuffer())];
// @ts-expect-error So is this.
const readings = sources.map((source) => readInstance(source, { agents: 2, colums: ["size"] }));

console.log(
  JSON.stringify({
    groups: positionsOf(groups),
    red: positionsOf([division.bundles.red])[0],
    refusal: refusal instanceof InputError && refusal.message,
    computed: [computed.status, ...computed.notes],
    slipped: slipped.notes,
    readings: readings.map(({ instance, notes }) => [instance.items.join(), ...notes]),
  }),
);
