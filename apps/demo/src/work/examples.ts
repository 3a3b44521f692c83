import cluster from "../../../../examples/cluster.csv?raw";
import estate from "../../../../examples/estate.csv?raw";
import supplies from "../../../../examples/supplies.csv?raw";
import teams from "../../../../examples/teams.csv?raw";
import suites from "../../../../examples/test-suites.csv?raw";
import pupils from "./examples/class.csv?raw";
import heirs from "./examples/heirs.csv?raw";
import type { Job, Setup } from "./work.js";

export interface Example {
  job: Job;
  title: string;
  /** What it shows. */
  point: string;
  file: string;
  text: string;
  setup: Partial<Setup>;
}

export const STARTER = "item,value,weight\nfirst,5,2\nsecond,3,4\nthird,2,1\n";

export const EXAMPLES: readonly Example[] = [
  {
    job: "groups",
    title: "A class in four groups",
    point: "Alike in marks, gender and needs",
    file: "class.csv",
    text: pupils,
    setup: { read: { groups: 4 } },
  },
  {
    job: "groups",
    title: "Two even sides",
    point: "Alike in rating and position",
    file: "teams.csv",
    text: teams,
    setup: { read: { groups: ["Red", "Blue"], columns: ["rating", "position"] } },
  },
  {
    job: "resources",
    title: "Machines among four teams",
    point: "Fair in processors, memory and GPUs at once",
    file: "cluster.csv",
    text: cluster,
    setup: { read: { agents: ["research", "product", "data", "platform"] } },
  },
  {
    job: "resources",
    title: "An estate among families",
    point: "Every member has values of their own",
    file: "estate.csv",
    text: estate,
    setup: { read: { layout: "agents-by-items" }, notion: "weak" },
  },
  {
    job: "resources",
    title: "Test suites over three machines",
    point: "Burdens, where less is better",
    file: "test-suites.csv",
    text: suites,
    setup: { read: { agents: 3 }, chores: true },
  },
  {
    job: "resources",
    title: "Supplies for three offices",
    point: "Items that come in quantities",
    file: "supplies.csv",
    text: supplies,
    setup: { read: { agents: ["north", "south", "west"], copies: "quantity" } },
  },
  {
    job: "resources",
    title: "A small table to type over",
    point: "Change it in the Table tab",
    file: "new table",
    text: STARTER,
    setup: {},
  },
  {
    job: "values",
    title: "Three heirs",
    point: "A cottage, five other things and some savings",
    file: "three heirs",
    text: heirs,
    setup: { cash: "60000" },
  },
];

/** What someone sees who has no work of that job yet. */
export function firstExample(job: Job): number {
  return EXAMPLES.findIndex((example) => example.job === job);
}
