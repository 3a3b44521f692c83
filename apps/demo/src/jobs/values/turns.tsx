import { counted } from "@fairdim/model/internal";
import { Modal } from "@mantine/core";
import { CircleCheck, CircleDashed } from "lucide-react";
import { type ReactNode, useState } from "react";
import { queries, send, store } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { Card } from "../../ui/card.js";
import { remember } from "../../ui/drafts.js";
import { Tool } from "../../ui/tool.js";
import type { Lists, Turn } from "../../work/values.js";
import { LinkButton } from "../../workspace/export.js";
import { draftKeyOf, TurnForm } from "./turn-form.js";

export function Turns({ view: { setup, table }, lists: { things, people } }: { view: View; lists: Lists }): ReactNode {
  const [person, setPerson] = useState<number>();
  const next = people.findIndex(({ lacking }) => lacking.length > 0);
  const turnOf = (at: number): Turn => ({
    name: table.name,
    person: people[at].name,
    things,
    chores: setup.chores,
    inMoney: setup.settle !== undefined,
  });
  const finish = async (at: number, values: string[]): Promise<void> => {
    close();
    await send(store.setValues(at, values));
    remember(draftKeyOf(turnOf(at)), undefined);
  };
  const close = (): void => setPerson(undefined);
  return (
    <Card
      title={next < 0 ? "Everyone’s values are in" : `Hand the screen to ${people[next].name}`}
      lead={
        next < 0
          ? "They stay off the screen, though payments hint at them. Share, the report and the project file give them away."
          : "Each person enters values in turn, here or through a link on their own device. The division appears when all are in."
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
            <LinkButton
              aria-label={`Ask by link: ${name}`}
              heading={`Send this to ${name}`}
              about={`It asks ${name} for values, and holds nobody else’s. Open the link that comes back in this browser, or paste it on this page.`}
              make={() => queries.turnLink(turnOf(at))}
            >
              Ask by link
            </LinkButton>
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
        {person !== undefined && (
          <TurnForm
            turn={turnOf(person)}
            lacking={people[person].lacking}
            submit="Done, hide my values"
            onDone={(values) => finish(person, values)}
          />
        )}
      </Modal>
    </Card>
  );
}
