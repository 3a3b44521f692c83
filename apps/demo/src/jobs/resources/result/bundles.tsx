import { Button, Checkbox, Modal, NativeSelect, Stack, TextInput } from "@mantine/core";
import { Search } from "lucide-react";
import { type FormEvent, type ReactNode, useDeferredValue, useState } from "react";
import { send, shown, store } from "../../../store/client.js";
import { type DivisionView, FEW_AGENTS } from "../../../store/view.js";
import { Card } from "../../../ui/card.js";
import { CopyButton } from "../../../ui/copy-button.js";
import { usePages } from "../../../ui/pager.js";
import { useRemote } from "../../../ui/use-remote.js";
import { Bundle, type Held } from "./bundle.js";

function MoveForm({
  held: { item, holder },
  agents,
  onDone,
}: {
  held: Held;
  agents: DivisionView["agents"];
  onDone(): void;
}): ReactNode {
  const [to, setTo] = useState(holder);
  const [pinned, setPinned] = useState(item.pin !== undefined);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onDone();
    if (to !== holder || pinned !== (item.pin !== undefined))
      void send(store.move({ item: item.name, to: agents[to].name, pinned }));
  };
  return (
    <Stack component="form" onSubmit={submit}>
      <NativeSelect
        data-autofocus
        label="Give it to"
        value={to}
        onChange={(event) => setTo(Number(event.currentTarget.value))}
      >
        {agents.map(({ name, label }, at) => (
          <option key={name} value={at}>
            {at === holder ? `${label} (has it now)` : label}
          </option>
        ))}
      </NativeSelect>
      <Checkbox
        label="Pin it there"
        description={
          item.pin === "fixed" ? "The table or a wider rule pins it." : "It then stays when you start afresh."
        }
        checked={pinned}
        disabled={item.pin === "fixed"}
        onChange={(event) => setPinned(event.currentTarget.checked)}
      />
      <Button type="submit">Apply</Button>
    </Stack>
  );
}

export function Bundles({ division }: { division: DivisionView }): ReactNode {
  const { agents } = division;
  const [typed, setTyped] = useState("");
  const query = useDeferredValue(typed);
  const [dragged, setDragged] = useState<Held>();
  const [chosen, setChosen] = useState<Held>();
  const [moving, setMoving] = useState(false);
  // The list may be of the earlier division, which had more agents.
  const holders = useRemote(() => shown.holders(query), [division.id, query])?.filter((agent) => agent < agents.length);
  const [positions, pager] = usePages(holders?.length ?? 0, 8, "lists");
  const choose = (held: Held): void => {
    setChosen(held);
    setMoving(true);
  };
  return (
    <Card
      title="Who gets what"
      lead={`${agents.length > FEW_AGENTS ? "The worst off come first. Search for an item, or a full name. " : ""}Drag an item to another list, or choose it to move or pin it.`}
      tools={
        <>
          {pager}
          <CopyButton text={() => shown.text()}>Copy as text</CopyButton>
          <TextInput
            size="xs"
            type="search"
            aria-label="Find an item"
            placeholder="Find an item"
            leftSection={<Search size={14} />}
            value={typed}
            onChange={(event) => setTyped(event.currentTarget.value)}
          />
        </>
      }
    >
      {holders?.length === 0 && <p className="soft">No item has such a name.</p>}
      <div className="bundles">
        {positions
          .flatMap((at) => holders?.[at] ?? [])
          .map((agent) => (
            <Bundle
              key={agent}
              division={division}
              agent={agent}
              query={query}
              dragged={dragged}
              onDrag={setDragged}
              onChoose={choose}
            />
          ))}
      </div>
      <Modal opened={moving} onClose={() => setMoving(false)} title={`Move or pin ${chosen?.item.name}`} size="sm">
        {chosen && (
          <MoveForm
            key={`${chosen.holder} ${chosen.item.pin} ${chosen.item.name}`}
            held={chosen}
            agents={agents}
            onDone={() => setMoving(false)}
          />
        )}
      </Modal>
    </Card>
  );
}
