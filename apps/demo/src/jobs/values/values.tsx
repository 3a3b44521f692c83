import { counted } from "@fairdim/model/internal";
import { Button, Checkbox, Modal } from "@mantine/core";
import { ListPlus } from "lucide-react";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { configure, send, store, useView } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { Tool } from "../../ui/tool.js";
import { useNarrow } from "../../ui/use-width.js";
import { type Lists, MONEY } from "../../work/values.js";
import { Searching } from "../../workspace/searching.js";
import { CashField } from "../../workspace/settings/cash.js";
import { Rules } from "../../workspace/settings/rules.js";
import { Sources } from "../../workspace/sources.js";
import { Section, Workspace } from "../../workspace/workspace.js";
import { ExpertSettings } from "../resources/fairness.js";
import { Division } from "./division.js";
import { ListsForm } from "./lists.js";
import { Turns } from "./turns.js";

const Result = lazy(async () => ({ default: (await import("../resources/result/result.js")).Result }));

/** The full result shows what the things are worth to each person, so it waits to be asked for. */
function Reasons({ view }: { view: View }): ReactNode {
  const [shown, setShown] = useState(false);
  return (
    <>
      <div className="actions">
        <Tool aria-expanded={shown} onClick={() => setShown(!shown)}>
          {" "}
          {shown ? "Hide the values again" : "Show the reasons, with everyone’s values"}{" "}
        </Tool>
      </div>
      <Suspense>{shown && <Result view={view} />}</Suspense>
    </>
  );
}

export default function Values(): ReactNode {
  const view = useView();
  const { setup, report, run } = view;
  const lists = view.lists as Lists;
  const narrow = useNarrow();
  const inMoney = setup.settle !== undefined;
  const [form, setForm] = useState<"new" | "change">();
  const done = (things: string[], people: string[], retyped: boolean): void => {
    void send(form === "new" ? store.openLists(things, people) : store.changeLists(things, people, retyped));
    setForm(undefined);
  };
  const entry = (
    <Button leftSection={<ListPlus size={16} />} onClick={() => setForm("new")}>
      Start your own
    </Button>
  );
  const settings = (
    <>
      <Section title="Things and people" open>
        <p className="soft">
          {counted(lists.things.length, "thing")} among {lists.people.length} people.
        </p>
        <Tool onClick={() => setForm("change")}> Change the lists </Tool>
      </Section>
      <Section title="Money" open>
        <Checkbox
          label="Even it out with payments"
          description="The values are then amounts of money."
          checked={inMoney}
          onChange={({ currentTarget: { checked } }) =>
            configure(checked ? { settle: MONEY } : { settle: undefined, cash: undefined })
          }
        />
        {inMoney && !narrow && <CashField cash={setup.cash} />}
      </Section>
      <Section title="Rules" open>
        <Rules view={view} />
      </Section>
      <ExpertSettings setup={view.setup} />
    </>
  );
  return (
    <Workspace
      view={view}
      title="Divide things that each person values differently"
      lead="List the things and the people. Each then says in private what the things are worth to them."
      sources={<Sources job="values" entry={entry} />}
      settings={settings}
      hideTable
    >
      <Searching run={run} />
      <Division view={view} />
      <Turns lists={lists} inMoney={inMoney} />
      {/* The settings are out of sight there, and cash is a part of most estates. */}
      {inMoney && narrow && (
        <div className="card">
          <CashField cash={setup.cash} />
        </div>
      )}
      {report && <Reasons view={view} />}
      <Modal
        opened={form !== undefined}
        onClose={() => setForm(undefined)}
        closeOnClickOutside={false}
        title="What is there, and who shares it?"
        size="lg"
      >
        {form && <ListsForm lists={form === "change" ? lists : undefined} onDone={done} />}
      </Modal>
    </Workspace>
  );
}
