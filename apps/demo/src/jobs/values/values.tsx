import { counted } from "@fairdim/model/internal";
import { Button, Checkbox, Modal } from "@mantine/core";
import { ListPlus } from "lucide-react";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { configure, send, store, useView } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { Card } from "../../ui/card.js";
import { Tool } from "../../ui/tool.js";
import { useNarrow } from "../../ui/use-width.js";
import { type Lists, MONEY } from "../../work/values.js";
import type { Setup } from "../../work/work.js";
import { Parts } from "../../workspace/report.js";
import { Searching } from "../../workspace/searching.js";
import { CashField } from "../../workspace/settings/cash.js";
import { Rules } from "../../workspace/settings/rules.js";
import { Sources } from "../../workspace/sources.js";
import { Section, Workspace } from "../../workspace/workspace.js";
import { ExpertSettings, GoodsOrChores } from "../resources/fairness.js";
import { Division } from "./division.js";
import { ListsForm } from "./lists.js";
import { Turns } from "./turns.js";

const Result = lazy(async () => ({ default: (await import("../resources/result/result.js")).Result }));

/** Nothing in the figures tells a wish from a dislike, and a wrong guess would give each the chores they mind most. */
function KindQuestion(): ReactNode {
  const choice = (label: string, meaning: string, change: Partial<Setup>): ReactNode => (
    <li>
      <button type="button" className="card" onClick={() => configure({ ...change, isKindOpen: undefined })}>
        <strong>{label}</strong> <span className="soft">{meaning}</span>
      </button>
    </li>
  );
  return (
    <Card title="Are these things wanted, or are they burdens?">
      <ul className="lists kinds">
        {choice("Wanted", "Such as an estate, with any debts. A higher figure is better, and payments even it out.", {
          chores: false,
        })}
        {choice("Burdens", "Such as chores or shifts. A higher figure is worse, and no money changes hands.", {
          chores: true,
          settle: undefined,
        })}
      </ul>
    </Card>
  );
}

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
      {shown && view.report && !view.division && (
        <Parts of={view.report} where={(id) => id !== "bundles" && id !== "transfers"} />
      )}
      <Suspense>{shown && view.division && <Result view={view} />}</Suspense>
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
        {!setup.isKindOpen && <GoodsOrChores setup={setup} />}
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
      <ExpertSettings setup={setup} isSettled={inMoney} />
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
      {setup.isKindOpen ? <KindQuestion /> : <Turns view={view} lists={lists} />}
      {/* The settings are out of sight there, and cash is a part of most estates. */}
      {inMoney && narrow && !setup.isKindOpen && (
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
        {form && (
          <ListsForm
            lists={form === "change" ? lists : undefined}
            draft={form === "change" ? view.table.name : ""}
            onDone={done}
          />
        )}
      </Modal>
    </Workspace>
  );
}
