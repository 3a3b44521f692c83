import { Modal, Stack, Textarea } from "@mantine/core";
import { Link } from "lucide-react";
import { type ReactNode, useState } from "react";
import { queries, send, shown } from "../store/client.js";
import type { Format } from "../store/view.js";
import { CopyButton } from "../ui/copy-button.js";
import { DownloadMenu } from "../ui/download-menu.js";
import { Tool, type ToolProps } from "../ui/tool.js";
import { messageOf } from "../workers/connect.js";

const FORMATS: Record<Format | "project", [label: string, content: string]> = {
  xlsx: ["Excel workbook", "Your rows with who gets each, and a summary"],
  csv: ["CSV", "Your rows with who gets each"],
  html: ["Report", "One web page to read, print or send"],
  json: ["JSON", "The result with its proof, for programs"],
  project: ["Project file", "All of this work, to open again on any computer"],
};

export function Downloads({ hasDivision, primary }: { hasDivision: boolean; primary: boolean }): ReactNode {
  const write = async (format: keyof typeof FORMATS): Promise<{ file: File }> => ({
    file: await (format === "project" ? queries.projectFile() : shown.file(format)),
  });
  return <DownloadMenu formats={FORMATS} lacking={hasDivision ? undefined : "csv"} primary={primary} write={write} />;
}

export function LinkField({ fragment }: { fragment: string }): ReactNode {
  const link = location.origin + location.pathname + fragment;
  return (
    <>
      <Textarea
        aria-label="Link"
        readOnly
        rows={4}
        value={link}
        classNames={{ input: "code" }}
        onFocus={(event) => event.currentTarget.select()}
      />
      <CopyButton primary data-autofocus size="sm" text={() => link}>
        Copy the link
      </CopyButton>
    </>
  );
}

interface LinkProps extends ToolProps {
  heading: string;
  /** What the link holds, and what to do with it. */
  about: string;
  make(): Promise<string>;
}

/** A button that makes a link, and shows it in a dialog. */
export function LinkButton({ heading, about, make, ...button }: LinkProps): ReactNode {
  const [opened, setOpened] = useState(false);
  const [made, setMade] = useState<{ fragment?: string; failure?: string }>({});
  const open = async (): Promise<void> => {
    setMade(
      await make().then(
        (fragment) => ({ fragment }),
        (error) => ({ failure: messageOf(error) }),
      ),
    );
    setOpened(true);
  };
  const isLocal = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname);
  return (
    <>
      <Tool icon={Link} {...button} onClick={() => send(open())} />
      <Modal opened={opened} onClose={() => setOpened(false)} title={heading}>
        {made.fragment === undefined ? (
          <p>{made.failure}</p>
        ) : (
          <Stack>
            <p>
              {about} No server stores it.
              {isLocal && " It points to this computer, so it opens only where fairdim runs at the same address."}
            </p>
            <LinkField fragment={made.fragment} />
          </Stack>
        )}
      </Modal>
    </>
  );
}

export function ShareLink(): ReactNode {
  const about = "The link itself holds the whole table, unticked columns included, with the settings and this split.";
  return (
    <LinkButton heading="Share as a link" about={about} make={() => queries.link()}>
      Share
    </LinkButton>
  );
}
