import { type Area, parseArea } from "../../common/area.js";
import type { Archive } from "./archive.js";
import { MOST_COLUMNS, type PlacedColumn, type Placement, widenRange } from "./editor.js";
import { cellElement, cellsOf, type Parts, rowOf } from "./xlsx-parts.js";
import { append, childOf, childrenOf, elementLike, escaped, insertBefore, markupOf, type XmlElement } from "./xml.js";

/** The style that looks like another, but has the number format General. */
type PlainStyle = (style: string | undefined) => string | undefined;

/** Makes the ranges of a sheet or a table take in a column: that of its filter, and that of its last sort. */
function widenFilter(parent: XmlElement, index: number, table: Area): void {
  const filter = childOf(parent, "autoFilter");
  for (const element of [filter, childOf(filter, "sortState"), childOf(parent, "sortState")]) {
    if (element?.attributes.ref) element.attributes.ref = widenRange(element.attributes.ref, index, table, true);
  }
}

/** Gives one column a width of its own, and so shows it even if it lay in a hidden range. */
function setWidth(sheet: XmlElement, { index, width }: PlacedColumn): void {
  const list = childOf(sheet, "cols") ?? insertBefore(sheet, "cols", "sheetData");
  const within = (from: number, to: number): XmlElement[] =>
    childrenOf(list).flatMap((range) => {
      const [min, max] = [Math.max(from, Number(range.attributes.min)), Math.min(to, Number(range.attributes.max))];
      return min > max ? [] : [{ ...range, attributes: { ...range.attributes, min: `${min}`, max: `${max}` } }];
    });
  const own = elementLike(list, "col", { min: index + 1, max: index + 1, width, customWidth: 1 });
  list.children = [...within(1, index), own, ...within(index + 2, MOST_COLUMNS)];
}

function fillRow(row: XmlElement, at: number, { table, columns, renamed }: Placement, plain: PlainStyle): void {
  const cells = new Map(cellsOf(row));
  const styleAt = (column: number): string | undefined => cells.get(column)?.attributes.s;
  for (const { index, cells: values, isNew } of columns) {
    const value = values.get(at);
    if (value !== undefined)
      cells.set(index, cellElement(row, at, index, value, plain(styleAt(isNew ? table.right : index))));
  }
  if (renamed && at === table.top)
    cells.set(renamed.index, cellElement(row, at, renamed.index, renamed.name, styleAt(renamed.index)));
  const others = childrenOf(row).filter(({ name }) => name !== "c");
  row.children = [...[...cells].sort(([a], [b]) => a - b).map(([, cell]) => cell), ...others];
  delete row.attributes.spans;
}

/** A table's part lists its columns, under the names that their header cells have. */
function editTable(root: XmlElement, { table, columns, renamed }: Placement): void {
  const [area, list] = [parseArea(root.attributes.ref ?? ""), childOf(root, "tableColumns")];
  if (!list || area?.top !== table.top || area.right < table.left || area.left > table.right) return;
  const earlier = renamed && childrenOf(list)[renamed.index - area.left];
  if (earlier) earlier.attributes.name = escaped(renamed.name);
  for (const { index, name } of columns.filter(({ isNew }) => isNew)) {
    root.attributes.ref = widenRange(root.attributes.ref, index, table);
    widenFilter(root, index, table);
    const id = childrenOf(list).reduce((next, { attributes }) => Math.max(next, Number(attributes.id) + 1), 1);
    append(list, elementLike(list, "tableColumn", { id, name }));
  }
}

export function writeColumns(archive: Archive, parts: Parts, placement: Placement, plain: PlainStyle): void {
  const { sheet, table, columns } = placement;
  const path = parts.sheets[sheet].path as string;
  let at = -1;
  const row = (element: XmlElement): string => {
    at = rowOf(element, at);
    if (columns[0].cells.has(at)) fillRow(element, at, placement, plain);
    return markupOf(element);
  };
  const widen = (root: XmlElement): void => {
    const extent = childOf(root, "dimension")?.attributes;
    for (const column of columns) {
      setWidth(root, column);
      widenFilter(root, column.index, table);
      if (extent?.ref) extent.ref = widenRange(extent.ref, column.index, table, true);
    }
  };
  archive.edit(path, widen, { row });
  for (const range of childrenOf(childOf(parts.root, "definedNames"))) {
    const { name, localSheetId } = range.attributes;
    const isFilter = name === "_xlnm._FilterDatabase";
    if ((!isFilter && name !== "_xlnm.Print_Area") || localSheetId !== String(sheet)) continue;
    for (const { index } of columns)
      range.children = [widenRange(range.children.map(markupOf).join(""), index, table, isFilter)];
  }
  for (const link of archive.links(path))
    if (link.kind === "table") archive.edit(link.path, (root) => editTable(root, placement));
}
