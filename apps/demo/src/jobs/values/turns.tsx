import { counted } from "@fairdim/model/internal";
import { Button, Modal, Stack, TextInput } from "@mantine/core";
import { CircleCheck, CircleDashed } from "lucide-react";
import { type FormEvent, type ReactNode, useState } from "react";
import { send, store } from "../../store/client.js";
import { Card } from "../../ui/card.js";
import { isAmount } from "../../ui/fields.js";
import { Tool } from "../../ui/tool.js";
import type { Lists } from "../../work/values.js";

interface Props {
  lists: Lists;
  inMoney: boolean;
}

/** Values that were entered before never come back to the page, so opening someone else's turn shows nothing. */
function Turn({
  lists: { things, people },
  inMoney,
  person,
  onDone,
}: Props & { person: number; onDone(): void }): ReactNode {
  const { lacking } = people[person];
  const [values, setValues] = useState(() => things.map(() => ""));
  const [tried, setTried] = useState(false);
  const faultAt = (at: number): string | undefined => {
    if (values[at] === "") return lacking.includes(at) ? "Give an amount, or 0." : undefined;
    return isAmount(values[at]) ? undefined : "Write it like 1200 or 99.50.";
  };
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    setTried(true);
    const faulty = things.findIndex((_, at) => faultAt(at));
    if (faulty >= 0) event.currentTarget.querySelectorAll("input")[faulty].focus();
    else {
      void send(store.setValues(person, values));
      onDone();
    }
  };
  return (
    <form onSubmit={submit} noValidate autoComplete="off">
      <Stack>
        <p className="soft">
          {inMoney
            ? "What is each thing worth to you, in money? Give the price at which you would be as glad to have the money as the thing."
            : "How much do you want each thing? Use any scale, such as 100 points in all."}
        </p>
        <div className="turn">
          {things.map((thing, at) => (
            <TextInput
              key={thing}
              data-autofocus={at === (lacking[0] ?? 0) || undefined}
              label={thing}
              inputMode="decimal"
              placeholder={lacking.includes(at) ? undefined : "as before"}
              value={values[at]}
              error={tried && faultAt(at)}
              onChange={(event) => setValues(values.with(at, event.currentTarget.value.trim()))}
            />
          ))}
        </div>
        <Button type="submit">Done, hide my values</Button>
      </Stack>
    </form>
  );
}

export function Turns({ lists, inMoney }: Props): ReactNode {
  const { things, people } = lists;
  const [person, setPerson] = useState<number>();
  const next = people.findIndex(({ lacking }) => lacking.length > 0);
  const close = (): void => setPerson(undefined);
  return (
    <Card
      title={next < 0 ? "Everyone’s values are in" : `Hand the screen to ${people[next].name}`}
      lead={
        next < 0
          ? "They stay off the screen, though payments hint at them. A download or a link holds them all."
          : "Each person enters values in turn, and the others look away. The division appears when all are in."
      }
    >
      <ul className="turns">
        {people.map(({ name, lacking }, at) => (
          <li key={name} data-tone={lacking.length === 0 ? "yes" : "none"}>
            {lacking.length === 0 ? <CircleCheck size={20} /> : <CircleDashed size={20} />}
            <span>
              {name}
              <small>
                {lacking.length === 0
                  ? `${counted(things.length, "value")}, hidden`
                  : `${counted(lacking.length, "thing")} to value`}
              </small>
            </span>
            <Tool
              primary={at === next}
              aria-label={`${lacking.length === 0 ? "Change" : "Enter"} values, as ${name}`}
              onClick={() => setPerson(at)}
            >
              {" "}
              {lacking.length === 0 ? "Change values" : "Enter values"}{" "}
            </Tool>
          </li>
        ))}
      </ul>
      <Modal
        opened={person !== undefined}
        onClose={close}
        closeOnClickOutside={false}
        title={person !== undefined && `Only for ${people[person].name}`}
      >
        {person !== undefined && <Turn lists={lists} inMoney={inMoney} person={person} onDone={close} />}
      </Modal>
    </Card>
  );
}
