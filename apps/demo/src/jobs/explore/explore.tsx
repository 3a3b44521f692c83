import { capitalised } from "@fairdim/io/internal";
import { NativeSelect, Textarea } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { Play, Square } from "lucide-react";
import { type ReactNode, useState } from "react";
import { addressOf } from "../../address.js";
import { go, store } from "../../store/client.js";
import { Callout } from "../../ui/callout.js";
import { Card } from "../../ui/card.js";
import { CopyButton } from "../../ui/copy-button.js";
import { NameField, NumberField, SelectField } from "../../ui/fields.js";
import { Tool } from "../../ui/tool.js";
import { LONGEST_TIME_LIMIT } from "../../work/work.js";
import { Parts } from "../../workspace/report.js";
import type { Selection } from "./build.js";
import { GADGETS, type Gadget, type Parameter } from "./catalogue.js";
import { Engines } from "./engines.js";
import { Export } from "./export.js";
import { InstanceGrid, questionOf } from "./instance.js";
import {
  initialSelection,
  openingSelection,
  packSelection,
  rememberSelection,
  selectionFor,
  unpackSelection,
} from "./selection.js";
import { useEngineRun, usePreview } from "./use-worker.js";

const GROUPS = [...new Set(GADGETS.map(({ group }) => group))];

interface FieldProps {
  parameter: Parameter;
  value: string | number;
  onChange(value: string | number): void;
}

function ParameterField({ parameter, value, onChange }: FieldProps): ReactNode {
  const { label, hint, choices } = parameter;
  if (typeof value === "number")
    return <NumberField label={label} description={hint} value={value} onChange={(next) => onChange(next ?? 0)} />;
  if (choices) return <NameField label={label} names={choices} value={value} onChange={onChange} />;
  const rows = Math.max(2, String(parameter.initial).split("\n").length + 1);
  return (
    <Textarea
      label={label}
      description={hint}
      className="wide"
      classNames={{ input: "code" }}
      rows={rows}
      resize="vertical"
      spellCheck={false}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}

function Catalogue({ chosen, onChoose }: { chosen: Gadget; onChoose(gadget: Gadget): void }): ReactNode {
  return (
    <>
      <nav className="card catalogue" aria-label="Instances">
        {GROUPS.map((group) => (
          <div key={group}>
            <h2>{group}</h2>
            {GADGETS.filter((gadget) => gadget.group === group).map((gadget) => (
              <button key={gadget.id} type="button" aria-current={gadget === chosen} onClick={() => onChoose(gadget)}>
                {gadget.title}
                <small>{gadget.source}</small>
              </button>
            ))}
          </div>
        ))}
      </nav>
      <NativeSelect
        className="catalogue-select"
        label="Instance"
        value={chosen.id}
        data={GROUPS.map((group) => ({
          group,
          items: GADGETS.filter((gadget) => gadget.group === group).map(({ id, title }) => ({
            value: id,
            label: title,
          })),
        }))}
        onChange={(event) => onChoose(GADGETS.find(({ id }) => id === event.currentTarget.value) ?? chosen)}
      />
    </>
  );
}

export default function Explore(): ReactNode {
  const [selection, showSelection] = useState(openingSelection);
  useWindowEvent("hashchange", () => showSelection(unpackSelection(location.hash.slice(1)) ?? selection));
  const select = (next: Selection): void => {
    // The link that led here no longer says what is on show.
    history.replaceState(null, "", addressOf("explore"));
    rememberSelection(next);
    showSelection(next);
  };
  const [timeLimit, setTimeLimit] = useState(10);
  const [algorithm, setAlgorithm] = useState("");
  const gadget = GADGETS.find(({ id }) => id === selection.gadget) ?? GADGETS[0];
  const previewed = usePreview(selection);
  const { run, start, stop } = useEngineRun(selection);
  const { preview, failure } = previewed?.selection.gadget === selection.gadget ? previewed : {};
  const setParameter = (key: string, value: string | number): void =>
    select({
      ...selection,
      parameters: { ...selection.parameters, [key]: value },
      ...(key === "c" && { c: Number(value) }),
    });
  const openInResources = async (): Promise<void> => {
    if (!previewed?.preview) return;
    const { notion, c } = previewed.preview.question;
    const { text } = await previewed.explorer.file("json");
    go("resources", store.openText("resources", text, `${gadget.id}.json`, { notion, ...(!gadget.notion && { c }) }));
  };
  const running = run?.state === "running";
  return (
    <>
      <div className="intro">
        <div>
          <h1>Explore the paper</h1>
          <p className="soft">
            The counterexamples and reductions of Kawase, Roy and Sanpui, put to six engines side by side. sEFc means
            fair up to c items.
          </p>
        </div>
      </div>
      <div className="columns">
        <Catalogue chosen={gadget} onChoose={(next) => select(selectionFor(next))} />
        <div className="stack stage">
          <Card
            title={gadget.title}
            tools={
              <>
                {packSelection(selection) !== packSelection(initialSelection(gadget)) && (
                  <Tool quiet onClick={() => select(initialSelection(gadget))}>
                    {" "}
                    Reset{" "}
                  </Tool>
                )}
                <span className="term">{gadget.source}</span>
              </>
            }
          >
            <p className="story">{gadget.story}</p>
            <div className="parameters" key={gadget.id}>
              {gadget.parameters.map((parameter) => (
                <ParameterField
                  key={parameter.key}
                  parameter={parameter}
                  value={selection.parameters[parameter.key]}
                  onChange={(value) => setParameter(parameter.key, value)}
                />
              ))}
              {gadget.notion && (
                <>
                  <SelectField
                    label="Notion"
                    value={selection.notion}
                    choices={{ weak: "weak", strong: "strong" }}
                    onChange={(notion) => select({ ...selection, notion })}
                  />
                  <NumberField
                    label="Ask about c"
                    value={selection.c}
                    onChange={(c) => select({ ...selection, c: c ?? 0 })}
                  />
                </>
              )}
            </div>
            {failure !== undefined && (
              <Callout tone="no" title="No instance can be built from this">
                <p>{failure}</p>
              </Callout>
            )}
            {preview && previewed && (
              <InstanceGrid key={`${gadget.id} instance`} preview={preview} previewed={previewed}>
                <Export previewed={previewed} />
                {gadget.id !== "own" && (
                  <>
                    <CopyButton text={() => `${location.origin}${addressOf("explore")}#${packSelection(selection)}`}>
                      Copy a link
                    </CopyButton>
                    <Tool onClick={openInResources}> Open in Resources </Tool>
                  </>
                )}
              </InstanceGrid>
            )}
          </Card>
          {preview && (
            <Card
              title={questionOf(preview)}
              tools={
                <>
                  <NumberField
                    className="inline-field"
                    size="xs"
                    label="Seconds per stage"
                    value={timeLimit}
                    least={1}
                    most={LONGEST_TIME_LIMIT}
                    onChange={(next) => setTimeLimit(next ?? 10)}
                  />
                  <Tool
                    primary={!running}
                    icon={running ? Square : Play}
                    onClick={() => (running ? stop() : start({ timeLimit, algorithm }))}
                  >
                    {running ? "Stop" : "Run the engines"}
                  </Tool>
                </>
              }
            >
              <NativeSelect
                className="inline-field"
                size="xs"
                label="Polynomial algorithm"
                value={
                  preview.algorithms.some(({ source, c }) => source === algorithm && c !== undefined) ? algorithm : ""
                }
                data={[
                  { value: "", label: "The best guarantee" },
                  ...preview.algorithms.map(({ source, c }) => ({
                    value: source,
                    label: `${capitalised(source)}: ${c === undefined ? "does not apply" : `c ≤ ${c}`}`,
                    disabled: c === undefined,
                  })),
                ]}
                onChange={(event) => setAlgorithm(event.currentTarget.value)}
              />
              <Engines run={run} />
            </Card>
          )}
          {run?.comparison.audit && <Parts of={run.comparison.audit} where={(id) => id === "audit"} />}
        </div>
      </div>
    </>
  );
}
