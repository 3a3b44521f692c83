import { Modal } from "@mantine/core";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { send } from "../store/client.js";
import { messageOf } from "../workers/connect.js";
import { Sentences } from "./card.js";
import { Menu } from "./menu.js";
import { saveFile } from "./save-file.js";

interface Props<Format extends string> {
  formats: Record<Format, [label: string, content: string, ...more: string[]]>;
  lacking?: Format;
  primary?: boolean;
  write(format: Format): Promise<{ file: File; warnings?: string[] }>;
}

export function DownloadMenu<Format extends string>({ formats, lacking, primary, write }: Props<Format>): ReactNode {
  const [said, setSaid] = useState<{ title: string; sentences: string[] }>();
  const download = async (format: Format): Promise<void> => {
    try {
      const { file, warnings = [] } = await write(format);
      saveFile(file);
      if (warnings.length > 0) setSaid({ title: "Before you use the file", sentences: warnings });
    } catch (error) {
      setSaid({ title: "The file could not be written", sentences: [messageOf(error)] });
    }
  };
  const items = (Object.keys(formats) as Format[])
    .filter((format) => format !== lacking)
    .map((format) => ({
      label: formats[format][0],
      about: formats[format][1],
      onChoose: () => send(download(format)),
    }));
  return (
    <>
      <Menu primary={primary} icon={Download} items={items}>
        Download
      </Menu>
      <Modal opened={said !== undefined} onClose={() => setSaid(undefined)} title={said?.title}>
        <Sentences of={said?.sentences ?? []} />
      </Modal>
    </>
  );
}
