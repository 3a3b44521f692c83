// The one path from a job's result to its report and its files.

import type { CheckResult, GroupResult, RebalanceCheck, RebalanceResult, SettleResult } from "@fairdim/model";
import { lazyProperty, mergeKeepingGetters, withGroupsOf } from "@fairdim/model/internal";
import { refuseArgument } from "../common/arguments.js";
import type { Reading } from "../common/reading.js";
import type { Listing } from "../formats/listing.js";
import type { RosterReading } from "../read/roster/reading.js";
import { describeInput } from "../report/division/input-summary.js";
import { divisionReport } from "../report/division/report.js";
import { type Outcome, solutionOf } from "../report/division/verdict.js";
import { describeRoster } from "../report/groups/input-summary.js";
import { groupsReport } from "../report/groups/report.js";
import { rebalancingReport } from "../report/rebalancing.js";
import type { Report } from "../report/report.js";
import { settlementReport } from "../report/settlement/report.js";
import { type Words, wordsOf } from "../report/words.js";
import { objectPieces } from "./json.js";
import { quantitiesOf, recordInput, recordRoster } from "./records.js";
import { allocationListing, groupsListing } from "./rows.js";
import type { WorkbookContent } from "./workbook.js";

export type JobReading = Reading | RosterReading;
export type JobResult = Outcome | GroupResult | SettleResult | RebalanceResult | RebalanceCheck;

/** All that the formats are written from. Each piece is made only when a format asks for it. */
export interface Output {
  reading: WorkbookContent["reading"];
  /** It is built once, however many formats show it. */
  readonly report: Report;
  /** The user's rows with who gets each. Absent if the result has no allocation. */
  listing?(): Listing;
  /** The JSON in pieces, so that it can be written as it is made. */
  json(): Generator<string>;
  /** What a workbook keeps for `check` to read back. */
  settings(): object;
}

type Files = Omit<Output, "report">;

/** For every job that hands an instance's items to agents. Such jobs differ only in their reports. */
function allocationFiles(reading: Reading, result: JobResult): Files {
  const fields: Partial<CheckResult> & { job?: string } = Object(result);
  const { version, job, notion, criterion, chores, rules } = fields;
  const { within, maxMoves, moveCost, deviation, reached }: Partial<RebalanceCheck> = Object(result);
  const { allocation, settlement, payments } = solutionOf(result as Outcome) ?? {};
  return {
    reading,
    listing: allocation && (() => allocationListing(reading, allocation)),
    json() {
      const added = { quantities: quantitiesOf(reading, allocation), input: recordInput(reading) };
      return objectPieces(mergeKeepingGetters(fields, added), reading.instance);
    },
    settings: () => ({
      version,
      job,
      notion,
      criterion,
      chores,
      rules,
      settlement,
      payments,
      ...{ within, maxMoves, moveCost, deviation, reached },
      input: recordInput(reading),
    }),
  };
}

function groupsFiles(reading: RosterReading, result: GroupResult): Files {
  const split = "allocation" in result ? result : undefined;
  return {
    reading,
    listing: split && (() => groupsListing(reading, split.allocation)),
    json: () => objectPieces({ ...result, input: recordRoster(reading) }),
    settings: () => ({
      version: 1,
      match: split?.match,
      wishOrder: split?.wishOrder,
      draw: split?.draw?.share,
      seed: split?.seed,
      grouping: recordRoster(reading),
    }),
  };
}

function reportOf(reading: JobReading, result: JobResult, words: Words): Report {
  if ("roster" in reading) return groupsReport(reading, result as GroupResult);
  if ("averageGap" in result)
    refuseArgument("subject", reading, "what readRoster returns, or the roster that was grouped");
  if ("notion" in result || !("job" in result)) return divisionReport(reading, result as Outcome, words);
  return result.job === "settle" ? settlementReport(reading, result, words) : rebalancingReport(reading, result, words);
}

/** The result must be of a job that was run on this reading. */
export function outputOf(read: JobReading, result: JobResult, wording?: Partial<Words>): Output {
  const reading =
    "roster" in read && "allocation" in result ? { ...read, roster: withGroupsOf(read.roster, result) } : read;
  const files = "roster" in reading ? groupsFiles(reading, result as GroupResult) : allocationFiles(reading, result);
  return mergeKeepingGetters(
    files,
    lazyProperty("report", () => reportOf(reading, result, wordsOf(wording)), true),
  );
}

/** Sentences on what was read, which need no result. */
export function describeReading(reading: JobReading): string[] {
  return "roster" in reading ? describeRoster(reading) : describeInput(reading);
}
