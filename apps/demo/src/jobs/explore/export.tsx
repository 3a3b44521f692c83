import { Modal } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Sentences } from "../../ui/card.js";
import { DownloadMenu } from "../../ui/download-menu.js";
import { saveFile } from "../../ui/save-file.js";
import { messageOf } from "../../workers/connect.js";
import type { Format } from "./explore.worker.js";
import type { Previewed } from "./use-worker.js";

const FORMATS: Record<Format, [label: string, content: string, extension: string]> = {
  json: ["JSON", "The instance, for the command or a program", "json"],
  dimacs: ["DIMACS CNF", "The question, for a SAT solver", "cnf"],
  opb: ["OPB", "The question, for a pseudo-Boolean solver", "opb"],
  lp: ["LP", "The question, for an ILP solver", "lp"],
  mps: ["MPS", "The question, for an ILP solver", "mps"],
};

export function Export({ previewed: { explorer, order } }: { previewed: Previewed }): ReactNode {
  const [said, setSaid] = useState<{ title: string; sentences: string[] }>();
  const download = async (format: Format): Promise<void> => {
    try {
      const { text, warnings } = await explorer.file(format);
      saveFile(new File([text], `${order.gadget}.${FORMATS[format][2]}`, { type: "text/plain" }));
      if (warnings.length > 0) setSaid({ title: "Before you use the file", sentences: warnings });
    } catch (error) {
      setSaid({ title: "The file could not be written", sentences: [messageOf(error)] });
    }
  };
  return (
    <>
      <DownloadMenu formats={FORMATS} onChoose={download} />
      <Modal opened={said !== undefined} onClose={() => setSaid(undefined)} title={said?.title}>
        <Sentences of={said?.sentences ?? []} />
      </Modal>
    </>
  );
}
