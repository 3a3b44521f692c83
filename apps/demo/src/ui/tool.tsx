import { Button, type ButtonProps, type ElementProps } from "@mantine/core";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

export interface ToolProps extends ButtonProps, ElementProps<"button", keyof ButtonProps> {
  icon?: LucideIcon;
  /** The step that most users want next. */
  primary?: boolean;
  /** Without a frame, for what few users need. */
  quiet?: boolean;
}

/** The small button that toolbars, cards and notices use. */
export function Tool({ icon: Icon, primary, quiet, ...rest }: ToolProps): ReactNode {
  const look = quiet
    ? { size: "compact-sm", variant: "subtle", color: "gray", className: "quiet" }
    : { size: "xs", variant: primary ? "filled" : "default" };
  return <Button {...look} leftSection={Icon && <Icon size={14} />} {...rest} />;
}
