import type { Format } from "./view.js";

const TYPES: Record<Format, string> = {
  csv: "text/csv",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  html: "text/html",
  json: "application/json",
};

/** A download, named after the table and never the same as it. */
export function fileOf(content: string | Uint8Array, table: string, ending: string, format: Format): File {
  return new File([content as BlobPart], `${table.replace(/\.\w{1,5}$/, "")}-${ending}.${format}`, {
    type: TYPES[format],
  });
}
