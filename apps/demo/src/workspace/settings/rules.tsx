import { Checkbox, CloseButton, Modal } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { Plus } from "lucide-react";
import { lazy, type ReactNode, Suspense, useMemo } from "react";
import { configure, configureReading, send, store } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { Callout } from "../../ui/callout.js";
import { FileChooser } from "../../ui/file-input.js";
import { usePages } from "../../ui/pager.js";
import { Tool } from "../../ui/tool.js";
import { listColumnRules, suggestionsFor } from "../../work/column-rules.js";
import type { NewRule } from "../../work/rule-form.js";
import { listRules, tidyRules } from "../../work/rules.js";
import { WORDS } from "../../work/words.js";

const RuleForm = lazy(() => import("./rule-form.js"));

export function Rules({ view }: { view: View }): ReactNode {
  const { job, setup, agents } = view;
  const { rules, read } = setup;
  const words = WORDS[job];
  const [adding, dialog] = useDisclosure();
  const entries = useMemo(
    () => [...listColumnRules(setup, job, agents), ...listRules(setup.rules, words)],
    [setup, job, agents, words],
  );
  const [positions, pager] = usePages(entries.length, 8, "rules");
  const add = (more: NewRule): void => {
    dialog.close();
    void send(store.addRule(more));
  };
  return (
    <>
      {job !== "groups" && (
        <Checkbox
          label={`Everyone gets equally many ${words.items}`}
          checked={rules.equalSizes ?? false}
          onChange={(event) => configure({ rules: tidyRules({ ...rules, equalSizes: event.currentTarget.checked }) })}
        />
      )}
      {(read.copies !== undefined || read.oneEach) && (
        <Checkbox
          label="Nobody gets two of the same"
          checked={read.oneEach ?? false}
          onChange={(event) => configureReading({ oneEach: event.currentTarget.checked || undefined })}
        />
      )}
      {entries.length > 0 && (
        <ul className="rule-list" aria-label="Rules in force">
          {positions.map((at) => (
            <li key={at}>
              <span>{entries[at].sentence}</span>
              <CloseButton
                size="sm"
                aria-label={`Remove: ${entries[at].sentence}`}
                onClick={() => configure(entries[at].without())}
              />
            </li>
          ))}
        </ul>
      )}
      {pager}
      <div className="actions">
        <Tool icon={Plus} disabled={agents.length === 0} onClick={dialog.open}>
          {" "}
          Add a rule{" "}
        </Tool>
        <FileChooser label="Rules file" onFile={(file) => send(store.openRules(file))}>
          {(props) => (
            <Tool {...props} quiet size="xs">
              From a file
            </Tool>
          )}
        </FileChooser>
      </div>
      {job !== "values" && (
        <small>The file may hold rules as JSON, or a table of the {words.agents} with their limits.</small>
      )}
      <Modal opened={adding} onClose={dialog.close} title="Add a rule">
        <Suspense>
          <RuleForm view={view} onAdd={add} />
        </Suspense>
      </Modal>
    </>
  );
}

/** Rules that the table's unused columns seem to state, each one click away. */
export function Suggestions({ view: { job, setup, table } }: { view: View }): ReactNode {
  const [isDismissed, dismiss] = useDisclosure();
  const suggestions = suggestionsFor(setup, job, table.columns);
  if (isDismissed || suggestions.length === 0) return null;
  return (
    <Callout tone="info" title="The table seems to hold rules. Choose those that should count." onClose={dismiss.open}>
      <div className="actions suggestions">
        {suggestions.map(({ sentence, read }) => (
          <Tool key={sentence} icon={Plus} onClick={() => configure({ read })}>
            {sentence}
          </Tool>
        ))}
      </div>
    </Callout>
  );
}
