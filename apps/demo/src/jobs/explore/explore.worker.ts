import type { ExportFormat } from "@fairdim/encoder";
import { type Cell, instanceToTable } from "@fairdim/io";
import { instanceToJson } from "@fairdim/model";
import { compile } from "@fairdim/model/internal";
import { guaranteesFor } from "@fairdim/polynomial/internal";
import { expose } from "comlink";
import "../../workers/input-errors.js";
import { type Area, cellsIn } from "../../work/work.js";
import { leaveWorkersToThePage } from "../../workers/nested.js";
import { type Built, build, type Selection } from "./build.js";
import { type Comparison, compareEngines, type RunOptions } from "./compare-engines.js";

/** An instance as the page shows it. Its cells are fetched as they scroll into sight. */
export interface Preview extends Pick<Built, "question" | "given"> {
  agents: number;
  items: number;
  dimensions: number;
  identical: boolean;
  /** The first is that of the items' names. */
  headers: string[];
  rowCount: number;
  /** The polynomial algorithms, each with its guarantee if it applies. */
  algorithms: ReturnType<typeof guaranteesFor>;
}

export type Format = ExportFormat | "json";

let built: Built;
let rows: Cell[][] = [];

/** Explore's worker. One copy builds previews, and each run of the engines gets another, which Stop can simply end. */
const explorer = {
  preview(selection: Selection): Preview {
    built = build(selection);
    const { agents, items, dimensions, identical } = built.instance;
    const [headers, ...body] = instanceToTable(built.instance).source.sheets[0].rows.map((row, at) =>
      identical ? row : row.toSpliced(0, 2, at === 0 ? "agent, item" : `${row[0]}, ${row[1]}`),
    );
    rows = body;
    return {
      question: built.question,
      given: built.given,
      agents: agents.length,
      items: items.length,
      dimensions: dimensions.length,
      identical,
      headers: headers.map(String),
      rowCount: body.length,
      algorithms: guaranteesFor(compile(built.instance, built.question)),
    };
  },
  /** Each row's name, and then its values in the area. */
  cells: (area: Area): { name: Cell; value: Cell }[][] =>
    cellsIn(rows, { ...area, left: area.left + 1, right: area.right + 1 }).map((values, down) =>
      values.map((value) => ({ name: rows[area.top + down][0], value })),
    ),
  async file(format: Format): Promise<{ text: string; warnings: string[] }> {
    if (format === "json") return { text: JSON.stringify(instanceToJson(built.instance)), warnings: [] };
    const { exportQuestion } = await import("@fairdim/encoder");
    const { text, warnings } = exportQuestion(built.instance, { ...built.question, format });
    return { text, warnings };
  },
  compareEngines: (
    selection: Selection,
    options: RunOptions,
    report: (comparison: Comparison) => unknown,
  ): Promise<void> => compareEngines(build(selection), options, report),
};

export type Explorer = typeof explorer;

leaveWorkersToThePage();
expose(explorer);
