import { counted } from "@fairdim/model/internal";
import { Button, Modal } from "@mantine/core";
import { ListPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { send, store, useView } from "../../store/client.js";
import type { Lists } from "../../work/values.js";
import { Rules } from "../../workspace/settings/rules.js";
import { Sources } from "../../workspace/sources.js";
import { Section, Workspace } from "../../workspace/workspace.js";
import { ExpertSettings } from "../resources/fairness.js";
import { Result } from "../resources/result/result.js";
import { ListsForm } from "./lists.js";
import { Turns } from "./turns.js";

export default function Values(): ReactNode {
  const view = useView();
  const lists = view.lists as Lists;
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
        <Button size="xs" variant="default" onClick={() => setForm("change")}>
          Change the lists
        </Button>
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
      {view.report && <Result view={view} />}
      <Turns lists={lists} inMoney={false} />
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
