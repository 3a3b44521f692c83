import type { Words } from "@fairdim/io/internal";
import { type Controls, capitalised, quoteList } from "@fairdim/model/internal";
import { WORDS } from "./words.js";
import type { Job } from "./work.js";

/** The labels on the page, for the options whose names are not the same words. */
const LABELS: Record<string, string> = {
  sizes: "Unequal sizes",
  groupSize: "People in each group",
  range: "Range of the table",
  na: "More words for a blank",
  agents: "Who shares",
  maxSize: "At most this many in each",
  ...Object.fromEntries(
    ["wish", "avoid", "forbid", "allow", "choice", "from"].map((rule) => [`${rule}Column`, "Add a rule"]),
  ),
  cross: "Each combination too",
  settle: "Even out with payments",
  "rules.from": "Who has each row now",
  "rules.entitlements": "Entitlements",
};

const TABS: Record<string, string> = {
  group: "Groups",
  solve: "Resources",
  rebalance: "Resources",
  settle: "Own values",
};

/** How the app's messages name settings: by their controls, and never by a flag or a command. */
const CONTROLS: Controls = {
  verb: "choose",
  setting(name, value) {
    const label = LABELS[name] ?? capitalised(name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`));
    return value === undefined || value === true ? label : `${quoteList([value].flat().map(String))} under ${label}`;
  },
  job: (name) => `the ${TABS[name] ?? capitalised(name)} tab`,
  // The page makes the rules, so their paths in JSON mean nothing to its user.
  placed: (place, sentence) =>
    place === "" || place.startsWith("rules.") ? capitalised(sentence) : `${place}: ${sentence}`,
};

/** The job's nouns and the app's controls, for the messages and reports of the packages. */
export function wordingOf(job?: Job): Partial<Words> & Controls {
  return { ...(job && WORDS[job]), ...CONTROLS, ...(job === "values" && { it: "they", its: "their" }) };
}
