import type { Archive } from "./archive.js";
import { MOST_COLUMNS, type PlacedColumn, type Placement, widenRange } from "./editor.js";
import { cellElement, cellsOf, type Parts, rowOf } from "./xlsx-parts.js";
import { append, childOf, childrenOf, elementLike, insertBefore, markupOf, type XmlElement } from "./xml.js";

/** Whether the element has a range that grew. */
function extend(element: XmlElement | undefined, index: number, header: number): boolean {
  const range = element?.attributes.ref;
  if (!range) return false;
  element.attributes.ref = widenRange(range, index, header);
  return element.attributes.ref !== range;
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

function fillRow(row: XmlElement, at: number, { header, model, columns }: Placement): void {
  const cells = new Map(cellsOf(row));
  for (const { index, cells: values, isNew } of columns) {
    const value = values.get(at);
    if (value === undefined) continue;
    const style = cells.get(isNew ? (at === header ? index - 1 : model) : index)?.attributes.s;
    cells.set(index, cellElement(row, at, index, value, style));
  }
  const others = childrenOf(row).filter(({ name }) => name !== "c");
  row.children = [...[...cells].sort(([a], [b]) => a - b).map(([, cell]) => cell), ...others];
  delete row.attributes.spans;
}

export function writeColumns(archive: Archive, parts: Parts, placement: Placement): void {
  const { sheet, header, columns } = placement;
  const path = parts.sheets[sheet].path as string;
  const added = columns.filter(({ isNew }) => isNew);
  let at = -1;
  const row = (element: XmlElement): string => {
    at = rowOf(element, at);
    if (columns.some(({ cells }) => cells.has(at))) fillRow(element, at, placement);
    return markupOf(element);
  };
  const widen = (root: XmlElement): void => {
    for (const column of added) {
      setWidth(root, column);
      for (const name of ["dimension", "autoFilter"]) extend(childOf(root, name), column.index, header);
    }
  };
  archive.edit(path, widen, { row });
  for (const { index, name } of added) {
    for (const range of childrenOf(childOf(parts.root, "definedNames"))) {
      const { name: kind, localSheetId } = range.attributes;
      if (!/^_xlnm\.(_FilterDatabase|Print_Area)$/.test(kind) || localSheetId !== String(sheet)) continue;
      range.children = [widenRange(range.children.map(markupOf).join(""), index, header)];
    }
    for (const link of archive.links(path).filter(({ kind }) => kind === "table")) {
      archive.edit(link.path, (table) => {
        const list = childOf(table, "tableColumns");
        const startsAtHeader = new RegExp(`^[A-Z]+${header + 1}:`).test(table.attributes.ref);
        // A table that a query fills lists its columns in the query too.
        if (!list || !startsAtHeader || table.attributes.tableType === "queryTable") return;
        if (!extend(table, index, header)) return;
        extend(childOf(table, "autoFilter"), index, header);
        const id = childrenOf(list).reduce((next, { attributes }) => Math.max(next, Number(attributes.id) + 1), 1);
        append(list, elementLike(list, "tableColumn", { id, name }));
      });
    }
  }
}
