import { formatThousands } from "@fairdim/io/internal";
import { Button, Modal, Stack, TextInput } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { Check, UserPlus, X } from "lucide-react";
import { type FormEvent, type ReactNode, useState } from "react";
import { configureReading, queries, send, store } from "../../store/client.js";
import type { TableView, View } from "../../store/view.js";
import { moveFocus } from "../../ui/arrow-keys.js";
import { Card } from "../../ui/card.js";
import { usePages } from "../../ui/pager.js";
import { Tool } from "../../ui/tool.js";
import { useRemote } from "../../ui/use-remote.js";

const PAGE = 120;

/** Adds a row to the table, from a field for each column in use. */
function AddPerson({ table: { columns, columnCount, end } }: { table: TableView }): ReactNode {
  const [opened, dialog] = useDisclosure();
  const add = (event: FormEvent<HTMLElement>): void => {
    event.preventDefault();
    const fields = new FormData(event.currentTarget as HTMLFormElement);
    const cells = Array.from({ length: columnCount }, (_, index) => String(fields.get(String(index)) ?? "").trim());
    dialog.close();
    void send(store.edit({ kind: "insert-row", row: end, cells }));
  };
  return (
    <>
      <Tool icon={UserPlus} onClick={dialog.open}>
        Add someone
      </Tool>
      <Modal opened={opened} onClose={dialog.close} title="Add someone" size="sm">
        <Stack component="form" onSubmit={add}>
          {columns
            .filter(({ role }) => role !== "unused")
            .map(({ index, name, role }, at) => (
              <TextInput
                key={index}
                name={String(index)}
                label={name}
                required={role === "id"}
                withAsterisk={false}
                data-autofocus={at === 0 || undefined}
                autoComplete="off"
              />
            ))}
          <Button type="submit">Add to a group</Button>
        </Stack>
      </Modal>
    </>
  );
}

export function Attendance({ view: { setup, revision, itemCount, table } }: { view: View }): ReactNode {
  const absent = setup.read.absent ?? [];
  const [[first = 0], pager] = usePages(itemCount, PAGE, "people");
  const [tabStop, setTabStop] = useState(0);
  const names = useRemote(() => queries.items(first, first + PAGE), [revision, first]) ?? [];
  const set = (next: readonly string[]): void => configureReading({ absent: next.length > 0 ? next : undefined });
  if (itemCount === 0) return null;
  return (
    <Card title="Who is here" lead="Switch off those who are absent." tools={pager} onKeyDown={moveFocus}>
      <div className="attendance" data-list>
        {names.map((name, at) => {
          const isHere = !absent.includes(name);
          return (
            <button
              key={name}
              type="button"
              role="switch"
              aria-checked={isHere}
              tabIndex={at === Math.min(tabStop, names.length - 1) ? 0 : -1}
              onFocus={() => setTabStop(at)}
              onClick={() => set(isHere ? [...absent, name] : absent.filter((other) => other !== name))}
            >
              {isHere ? <Check size={14} /> : <X size={14} />}
              {name}
            </button>
          );
        })}
      </div>
      <div className="actions footnote">
        <AddPerson table={table} />
        {absent.length > 0 && <Tool onClick={() => set([])}>Switch {formatThousands(absent.length)} back on</Tool>}
      </div>
    </Card>
  );
}
