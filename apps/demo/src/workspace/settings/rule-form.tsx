import { capitalised } from "@fairdim/io/internal";
import { readNumber } from "@fairdim/model/internal";
import { Button, NativeSelect, Stack, TextInput } from "@mantine/core";
import { type FormEvent, type ReactNode, useState } from "react";
import { queries } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { NameField, NumberField } from "../../ui/fields.js";
import { usePages } from "../../ui/pager.js";
import { useRemote } from "../../ui/use-remote.js";
import { agentTableOf, COLUMN_FORMS } from "../../work/column-rules.js";
import type { Answers, RuleForm as Form, NewRule } from "../../work/rule-form.js";
import { RULE_FORMS, weightsIn } from "../../work/rules.js";
import { WORDS } from "../../work/words.js";
import { ItemPicker } from "./item-picker.js";

const FORMS = { ...RULE_FORMS, ...COLUMN_FORMS };
const MOST_COLUMNS = 500;

export default function RuleForm({
  view: { job, setup, agents, table },
  onAdd,
}: {
  view: View;
  onAdd(made: NewRule): void;
}): ReactNode {
  const words = WORDS[job];
  const offered = (forms: Record<string, Form>): { value: string; label: string }[] =>
    Object.entries(forms)
      .filter(([, { jobs, applies }]) => (jobs?.includes(job) ?? true) && (applies?.(setup) ?? true))
      .map(([value, { label }]) => ({ value, label: label(words) }));
  const kinds = [
    { group: "By name", items: offered(RULE_FORMS) },
    { group: "By a column", items: offered(COLUMN_FORMS) },
  ].filter(({ items }) => items.length > 0);
  const columns = table.columns.slice(0, MOST_COLUMNS);
  const [kind, setKind] = useState(kinds[0].items[0].value);
  const [answers, setAnswers] = useState<Answers>(() => ({
    items: [],
    agent: "",
    agents,
    count: 1,
    weights: weightsIn(setup.rules, agents),
    column: (columns.find(({ kind, role }) => kind === "text" && role !== "id") ?? columns[0])?.name ?? "",
    value: "",
    setup,
  }));
  const set = (change: Partial<Answers>): void => setAnswers((now) => ({ ...now, ...change }));
  const [tried, setTried] = useState(false);
  const [positions, pager] = usePages(agents.length, 8, words.agents);
  const { asks, hint, make } = FORMS[kind];
  const { items, weights, min, max } = answers;
  const names = columns.filter(({ kind }) => asks.column !== "amounts" || kind === "number").map(({ name }) => name);
  const column = names.includes(answers.column) ? answers.column : (names[0] ?? "");
  const entries = useRemote(async () => (asks.value === true ? queries.valuesOf(column) : []), [kind, column]) ?? [];
  const ofAgents = asks.value === "of agents" && agentTableOf(setup.read)?.sheets[0].rows[0].slice(1).map(String);
  const value = answers.value || (ofAgents ? ofAgents[0] : "");
  const agent = answers.agent || (asks.agent === "one or all" ? "" : agents[0]);
  const isWeight = (text: string): boolean => readNumber(text) > 0;
  const itemsFault =
    items.length < (asks.items ?? 0) &&
    `Choose at least ${asks.items === 1 ? `one ${words.item}` : `two ${words.items}`}.`;
  const rangeFault =
    asks.range &&
    (min === undefined && max === undefined
      ? "Give at least one of the two."
      : (min ?? 0) > (max ?? Infinity) && "The least is above the most.");
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    setTried(true);
    if (!itemsFault && !rangeFault && (!asks.weights || weights.every(isWeight)))
      onAdd(make({ ...answers, agent, column, value }));
  };
  return (
    <form onSubmit={submit} noValidate>
      <Stack>
        <NativeSelect
          label="Kind of rule"
          value={kind}
          data={kinds}
          onChange={(event) => {
            setKind(event.currentTarget.value);
            set({ value: "" });
          }}
        />
        {hint && <p className="soft">{hint}</p>}
        {asks.items && (
          <ItemPicker
            label={capitalised(words.items)}
            value={items}
            onChange={(change) => setAnswers((now) => ({ ...now, items: change(now.items) }))}
            error={(tried && itemsFault) || undefined}
          />
        )}
        {asks.column && (
          <NameField
            label="Column"
            names={names}
            value={column}
            onChange={(name) => set({ column: name, value: "" })}
          />
        )}
        {asks.value && (
          <NameField
            label={ofAgents ? `Column of the ${words.agents}` : "Entry"}
            none={ofAgents ? undefined : "Each of them"}
            names={ofAgents || entries}
            value={value}
            onChange={(value) => set({ value })}
          />
        )}
        {asks.agent && (
          <NameField
            label={capitalised(words.agent)}
            none={asks.agent === "one or all" ? words.everyone : undefined}
            names={agents}
            value={agent}
            onChange={(name) => set({ agent: name })}
          />
        )}
        {asks.count && (
          <NumberField
            label={`Number of ${words.items}`}
            value={answers.count}
            onChange={(count = 0) => set({ count })}
          />
        )}
        {asks.range && (
          <div className="pairs">
            <NumberField
              label="At least"
              optional
              decimals={asks.range === "amounts"}
              value={min}
              onChange={(next) => set({ min: next })}
            />
            <NumberField
              label="At most"
              optional
              decimals={asks.range === "amounts"}
              value={max}
              onChange={(next) => set({ max: next })}
            />
          </div>
        )}
        {tried && rangeFault && (
          <p className="fault" role="alert">
            {rangeFault}
          </p>
        )}
        {asks.weights && (
          <>
            <div className="pairs">
              {positions.map((at) => (
                <TextInput
                  key={at}
                  label={agents[at]}
                  type="number"
                  step="any"
                  min={0}
                  value={weights[at]}
                  error={isWeight(weights[at]) ? undefined : "Give a positive number."}
                  onChange={(event) => set({ weights: weights.with(at, event.currentTarget.value) })}
                />
              ))}
            </div>
            {pager}
          </>
        )}
        <Button type="submit">Add the rule</Button>
      </Stack>
    </form>
  );
}
