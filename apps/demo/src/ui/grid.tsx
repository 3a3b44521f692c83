// biome-ignore-all lint/a11y/useSemanticElements: rows are placed by hand, which a table element does not allow.
// biome-ignore-all lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the grid has the focus and the keys.
import { useVirtualizer } from "@tanstack/react-virtual";
import {
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
  useEffect,
  useId,
  useMemo,
  useRef,
} from "react";
import type { Area } from "../work/work.js";
import { afterKey, clamp } from "./arrow-keys.js";
import { useRemote } from "./use-remote.js";
import { usePhone } from "./use-width.js";
import { blocksAround, rangeWithActive } from "./virtual.js";

export interface Position {
  row: number;
  column: number;
}

interface Props<Value> extends Omit<HTMLAttributes<HTMLDivElement>, "children"> {
  label: string;
  rowCount: number;
  columnCount: number;
  /** In pixels: of a cell, and of the row headers. On a phone, columns are narrower. */
  size: { width: number; height: number; header: number };
  /** The cells are fetched again when it changes. */
  revision: number;
  fetch(area: Area): Promise<Value[][]>;
  corner: ReactNode;
  /** `top` is the first row in sight. */
  columnHeader(column: number, top: number): ReactNode;
  /** `sample` is one of the row's cells. */
  rowHeader(row: number, sample: Value | undefined): ReactNode;
  cell(value: Value | undefined, position: Position): HTMLAttributes<HTMLDivElement>;
  active: Position;
  onActive(position: Position): void;
  ref?: RefObject<HTMLDivElement | null>;
}

function moved(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  { row, column }: Position,
  rows: number,
  columns: number,
): Position | undefined {
  const across = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[key];
  const wholeGrid = (ctrlKey || metaKey) && (key === "Home" || key === "End");
  if (across !== undefined && !wholeGrid) return { row, column: clamp(column + across, columns) };
  const down = afterKey(key, row, rows);
  return down === undefined ? undefined : { row: down, column };
}

/**
 * A grid of any size, of which only the cells in sight are drawn or even fetched. It is one tab stop, and the arrow
 * keys move its active cell.
 */
export function Grid<Value>(props: Props<Value>): ReactNode {
  const {
    label,
    rowCount,
    columnCount,
    size: usual,
    revision,
    fetch,
    corner,
    columnHeader,
    rowHeader,
    cell,
    active,
    onActive,
    ref,
    className,
    onKeyDown,
    ...rest
  } = props;
  const scale = usePhone() ? 0.76 : 1;
  const size = { ...usual, width: Math.round(usual.width * scale), header: Math.round(usual.header * scale) };
  const id = useId();
  const own = useRef<HTMLDivElement>(null);
  const scroller = ref ?? own;
  const rows = useVirtualizer({
    count: rowCount,
    getScrollElement: () => scroller.current,
    estimateSize: () => size.height,
    paddingStart: size.height,
    scrollPaddingStart: size.height,
    scrollPaddingEnd: 2 * size.height,
    overscan: 6,
    useFlushSync: false,
    rangeExtractor: useMemo(() => rangeWithActive(active.row), [active.row]),
  });
  const columns = useVirtualizer({
    horizontal: true,
    count: columnCount,
    getScrollElement: () => scroller.current,
    estimateSize: () => size.width,
    paddingStart: size.header,
    scrollPaddingStart: size.header,
    overscan: 1,
    useFlushSync: false,
    rangeExtractor: useMemo(() => rangeWithActive(active.column), [active.column]),
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: the virtualiser keeps the old widths until it is told.
  useEffect(() => columns.measure(), [columns, size.width]);
  const [drawnRows, drawnColumns] = [rows.getVirtualItems(), columns.getVirtualItems()];
  const [top, bottom] = blocksAround(rows.range, 60);
  const [left, right] = blocksAround(columns.range, 12);
  const fetched = useRemote(
    async () => ({ top, left, values: await fetch({ top, bottom, left, right }) }),
    [revision, top, bottom, left, right],
  );
  useEffect(() => {
    rows.scrollToIndex(active.row);
    columns.scrollToIndex(active.column);
  }, [rows, columns, active.row, active.column]);

  const press = (event: KeyboardEvent<HTMLDivElement>): void => {
    if (event.target !== event.currentTarget) return;
    const next = moved(event, active, rowCount, columnCount);
    if (next) {
      event.preventDefault();
      onActive(next);
    } else onKeyDown?.(event);
  };
  const box = (start: number): HTMLAttributes<HTMLElement>["style"] => ({ left: start, width: size.width });
  return (
    <div
      {...rest}
      ref={scroller}
      className={`grid ${className}`}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rowCount + 1}
      aria-colcount={columnCount + 1}
      aria-activedescendant={
        drawnRows.length > 0 && drawnColumns.length > 0 ? `${id}-${active.row}-${active.column}` : undefined
      }
      onKeyDown={press}
    >
      <div
        role="rowgroup"
        style={{ height: rows.getTotalSize(), width: columns.getTotalSize(), lineHeight: `${size.height - 1}px` }}
      >
        <div role="row" aria-rowindex={1} className="grid-head" style={{ height: size.height }}>
          <div role="columnheader" aria-colindex={1} className="grid-side" style={{ width: size.header }}>
            {corner}
          </div>
          {drawnColumns.map(({ index, start }) => (
            <div key={index} role="columnheader" aria-colindex={index + 2} style={box(start)}>
              {columnHeader(index, Math.round((rows.scrollOffset ?? 0) / size.height))}
            </div>
          ))}
        </div>
        {drawnRows.map(({ index: row, start: rowStart }) => {
          const values = fetched?.values[row - fetched.top];
          return (
            <div key={row} role="row" aria-rowindex={row + 2} style={{ top: rowStart, height: size.height }}>
              <div role="rowheader" aria-colindex={1} className="grid-side" style={{ width: size.header }}>
                {rowHeader(row, values?.[0])}
              </div>
              {drawnColumns.map(({ index: column, start }) => {
                const { style, ...attributes } = cell(values?.[column - (fetched?.left ?? 0)], { row, column });
                return (
                  <div
                    key={column}
                    id={`${id}-${row}-${column}`}
                    role="gridcell"
                    aria-colindex={column + 2}
                    aria-selected={row === active.row && column === active.column}
                    style={{ ...style, ...box(start) }}
                    onClick={() => onActive({ row, column })}
                    {...attributes}
                  />
                );
              })}
            </div>
          );
        })}
      </div>
    </div>
  );
}
