import { Boxes, FlaskConical, HandHeart, type LucideIcon, Users } from "lucide-react";
import { type ComponentType, lazy } from "react";
import type { Page } from "../address.js";

interface JobPage {
  /** In the masthead. */
  tab: string;
  title: string;
  /** Who it is for, and what they get. */
  pitch: string;
  Icon: LucideIcon;
  /** Loaded when it is first shown. */
  Screen: ComponentType;
}

export const PAGES: Record<Exclude<Page, "start" | "ask">, JobPage> = {
  groups: {
    tab: "Groups",
    title: "Make groups",
    pitch: "Classes, teams or trial arms that are alike. Type some names, or bring a table.",
    Icon: Users,
    Screen: lazy(() => import("./groups/groups.js")),
  },
  resources: {
    tab: "Resources",
    title: "Share out resources",
    pitch: "Machines, stock or work, so that every total is fair at once. Bring a table.",
    Icon: Boxes,
    Screen: lazy(() => import("./resources/resources.js")),
  },
  values: {
    tab: "Own values",
    title: "Divide things that each person values differently",
    pitch: "An estate or a household. Each says in private what things are worth to them, and payments even it out.",
    Icon: HandHeart,
    Screen: lazy(() => import("./values/values.js")),
  },
  explore: {
    tab: "Explore",
    title: "Explore the paper",
    pitch: "Its counterexamples and reductions, put to six engines side by side.",
    Icon: FlaskConical,
    Screen: lazy(() => import("./explore/explore.js")),
  },
};

export const PAGE_NAMES = Object.keys(PAGES) as (keyof typeof PAGES)[];
