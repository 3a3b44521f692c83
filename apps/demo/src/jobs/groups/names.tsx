import { Button, Modal, Stack, Textarea } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { PencilLine } from "lucide-react";
import { type FormEvent, type ReactNode, useState } from "react";
import { send, store } from "../../store/client.js";

export function NamesButton(): ReactNode {
  const [opened, dialog] = useDisclosure();
  // It stays when the dialog closes, so that a slip can be mended without typing it all again.
  const [text, setText] = useState("");
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    dialog.close();
    void send(store.openText("groups", text));
  };
  return (
    <>
      <Button leftSection={<PencilLine size={16} />} onClick={dialog.open}>
        Type names
      </Button>
      <Modal opened={opened} onClose={dialog.close} title="Who is to be grouped?">
        <form onSubmit={submit}>
          <Stack>
            <Textarea
              data-autofocus
              label="Names"
              description="One on each line. Add a rating after each name to get even groups, or paste a table."
              placeholder={"Robin 7\nKim 5\nSam 8"}
              rows={10}
              autoCorrect="off"
              spellCheck={false}
              value={text}
              onChange={(event) => setText(event.currentTarget.value)}
            />
            <Button type="submit" disabled={text.trim() === ""}>
              Make groups
            </Button>
          </Stack>
        </form>
      </Modal>
    </>
  );
}
