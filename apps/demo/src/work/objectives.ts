import type { Objective } from "@fairdim/model";

export interface ObjectiveWords {
  label: string;
  meaning: string;
  /** What is said instead when the items are burdens. */
  chores?: { label?: string; meaning?: string };
  /** It does not use up the time limit. */
  endsEarly?: true;
}

/** All that the app knows of each objective, in the order offered. One that is left out fails to compile. */
export const OBJECTIVES: Record<Objective | "auto" | "none", ObjectiveWords> = {
  auto: {
    label: "Whatever suits the table",
    meaning: "Even shares if all value alike, otherwise good for everyone. It ends when progress stops.",
    endsEarly: true,
  },
  balance: { label: "The most even shares", meaning: "Makes the largest gap small, then the next." },
  nash: {
    label: "Good for everyone at once",
    meaning: "Raises the product of all shares.",
    chores: { meaning: "Keeps all loads low, the heavy ones most." },
  },
  utilitarian: {
    label: "The most value in total",
    meaning: "Adds up all shares, whoever has them.",
    chores: { label: "The least burden in total" },
  },
  maximin: {
    label: "The best for the worst off",
    meaning: "Raises the smallest share, then the next.",
    chores: { meaning: "Lightens the heaviest load, then the next." },
  },
  moves: {
    label: "The fewest moves from today's split",
    meaning: "Changes as little as it can, then evens out the shares.",
  },
  mms: {
    label: "What each could secure alone",
    meaning: "Compares each share with the worst of the best split its holder could make, and raises the lowest.",
    chores: {
      meaning: "Compares each load with the worst of the best split its holder could make, and lowers the highest.",
    },
  },
  welfare: {
    label: "The most money in total",
    meaning: "Gives things to those who would pay most for them. It needs payments.",
    chores: { label: "The least cost in total", meaning: "Gives burdens to those who ask least. It needs payments." },
  },
  none: {
    label: "The first that is found",
    meaning: "Quickest, but the shares may be needlessly uneven.",
    endsEarly: true,
  },
};
