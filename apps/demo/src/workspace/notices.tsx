import { Button, Loader } from "@mantine/core";
import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { send, store, useStore } from "../store/client.js";
import type { View } from "../store/view.js";
import { Callout } from "../ui/callout.js";
import { Reopen } from "./reopen.js";

export function Notices({ view: { notice } }: { view: View }): ReactNode {
  if (!notice) return null;
  const { tone = "no", title, message, offerReopen } = notice;
  return (
    <div className="notices">
      <Callout tone={tone} title={title} actions={offerReopen && <Reopen />} onClose={() => send(store.dismiss())}>
        <p>{message}</p>
      </Callout>
    </div>
  );
}

const STATES = {
  idle: "Example",
  saving: "Saving…",
  saved: "Saved",
  unavailable: "This browser is not saving",
};

export function SavingStatus({ view: { table, saving, fromLink, canUndo } }: { view: View }): ReactNode {
  const { busy } = useStore();
  return (
    <div className="actions">
      {busy && <Loader size={14} className="late" />}
      <span className="soft file-state">
        <span className="file-name">{table.name} · </span>
        <span>{fromLink ? "From a link" : STATES[saving]}</span>
      </span>
      <Button
        size="compact-sm"
        variant="subtle"
        color="gray"
        className="quiet"
        leftSection={<Undo2 size={15} />}
        disabled={!canUndo}
        onClick={() => send(store.undo())}
      >
        Undo
      </Button>
    </div>
  );
}
