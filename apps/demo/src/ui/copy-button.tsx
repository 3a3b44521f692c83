import { Modal, Textarea } from "@mantine/core";
import { useTimeout } from "@mantine/hooks";
import { Check, Copy } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Tool, type ToolProps } from "./tool.js";

/** Puts text on the clipboard or, where the browser refuses, shows it to be copied by hand. */
export function CopyButton({ text, children, ...rest }: ToolProps & { text(): string | Promise<string> }): ReactNode {
  const [copied, setCopied] = useState(false);
  const [refused, setRefused] = useState<string>();
  const reset = useTimeout(() => setCopied(false), 2000);
  const copy = async (): Promise<void> => {
    const content = Promise.resolve(text());
    try {
      // Safari allows only a write that begins within the click, so the text follows as a promise.
      const blob = content.then((words) => new Blob([words], { type: "text/plain" }));
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
      setCopied(true);
      reset.start();
    } catch {
      setRefused(await content);
    }
  };
  return (
    <>
      <Tool icon={copied ? Check : Copy} {...rest} onClick={copy}>
        {copied ? "Copied" : children}
      </Tool>
      <Modal opened={refused !== undefined} onClose={() => setRefused(undefined)} title="Copy this text">
        <Textarea
          data-autofocus
          label="This browser keeps the clipboard from the app"
          readOnly
          rows={8}
          value={refused ?? ""}
          onFocus={(event) => event.currentTarget.select()}
        />
      </Modal>
    </>
  );
}
