import { Button, Modal, Stack, Textarea } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { ClipboardPaste } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { send, store } from "../../store/client.js";
import { STARTER } from "../../work/examples.js";

export function PasteButton(): ReactNode {
  const [opened, dialog] = useDisclosure();
  const pasted = useRef<HTMLTextAreaElement>(null);
  const use = (): void => {
    dialog.close();
    void send(store.openText("resources", pasted.current?.value ?? ""));
  };
  return (
    <>
      <Button variant="default" leftSection={<ClipboardPaste size={16} />} onClick={dialog.open}>
        Paste
      </Button>
      <Modal opened={opened} onClose={dialog.close} title="Paste a table" size="lg">
        <Stack>
          <Textarea
            ref={pasted}
            data-autofocus
            label="Cells"
            description="Copy them from a spreadsheet, with their headers. CSV and JSON work too."
            placeholder={STARTER}
            rows={10}
            classNames={{ input: "code" }}
          />
          <Button onClick={use}>Use this table</Button>
        </Stack>
      </Modal>
    </>
  );
}
