import type { ReactNode } from "react";
import { DownloadMenu } from "../../ui/download-menu.js";
import type { Format } from "./explore.worker.js";
import type { Previewed } from "./use-worker.js";

const FORMATS: Record<Format, [label: string, content: string, extension: string]> = {
  json: ["JSON", "The instance, for the command or a program", "json"],
  dimacs: ["DIMACS CNF", "The question, for a SAT solver", "cnf"],
  opb: ["OPB", "The question, for a pseudo-Boolean solver", "opb"],
  lp: ["LP", "The question, for an ILP solver", "lp"],
  mps: ["MPS", "The question, for an ILP solver", "mps"],
};

export function Export({ previewed: { explorer, selection } }: { previewed: Previewed }): ReactNode {
  const write = async (format: Format): Promise<{ file: File; warnings: string[] }> => {
    const { text, warnings } = await explorer.file(format);
    return { file: new File([text], `${selection.gadget}.${FORMATS[format][2]}`, { type: "text/plain" }), warnings };
  };
  return <DownloadMenu formats={FORMATS} write={write} />;
}
