import { TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { configure } from "../../store/client.js";
import { AMOUNT_HINT, amountIn } from "../../work/values.js";

/** It is reported only while it is valid. */
export function CashField({ cash = "" }: { cash?: string }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const isValid = (text: string): boolean => text === "" || amountIn(text) !== undefined;
  return (
    <TextInput
      label="Cash to share as well"
      description="For a debt, put a minus before it."
      placeholder="None"
      value={typed ?? cash}
      error={typed && typed !== "-" && !isValid(typed) && AMOUNT_HINT}
      onChange={({ currentTarget: { value } }) => {
        setTyped(value);
        if (isValid(value.trim())) configure({ cash: amountIn(value) });
      }}
      // What could not be used stays, with its message.
      onBlur={() => isValid(typed ?? "") && setTyped(undefined)}
    />
  );
}
