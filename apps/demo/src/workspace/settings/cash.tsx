import { TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { configure } from "../../store/client.js";
import { isAmount } from "../../ui/fields.js";

/** It is reported only while it is valid. */
export function CashField({ cash = "" }: { cash?: string }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const isValid = (text: string): boolean => text === "" || isAmount(text.replace(/^-/, ""));
  return (
    <TextInput
      label="Cash to share as well"
      description="For a debt, put a minus before it."
      placeholder="None"
      value={typed ?? cash}
      error={typed && typed !== "-" && !isValid(typed) && "Write it like 1200 or 99.50."}
      onChange={({ currentTarget: { value } }) => {
        setTyped(value.trim());
        if (isValid(value.trim())) configure({ cash: value.trim() || undefined });
      }}
      // What could not be used stays, with its message.
      onBlur={() => isValid(typed ?? "") && setTyped(undefined)}
    />
  );
}
