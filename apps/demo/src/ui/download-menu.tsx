import { Button, Menu } from "@mantine/core";
import { ChevronDown, Download } from "lucide-react";
import type { ReactNode } from "react";

interface Props<Format extends string> {
  formats: Record<Format, [label: string, content: string, ...more: string[]]>;
  disabled?: Format;
  primary?: boolean;
  onChoose(format: Format): void;
}

export function DownloadMenu<Format extends string>({
  formats,
  disabled,
  primary,
  onChoose,
}: Props<Format>): ReactNode {
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <Button
          size="xs"
          variant={primary ? "filled" : "default"}
          leftSection={<Download size={14} />}
          rightSection={<ChevronDown size={14} />}
        >
          Download
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {(Object.keys(formats) as Format[]).map((format) => (
          <Menu.Item key={format} disabled={format === disabled} onClick={() => onChoose(format)}>
            {formats[format][0]}
            <small>{formats[format][1]}</small>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
