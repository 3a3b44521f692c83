import { type Controls, capitalised, quoteList } from "@fairdim/model/internal";

/** The labels on the page, for the options whose names are not the same words. */
const LABELS: Record<string, string> = {
  sizes: "Unequal sizes",
  groupSize: "People in each group",
  cross: "Each combination too",
  settle: "Even out with payments",
  "rules.from": "Who has each row now",
  "rules.entitlements": "Entitlements",
};

const TABS: Record<string, string> = { group: "Groups", solve: "Resources" };

/** How the app's messages name settings: by their controls, and never by a flag or a command. */
export const CONTROLS: Controls = {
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
