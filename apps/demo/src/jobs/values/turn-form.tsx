import { formatThousands } from "@fairdim/io/internal";
import { Button, Stack, TextInput } from "@mantine/core";
import { type FormEvent, type ReactNode, useState } from "react";
import { useDraft } from "../../ui/drafts.js";
import { AMOUNT_HINT, amountIn, type Turn } from "../../work/values.js";

function questionIn({ chores, inMoney }: Turn): string {
  if (chores)
    return inMoney
      ? "What would you have to be paid to take on each of these gladly?"
      : "How much do you mind each of these? Use any scale, such as 1 for a trifle and 10 for the worst.";
  return inMoney
    ? "What is each thing worth to you? Give the price at which you would be as glad to have the money. For a debt, put a minus before it."
    : "How much do you want each thing? Use any scale, such as 100 points in all.";
}

/** Where a person's half-typed values wait. */
export function draftKeyOf({ name, person }: Turn): string {
  return `values ${JSON.stringify([name, person])}`;
}

interface Props {
  turn: Turn;
  /** The positions of the things that need a value. The others keep theirs, which never come back to the page. */
  lacking: readonly number[];
  submit: string;
  onDone(values: string[]): void;
}

export function TurnForm({ turn, lacking, submit, onDone }: Props): ReactNode {
  const { things, chores, inMoney } = turn;
  const [draft, setDraft] = useDraft(draftKeyOf(turn));
  const typed = new URLSearchParams(draft);
  const [tried, setTried] = useState(false);
  const textAt = (at: number): string => typed.get(things[at]) ?? "";
  const faultAt = (at: number): string | undefined => {
    if (textAt(at).trim() === "") return lacking.includes(at) ? "Give an amount, or 0." : undefined;
    const amount = amountIn(textAt(at));
    if (amount === undefined) return AMOUNT_HINT;
    if (Number(amount) >= 0 || (inMoney && !chores)) return undefined;
    return chores ? "Write a burden without a minus." : "A debt can be shared only with payments.";
  };
  // An amount with marks in it is repeated as it was understood.
  const echoAt = (at: number, amount = amountIn(textAt(at))): string | undefined =>
    amount && amount !== textAt(at).trim() && formatThousands(amount) !== textAt(at).trim()
      ? `Read as ${formatThousands(amount)}`
      : undefined;
  const finish = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    setTried(true);
    const faulty = things.findIndex((_, at) => faultAt(at));
    if (faulty >= 0) event.currentTarget.querySelectorAll("input")[faulty].focus();
    else onDone(things.map((_, at) => amountIn(textAt(at)) ?? ""));
  };
  return (
    <form onSubmit={finish} noValidate autoComplete="off">
      <Stack>
        <p className="soft">{questionIn(turn)}</p>
        <div className="turn">
          {things.map((thing, at) => (
            <TextInput
              key={thing}
              data-autofocus={at === (lacking[0] ?? 0) || undefined}
              label={thing}
              // A phone's keypad for decimals has no minus.
              inputMode={inMoney && !chores ? "text" : "decimal"}
              placeholder={lacking.includes(at) ? undefined : "as before"}
              value={textAt(at)}
              description={echoAt(at)}
              error={tried && faultAt(at)}
              onChange={(event) => {
                typed.set(thing, event.currentTarget.value);
                setDraft(String(typed));
              }}
            />
          ))}
        </div>
        <Button type="submit">{submit}</Button>
      </Stack>
    </form>
  );
}
