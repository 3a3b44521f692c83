import type { Job } from "./work.js";

/** What each job calls the model's items, agents and bundles. */
export interface Words {
  item: string;
  items: string;
  agent: string;
  anAgent: string;
  agents: string;
  /** Starts a sentence about every bundle. */
  everyone: string;
}

export const WORDS: Record<Job, Words> = {
  groups: {
    item: "person",
    items: "people",
    agent: "group",
    anAgent: "a group",
    agents: "groups",
    everyone: "Every group",
  },
  resources: {
    item: "item",
    items: "items",
    agent: "agent",
    anAgent: "an agent",
    agents: "agents",
    everyone: "Everyone",
  },
  values: {
    item: "thing",
    items: "things",
    agent: "person",
    anAgent: "someone",
    agents: "people",
    everyone: "Everyone",
  },
};

export function itemsIn({ item, items }: Words, count: number): string {
  return `${count.toLocaleString("en")} ${count === 1 ? item : items}`;
}
