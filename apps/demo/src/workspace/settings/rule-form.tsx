import type { Rules } from "@fairdim/model";
import { Button, NativeSelect, Stack, TextInput } from "@mantine/core";
import { type FormEvent, type ReactNode, useState } from "react";
import { SelectField, WholeField } from "../../ui/fields.js";
import { usePages } from "../../ui/pager.js";
import { RULE_FORMS, weightsIn } from "../../work/rules.js";
import { ItemPicker } from "./item-picker.js";

const KINDS = Object.fromEntries(Object.entries(RULE_FORMS).map(([kind, { label }]) => [kind, label]));

export default function RuleForm({
  rules,
  agents,
  onAdd,
}: {
  rules: Rules;
  agents: readonly string[];
  onAdd(rules: Rules): void;
}): ReactNode {
  const [kind, setKind] = useState(Object.keys(KINDS)[0]);
  const [items, setItems] = useState<string[]>([]);
  const [chosen, setAgent] = useState("");
  const [count, setCount] = useState(1);
  const [weights, setWeights] = useState(() => weightsIn(rules, agents));
  const [tried, setTried] = useState(false);
  const [positions, pager] = usePages(agents.length, 8, "agents");
  const { asks, make } = RULE_FORMS[kind];
  const itemsNeeded = asks.items ?? 0;
  const agent = chosen || (asks.agent === "one or all" ? "" : agents[0]);
  const isWeight = (text: string): boolean => Number(text) > 0;
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    setTried(true);
    if (items.length < itemsNeeded || (asks.weights && !weights.every(isWeight))) return;
    onAdd(make({ items, agent, count, weights, agents, rules }));
  };
  return (
    <form onSubmit={submit} noValidate>
      <Stack>
        <SelectField label="Kind of rule" value={kind} choices={KINDS} onChange={setKind} />
        {itemsNeeded > 0 && (
          <ItemPicker
            label="Items"
            value={items}
            onChange={setItems}
            error={
              tried && items.length < itemsNeeded
                ? `Choose at least ${itemsNeeded === 1 ? "one item" : "two items"}.`
                : undefined
            }
          />
        )}
        {asks.agent && (
          <NativeSelect label="Agent" value={agent} onChange={(event) => setAgent(event.currentTarget.value)}>
            {asks.agent === "one or all" && <option value="">Everyone</option>}
            {agents.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </NativeSelect>
        )}
        {asks.count && <WholeField label="Number of items" value={count} onChange={(next) => setCount(next ?? 0)} />}
        {asks.weights && (
          <>
            <p className="soft">An agent with 2 is due twice as much, in every dimension, as one with 1.</p>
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
                  onChange={(event) => setWeights(weights.with(at, event.currentTarget.value))}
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
