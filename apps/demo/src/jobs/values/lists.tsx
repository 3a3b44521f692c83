import { quote } from "@fairdim/model/internal";
import { Button, Checkbox, Stack, Textarea } from "@mantine/core";
import { type FormEvent, type ReactNode, useState } from "react";
import { remember, useDraft } from "../../ui/drafts.js";
import { type Lists, MOST_PEOPLE, MOST_THINGS } from "../../work/values.js";

function linesOf(text: string): string[] {
  return text.split("\n").flatMap((line) => line.trim() || []);
}

/** People may also be typed on one line. A thing's name may well have a comma. */
function peopleIn(text: string): string[] {
  return linesOf(linesOf(text).length === 1 ? text.replaceAll(",", "\n") : text);
}

function faultIn(names: string[], fewest: number, most: number, noun: string): string | undefined {
  if (names.length < fewest) return `List at least ${fewest === 1 ? "one thing" : "two people"}.`;
  if (names.length > most) return `This form takes ${most} ${noun}. For more, open a table under Resources.`;
  const twice = names.find((name, at) => names.indexOf(name) < at);
  return twice && `${quote(twice)} is listed twice. Give each a name of its own, such as ${quote(`${twice} 2`)}.`;
}

interface Props {
  /** The present lists, unless this is new work. */
  lists?: Lists;
  /** Tells this form's half-typed lists from those of other work. */
  draft: string;
  onDone(things: string[], people: string[], retyped: boolean): void;
}

export function ListsForm({ lists, draft, onDone }: Props): ReactNode {
  const before = { things: lists?.things ?? [], people: lists?.people.map(({ name }) => name) ?? [] };
  const [thingText, setThings] = useDraft(`things ${draft}`, before.things.join("\n"));
  const [peopleText, setPeople] = useDraft(`people ${draft}`, before.people.join("\n"));
  const [retyped, setRetyped] = useState(false);
  const [tried, setTried] = useState(false);
  const [things, people] = [linesOf(thingText), peopleIn(peopleText)];
  const faults = [faultIn(things, 1, MOST_THINGS, "things"), faultIn(people, 2, MOST_PEOPLE, "people")];
  const replaces = (old: string[], now: string[]): boolean =>
    old.length === now.length && now.some((name) => !old.includes(name));
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    setTried(true);
    if (faults.some(Boolean)) return;
    for (const list of ["things", "people"]) remember(`${list} ${draft}`, undefined);
    onDone(things, people, retyped);
  };
  return (
    <Stack component="form" onSubmit={submit}>
      <div className="lists">
        <Textarea
          data-autofocus
          label="The things"
          description="One on each line: belongings, debts or chores. Cash comes later."
          placeholder={"House\nCar\nPiano"}
          rows={7}
          value={thingText}
          error={tried && faults[0]}
          onChange={(event) => setThings(event.currentTarget.value)}
        />
        <Textarea
          label="The people"
          description="One on each line."
          placeholder={"Elder\nMiddle\nYounger"}
          rows={7}
          value={peopleText}
          error={tried && faults[1]}
          onChange={(event) => setPeople(event.currentTarget.value)}
        />
      </div>
      {lists && (replaces(before.things, things) || replaces(before.people, people)) && (
        <Checkbox
          label="I have only retyped names, so keep their values"
          checked={retyped}
          onChange={(event) => setRetyped(event.currentTarget.checked)}
        />
      )}
      <Button type="submit">{lists ? "Use these lists" : "Next: enter the values"}</Button>
    </Stack>
  );
}
