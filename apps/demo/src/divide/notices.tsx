import { Button, Loader } from "@mantine/core";
import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { keepLink, leaveLink, send, store } from "../store/client.js";
import type { View } from "../store/view.js";
import { Callout } from "../ui/callout.js";
import { Reopen } from "./reopen.js";

/** What the user must know before going on: a failed command, work that is not being saved, or a visit to a link. */
export function Notices({ view: { notice, saving, guest } }: { view: View }): ReactNode {
  return (
    <div className="stack notices">
      {notice && (
        <Callout
          tone="no"
          title={notice.title}
          actions={notice.offerReopen && <Reopen />}
          onClose={() => send(store.dismiss())}
        >
          <p>{notice.message}</p>
        </Callout>
      )}
      {saving.state === "held" && (
        <Callout
          tone="undecided"
          title="What you do here is not being saved"
          actions={
            <Button size="xs" variant="default" onClick={() => send(store.overwrite(false))}>
              Save this in its place
            </Button>
          }
        >
          <p>{saving.reason} It has been left as it is.</p>
        </Callout>
      )}
      {guest && (
        <Callout
          tone="info"
          title="You are looking at a shared link"
          actions={
            <>
              <Button size="xs" variant="default" onClick={keepLink}>
                Replace my work with this
              </Button>
              <Button size="xs" onClick={leaveLink}>
                Back to my work
              </Button>
            </>
          }
        >
          <p>Your own saved work is untouched. What you change here is kept apart, with this link.</p>
        </Callout>
      )}
    </div>
  );
}

const STATES = {
  idle: "Example",
  saving: "Saving…",
  saved: "Saved",
  held: "Not saved",
  unavailable: "This browser is not saving",
};

export function SavingStatus({
  view: { table, saving, guest, canUndo },
  busy,
}: {
  view: View;
  busy: boolean;
}): ReactNode {
  return (
    <div className="actions">
      {busy && <Loader size={14} className="late" />}
      <span className="soft file-state">
        <span className="file-name">{table.name} · </span>
        <span>{guest && saving.state === "idle" ? "Shared" : STATES[saving.state]}</span>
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
