import { Menu, Modal } from "@mantine/core";
import { ChevronDown, Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { send } from "../store/client.js";
import { messageOf } from "../workers/connect.js";
import { Sentences } from "./card.js";
import { saveFile } from "./save-file.js";
import { Tool } from "./tool.js";

interface Props<Format extends string> {
  formats: Record<Format, [label: string, content: string, ...more: string[]]>;
  disabled?: Format;
  primary?: boolean;
  write(format: Format): Promise<{ file: File; warnings?: string[] }>;
}

export function DownloadMenu<Format extends string>({ formats, disabled, primary, write }: Props<Format>): ReactNode {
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
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <Tool primary={primary} icon={Download} rightSection={<ChevronDown size={14} />}>
          Download
        </Tool>
      </Menu.Target>
      <Menu.Dropdown>
        {(Object.keys(formats) as Format[]).map((format) => (
          <Menu.Item key={format} disabled={format === disabled} onClick={() => send(download(format))}>
            {formats[format][0]}
            <small>{formats[format][1]}</small>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
      <Modal opened={said !== undefined} onClose={() => setSaid(undefined)} title={said?.title}>
        <Sentences of={said?.sentences ?? []} />
      </Modal>
    </Menu>
  );
}
