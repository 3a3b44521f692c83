import { Modal, Stack, Textarea } from "@mantine/core";
import { Link } from "lucide-react";
import { type ReactNode, useState } from "react";
import { queries, send, shown } from "../store/client.js";
import type { Format } from "../store/view.js";
import { CopyButton } from "../ui/copy-button.js";
import { DownloadMenu } from "../ui/download-menu.js";
import { Tool } from "../ui/tool.js";
import { messageOf } from "../workers/connect.js";

const FORMATS: Record<Format, [label: string, content: string]> = {
  xlsx: ["Excel workbook", "Your rows with who gets each, and a summary"],
  csv: ["CSV", "Your rows with who gets each"],
  html: ["Report", "One web page to read, print or send"],
  json: ["JSON", "The result with its proof, for programs"],
};

export function Downloads({ hasDivision, primary }: { hasDivision: boolean; primary: boolean }): ReactNode {
  const write = async (format: Format): Promise<{ file: File }> => ({ file: await shown.file(format) });
  return <DownloadMenu formats={FORMATS} disabled={hasDivision ? undefined : "csv"} primary={primary} write={write} />;
}

export function ShareLink(): ReactNode {
  const [opened, setOpened] = useState(false);
  const [made, setMade] = useState<{ link?: string; failure?: string }>({});
  const share = async (): Promise<void> => {
    try {
      setMade({ link: `${location.origin}${location.pathname}${await queries.link()}` });
    } catch (error) {
      setMade({ failure: messageOf(error) });
    }
    setOpened(true);
  };
  const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  return (
    <>
      <Tool icon={Link} onClick={() => send(share())}>
        {" "}
        Share{" "}
      </Tool>
      <Modal opened={opened} onClose={() => setOpened(false)} title="Share as a link">
        {made.link === undefined ? (
          <p>{made.failure}</p>
        ) : (
          <Stack>
            <p>
              The link itself holds the whole table, unticked columns included, with the settings and this division. No
              server stores it.
              {isLocal && " It points to this computer, so whoever opens it must be running “fairdim app” too."}
            </p>
            <Textarea
              aria-label="Link"
              readOnly
              rows={4}
              value={made.link}
              classNames={{ input: "code" }}
              onFocus={(event) => event.currentTarget.select()}
            />
            <CopyButton primary data-autofocus size="sm" text={() => made.link ?? ""}>
              Copy the link
            </CopyButton>
          </Stack>
        )}
      </Modal>
    </>
  );
}
