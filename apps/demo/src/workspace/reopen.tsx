import { Button, Modal, Stack } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { send, store } from "../store/client.js";
import { SelectField } from "../ui/fields.js";
import { Tool } from "../ui/tool.js";

const ENCODINGS = {
  "": "Detect it",
  "utf-8": "UTF-8",
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  shift_jis: "Japanese",
  gb18030: "Simplified Chinese",
  big5: "Traditional Chinese",
  "euc-kr": "Korean",
};
const DELIMITERS = { "": "Detect it", ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Vertical bar", " ": "Space" };

/** Reads the last file again, for when its letters or its columns came out wrong. */
export function Reopen(): ReactNode {
  const [opened, dialog] = useDisclosure();
  const [encoding, setEncoding] = useState<keyof typeof ENCODINGS>("");
  const [delimiter, setDelimiter] = useState<keyof typeof DELIMITERS>("");
  const reopen = (): void => {
    dialog.close();
    void send(store.reopen({ encoding: encoding || undefined, delimiter: delimiter || undefined }));
  };
  return (
    <>
      <Tool onClick={dialog.open}> Choose encoding or separator </Tool>
      <Modal opened={opened} onClose={dialog.close} title="Open the file again">
        <Stack>
          <SelectField label="Encoding" value={encoding} choices={ENCODINGS} onChange={setEncoding} />
          <SelectField label="Between cells" value={delimiter} choices={DELIMITERS} onChange={setDelimiter} />
          <Button onClick={reopen}>Open again</Button>
        </Stack>
      </Modal>
    </>
  );
}
