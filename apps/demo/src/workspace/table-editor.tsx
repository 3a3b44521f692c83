import type { Cell } from "@fairdim/io";
import { columnLetters } from "@fairdim/io/internal";
import { counted } from "@fairdim/model/internal";
import { Minus, Plus } from "lucide-react";
import {
  type ClipboardEvent,
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useRef,
  useState,
} from "react";
import { queries, send, store } from "../store/client.js";
import type { Fault, TableView } from "../store/view.js";
import { clamp } from "../ui/arrow-keys.js";
import { Card } from "../ui/card.js";
import { Grid, type Position } from "../ui/grid.js";
import { Tool } from "../ui/tool.js";
import type { Edit } from "../work/edits.js";

const SIZE = { width: 148, height: 32, header: 64 };

interface Props {
  table: TableView;
  revision: number;
  fault?: Fault;
  cell: Position;
  onCell(position: Position): void;
  /** The grid takes the focus whenever this rises. */
  focusCalls: number;
}

/** The user's own cells, as in a spreadsheet. */
export function TableEditor({ table, revision, fault, cell, onCell, focusCalls }: Props): ReactNode {
  const grid = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (focusCalls > 0) grid.current?.focus();
  }, [focusCalls]);
  /** The cell being edited, and the key that began the edit, which then replaces its text. */
  const [editing, setEditing] = useState<Position & { typed?: string }>();
  const cancelled = useRef(false);
  /** Where a run of tabs began, which Enter returns to. */
  const firstColumn = useRef<number>(undefined);
  /** The rows that there will be once a write has arrived. Without it, fast typing would land on the row before. */
  const [promised, setPromised] = useState(0);
  // There is always an empty row at the end to type into.
  const [rowCount, columnCount] = [Math.max(table.rowCount, promised) + 1, Math.max(1, table.columnCount)];
  const active = { row: clamp(cell.row, rowCount), column: clamp(cell.column, columnCount) };
  const columns = new Map(table.columns.map((column) => [column.index, column]));
  const apply = (edit: Edit): Promise<void> => send(store.edit(edit));
  const insert = async (edit: Edit, next: Position): Promise<void> => {
    await apply(edit);
    onCell(next);
    grid.current?.focus();
  };

  const press = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey } = event;
    if ((ctrlKey || metaKey) && key === "z") void send(store.undo());
    else if (ctrlKey || metaKey) return;
    else if (key === "Enter" || key === "F2") setEditing(active);
    else if (key === "Delete" || key === "Backspace") void apply({ kind: "write", ...active, cells: [[""]] });
    else if (key.length === 1) setEditing({ ...active, typed: key });
    else return;
    event.preventDefault();
  };
  const pressInCell = (event: KeyboardEvent): void => {
    const { key, shiftKey, nativeEvent } = event;
    if (nativeEvent.isComposing || !["Enter", "Tab", "Escape"].includes(key)) return;
    event.preventDefault();
    cancelled.current = key === "Escape";
    grid.current?.focus();
    const step = shiftKey ? -1 : 1;
    const column = firstColumn.current ?? active.column;
    firstColumn.current = key === "Tab" ? column : undefined;
    if (key === "Enter") onCell({ row: active.row + step, column });
    if (key === "Tab") onCell({ ...active, column: active.column + step });
  };
  const write = async (at: Position, text: string): Promise<void> => {
    setPromised((rows) => Math.max(rows, at.row + 1));
    await apply({ kind: "write", ...at, cells: [[text]] });
    setPromised((rows) => (rows === at.row + 1 ? 0 : rows));
  };
  const choose = (at: Position): void => {
    firstColumn.current = undefined;
    onCell(at);
  };
  const paste = (event: ClipboardEvent): void => {
    const text = event.clipboardData.getData("text/plain");
    if (editing || text.trim() === "") return;
    event.preventDefault();
    void send(store.paste(active.row, active.column, text));
  };
  const input = (value: Cell, { row, column }: Position): ReactNode => (
    <input
      ref={(element) => element?.focus()}
      aria-label={`Cell ${columnLetters(column)}${row + 1}`}
      defaultValue={editing?.typed ?? value}
      onKeyDown={pressInCell}
      onBlur={({ currentTarget: { value: text } }) => {
        if (!cancelled.current && text !== String(value)) void write({ row, column }, text);
        cancelled.current = false;
        setEditing(undefined);
      }}
    />
  );
  const draw = (value: Cell | undefined, at: Position): HTMLAttributes<HTMLDivElement> => {
    const { kind, role } = columns.get(at.column) ?? {};
    const faulty = fault?.row === at.row && (fault.column ?? at.column) === at.column;
    const marks = [kind === "number" && "number", role === "unused" && "unused", at.row === table.header && "heading"];
    const isActive = at.row === active.row && at.column === active.column;
    return {
      className: marks.filter(Boolean).join(" "),
      "aria-invalid": faulty || undefined,
      // A second click edits, which serves a finger as well as a mouse.
      onClick: () => (isActive ? setEditing(editing ?? at) : choose(at)),
      children: editing?.row === at.row && editing.column === at.column ? input(value ?? "", at) : value,
    };
  };

  const tool = (label: string, Icon: typeof Plus, act: () => unknown): ReactNode => (
    <Tool icon={Icon} onClick={act}>
      {" "}
      {label}{" "}
    </Tool>
  );
  const [below, beside] = [
    { row: Math.min(active.row + 1, table.rowCount), column: 0 },
    { row: Math.max(0, table.header), column: active.column + 1 },
  ];
  return (
    <Card
      title={table.name}
      lead={`${counted(table.rowCount - table.header - 1, "row")}${table.header >= 0 ? " under the header" : ""}. Choose a cell and type, or paste a block of cells. Type in the empty row to add one. Your file itself is not changed.`}
      tools={
        <>
          {tool("Add row", Plus, () => insert({ kind: "insert-row", row: below.row }, below))}
          {tool("Add column", Plus, () => insert({ kind: "insert-column", column: beside.column }, beside))}
          {tool("Delete row", Minus, () => apply({ kind: "delete-row", row: active.row }))}
          {tool("Delete column", Minus, () => apply({ kind: "delete-column", column: active.column }))}
        </>
      }
    >
      <Grid
        ref={grid}
        className="sheet"
        label="Cells of the table"
        rowCount={rowCount}
        columnCount={columnCount}
        size={SIZE}
        revision={revision}
        fetch={(area) => queries.cells(area)}
        corner="Row"
        // The names show here only while their own row is out of sight.
        columnHeader={(index, top) => (
          <>
            <span className="letter">{columnLetters(index)}</span>{" "}
            {table.header >= 0 && top > table.header && columns.get(index)?.name}
          </>
        )}
        rowHeader={(row) => row + 1}
        cell={draw}
        active={active}
        onActive={choose}
        onKeyDown={press}
        onPaste={paste}
      />
    </Card>
  );
}
