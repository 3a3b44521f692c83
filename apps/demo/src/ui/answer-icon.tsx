import { CircleCheck, CircleHelp, CircleX } from "lucide-react";
import type { ReactNode } from "react";

const ICONS = { yes: CircleCheck, no: CircleX, undecided: CircleHelp };

export function AnswerIcon({ answer, size = 26 }: { answer: keyof typeof ICONS; size?: number }): ReactNode {
  const Icon = ICONS[answer];
  return <Icon size={size} />;
}
