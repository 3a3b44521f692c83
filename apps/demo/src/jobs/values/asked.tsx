import { Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { queries, send } from "../../store/client.js";
import { Callout } from "../../ui/callout.js";
import { Card } from "../../ui/card.js";
import { Tool } from "../../ui/tool.js";
import { useRemote } from "../../ui/use-remote.js";
import { messageOf } from "../../workers/connect.js";
import { LinkField } from "../../workspace/export.js";
import { TurnForm } from "./turn-form.js";

/** One person's turn on their own device. It comes in a link, and the values go back in another. */
export default function Asked(): ReactNode {
  const turn = useRemote(() => queries.turnIn(location.hash).catch(messageOf), [location.hash]);
  const [reply, setReply] = useState<string>();
  if (turn === undefined) return null;
  if (typeof turn === "string")
    return (
      <div className="asked">
        <Callout tone="no" title="The link could not be opened">
          <p>{turn}</p>
        </Callout>
      </div>
    );
  const answer = (values: string[]): void => void send(queries.turnLink({ ...turn, values }).then(setReply));
  return (
    <div className="stack asked">
      <h1>Only for {turn.person}</h1>
      {reply === undefined ? (
        <Card title={turn.name}>
          <TurnForm turn={turn} lacking={[...turn.things.keys()]} submit="Make the link to send back" onDone={answer} />
        </Card>
      ) : (
        <Card
          title="Send this link back"
          lead="Send it only to the one who asked you. It holds your values, and is not encrypted."
        >
          <Stack>
            <LinkField fragment={reply} />
            <Tool onClick={() => setReply(undefined)}>Change my values</Tool>
          </Stack>
        </Card>
      )}
    </div>
  );
}
