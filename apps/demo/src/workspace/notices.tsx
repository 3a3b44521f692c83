import { Loader } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import { queries, send, store, useStore } from "../store/client.js";
import type { View } from "../store/view.js";
import { Callout } from "../ui/callout.js";
import { saveFile } from "../ui/save-file.js";
import { Tool } from "../ui/tool.js";
import { Reopen } from "./reopen.js";

export function Notices({ view: { notice, saving } }: { view: View }): ReactNode {
  const [isDismissed, dismissal] = useDisclosure();
  const download = (
    <Tool primary onClick={() => send(queries.projectFile().then(saveFile))}>
      Download the project file
    </Tool>
  );
  return (
    <div className="stack notices">
      {saving === "unavailable" && !isDismissed && (
        <Callout tone="no" title="Your work is not being saved" actions={download} onClose={dismissal.open}>
          <p>
            This browser is full, or does not allow saving. What you changed is lost when you leave, unless you keep it
            as a file.
          </p>
        </Callout>
      )}
      {notice && (
        <Callout
          tone={notice.tone ?? "no"}
          title={notice.title}
          actions={notice.offerReopen && <Reopen />}
          onClose={() => send(store.dismiss())}
        >
          <p>{notice.message}</p>
        </Callout>
      )}
    </div>
  );
}

const STATES = {
  idle: "Example",
  saving: "Saving…",
  saved: "Saved",
  unavailable: "Not saved",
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
      <Tool quiet icon={Undo2} disabled={!canUndo} onClick={() => send(store.undo())}>
        Undo
      </Tool>
    </div>
  );
}
