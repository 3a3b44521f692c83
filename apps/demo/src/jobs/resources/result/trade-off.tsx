import type { Excerpt } from "@fairdim/io/internal";
import type { ReactNode } from "react";
import type { DivisionView } from "../../../store/view.js";

export function TradeOff(_: { report: Excerpt; division: DivisionView }): ReactNode {
  return null;
}
