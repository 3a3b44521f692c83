import { Button, Modal, Stack, Textarea } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { ClipboardPaste, PencilLine } from "lucide-react";
import type { FormEvent, ReactNode } from "react";
import { send, store } from "../store/client.js";
import { Sentences } from "../ui/card.js";
import { useDraft } from "../ui/drafts.js";
import { STARTER } from "../work/examples.js";
import { doubtsOn, tableOfNames } from "../work/name-list.js";
import { itemsIn, WORDS } from "../work/words.js";

const ENTRIES = {
  groups: {
    button: { children: "Type names", leftSection: <PencilLine size={16} /> },
    title: "Who is to be grouped?",
    field: {
      label: "Names",
      description:
        "One on each line. For even groups, add a rating after each name, and perhaps a position. Or paste a table.",
      placeholder: "Robin 7\nKim 5 GK\nSam 8/10",
    },
    submit: "Make groups",
  },
  resources: {
    button: { children: "Paste", leftSection: <ClipboardPaste size={16} />, variant: "default" },
    title: "Paste a table",
    field: {
      label: "Cells",
      description: "Copy them from a spreadsheet, with their headers. CSV and JSON work too.",
      placeholder: STARTER,
      classNames: { input: "code" },
    },
    submit: "Use this table",
  },
};

/** A button, and the dialog in which new work is typed or pasted. */
export function TextEntry({ job }: { job: keyof typeof ENTRIES }): ReactNode {
  const { button, title, field, submit } = ENTRIES[job];
  const [opened, dialog] = useDisclosure();
  // It stays when the dialog closes, so that a slip can be mended without typing it all again.
  const [text, setText] = useDraft(`text for ${job}`);
  const names = job === "groups" && opened && text.trim() ? tableOfNames(text) : undefined;
  const open = (event: FormEvent): void => {
    event.preventDefault();
    dialog.close();
    void send(store.openText(job, text));
  };
  return (
    <>
      <Button {...button} onClick={dialog.open} />
      <Modal opened={opened} onClose={dialog.close} title={title} size="lg">
        <Stack component="form" onSubmit={open}>
          <Textarea
            {...field}
            data-autofocus
            rows={10}
            autoCorrect="off"
            spellCheck={false}
            value={text}
            onChange={(event) => setText(event.currentTarget.value)}
          />
          {names && (
            <p className="soft" role="status">
              {itemsIn(WORDS.groups, names.length - 1)}, each with: {names[0].join(", ")}.
            </p>
          )}
          <Sentences of={names ? doubtsOn(names) : []} className="sentences notes" />
          <Button type="submit" disabled={text.trim() === ""}>
            {submit}
          </Button>
        </Stack>
      </Modal>
    </>
  );
}
