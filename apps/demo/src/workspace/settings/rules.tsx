import type { Rules as RuleSet } from "@fairdim/model";
import { mergeRules } from "@fairdim/model/internal";
import { Button, Checkbox, CloseButton, FileButton, Modal } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { Plus } from "lucide-react";
import { lazy, type ReactNode, Suspense, useMemo, useRef } from "react";
import { configure, send, store } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { usePages } from "../../ui/pager.js";
import { listRules, tidyRules } from "../../work/rules.js";

const RuleForm = lazy(() => import("./rule-form.js"));

export function Rules({
  view: {
    setup: { rules },
    agents,
  },
}: {
  view: View;
}): ReactNode {
  const [adding, dialog] = useDisclosure();
  const resetFile = useRef<() => void>(null);
  const entries = useMemo(() => listRules(rules), [rules]);
  const [positions, pager] = usePages(entries.length, 8, "rules");
  const add = (more: RuleSet): void => {
    dialog.close();
    configure({ rules: tidyRules(mergeRules(rules, more) ?? {}) });
  };
  const load = (file: File | null): void => {
    if (file) void send(store.openRules(file));
    resetFile.current?.();
  };
  return (
    <>
      <Checkbox
        label="Everyone gets equally many items"
        checked={rules.equalSizes ?? false}
        onChange={(event) => add({ equalSizes: event.currentTarget.checked })}
      />
      {entries.length > 0 && (
        <ul className="rule-list" aria-label="Rules in force">
          {positions.map((at) => (
            <li key={at}>
              <span>{entries[at].sentence}</span>
              <CloseButton
                size="sm"
                aria-label={`Remove: ${entries[at].sentence}`}
                onClick={() => configure({ rules: entries[at].without() })}
              />
            </li>
          ))}
        </ul>
      )}
      {pager}
      <div className="actions">
        <Button
          size="xs"
          variant="default"
          leftSection={<Plus size={14} />}
          disabled={agents.length === 0}
          onClick={dialog.open}
        >
          Add a rule
        </Button>
        <FileButton resetRef={resetFile} onChange={load} accept=".json" inputProps={{ "aria-label": "Rules file" }}>
          {(props) => (
            <Button {...props} size="xs" variant="subtle" color="gray" className="quiet">
              From a file
            </Button>
          )}
        </FileButton>
      </div>
      <Modal opened={adding} onClose={dialog.close} title="Add a rule">
        <Suspense>
          <RuleForm rules={rules} agents={agents} onAdd={add} />
        </Suspense>
      </Modal>
    </>
  );
}
