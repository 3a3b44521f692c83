import { formatThousands } from "@fairdim/io/internal";
import { useWindowEvent } from "@mantine/hooks";
import { CircleAlert, CircleCheck, Lock } from "lucide-react";
import { type DragEvent, type HTMLAttributes, type ReactNode, useState } from "react";
import { configure, configureReading, send, shown, store } from "../../store/client.js";
import type { GroupsView, Move, ShownGroup } from "../../store/view.js";
import { moveFocus } from "../../ui/arrow-keys.js";
import { Sentences } from "../../ui/card.js";
import { useDraft } from "../../ui/drafts.js";
import { SelectField } from "../../ui/fields.js";
import { usePages } from "../../ui/pager.js";
import { Tool } from "../../ui/tool.js";
import { useRemote } from "../../ui/use-remote.js";
import { withPin } from "../../work/rules.js";
import type { Setup } from "../../work/work.js";
import { describeMember, Legend, Marks } from "./marks.js";

/** What stands under each group's name. With `names`, nothing stands beside the members either. */
const DETAILS = { average: "Show averages", total: "Show totals", names: "Show names only" };
type Detail = keyof typeof DETAILS;

/** Among more people than this, a swap is judged only when it is pointed at. */
const MOST_JUDGED = 150;

interface ChoiceProps {
  name: string;
  group: ShownGroup;
  /** The change that is being pointed at. */
  move?: Move;
  setup: Setup;
  onDone(): void;
}

/** Stays in sight while a person is chosen. */
function ChoiceBar({ name, group, move, setup: { rules, read }, onDone }: ChoiceProps): ReactNode {
  const [preview] = useRemote(() => shown.previews(move ? [move] : []), [JSON.stringify(move)]) ?? [];
  const isLocked = Object.hasOwn(rules.pin ?? {}, name);
  const action = (label: string, act?: () => void): ReactNode => (
    <Tool
      onClick={() => {
        act?.();
        onDone();
      }}
    >
      {label}
    </Tool>
  );
  return (
    <section className="change-bar" data-tone={(move && preview?.tone) ?? "info"} aria-label="The chosen person">
      <div role="status">
        <strong>
          {!move
            ? `Choose someone to swap with ${name}`
            : "other" in move
              ? `If ${name} and ${move.other} swap`
              : `If ${name} moves there`}
        </strong>
        <Sentences
          of={
            move
              ? (preview?.sentences ?? [])
              : ["A tick marks a swap that keeps the groups alike, and a warning one that breaks a rule."]
          }
          className="sentences soft"
        />
      </div>
      <div className="actions">
        {group.name !== undefined &&
          action(isLocked ? `Unlock ${name}` : `Lock ${name} here`, () =>
            configure({ rules: withPin(rules, name, isLocked ? undefined : group.name) }),
          )}
        {action(`${name} is absent`, () => configureReading({ absent: [...(read.absent ?? []), name] }))}
        {action("Cancel")}
      </div>
    </section>
  );
}

interface Props {
  view: GroupsView;
  setup: Setup;
  /** Those who have just come or moved. */
  changed: ReadonlySet<string>;
}

/** The groups. Choosing one name and then another, or dragging one onto the other, swaps the two. */
export function Split({ view, setup, changed }: Props): ReactNode {
  const { id, groups, scoreNames } = view;
  const [preferred, setDetail] = useDraft("group detail");
  // Sides are compared by their total rating, and classes by their average marks.
  const detail = (preferred || (scoreNames.join() === "rating" ? "total" : "average")) as Detail;
  const [positions, pager] = usePages(groups.length, 60, "groups");
  const [picked, setChosen] = useState<string>();
  const [pointed, setPointed] = useState<Move>();
  /** The name that is its group's tab stop. With `isDue`, it takes the focus as soon as it is drawn. */
  const [focus, setFocus] = useState<{ name: string; isDue?: true }>();
  const home = groups.find(({ members }) => members.some(({ name }) => name === picked));
  const chosen = home && picked;
  const others = groups.flatMap((group) => (group === home ? [] : group.members.map(({ name }) => name)));
  const judged = useRemote(async () => {
    const swaps =
      chosen === undefined || others.length > MOST_JUDGED ? [] : others.map((other) => ({ item: chosen, other }));
    const previews = await shown.previews(swaps);
    return { chosen, tones: new Map(swaps.map(({ other }, at) => [other, previews[at].tone])) };
  }, [id, chosen ?? ""]);

  const choose = (name?: string): void => {
    setChosen(name);
    setPointed(undefined);
  };
  const finish = (): void => {
    if (chosen !== undefined) setFocus({ name: chosen, isDue: true });
    choose(undefined);
  };
  const apply = async (move: Move): Promise<void> => {
    choose(undefined);
    await send(store.move(move));
    setFocus({ name: move.item, isDue: true });
  };
  useWindowEvent("keydown", ({ key }) => key === "Escape" && finish());
  /** Makes an element the target of a change, by a click, a key or a drop. */
  const target = (move: Move): HTMLAttributes<HTMLElement> => ({
    onClick: () => apply(move),
    onPointerEnter: () => setPointed(move),
    onFocus: () => setPointed(move),
    onDragEnter: () => setPointed(move),
    onDragOver: (event: DragEvent) => event.preventDefault(),
    onDrop: (event: DragEvent) => {
      event.preventDefault();
      void apply(move);
    },
  });

  const takeFocus = (button: HTMLElement | null): void => {
    button?.focus();
    if (button) setFocus(focus && { name: focus.name });
  };

  const drawMember = (group: ShownGroup, at: number): ReactNode => {
    const member = group.members[at];
    const { name, isLocked } = member;
    const isTarget = chosen !== undefined && group !== home;
    const tone = isTarget && judged?.chosen === chosen ? judged.tones.get(name) : undefined;
    const hasFocus = group.members.some((other) => other.name === focus?.name);
    return (
      <li key={name} onFocus={() => setFocus({ name })}>
        <button
          type="button"
          ref={focus?.isDue && focus.name === name ? takeFocus : undefined}
          tabIndex={(hasFocus ? name === focus?.name : at === 0) ? 0 : -1}
          aria-pressed={name === chosen}
          title={detail === "names" ? undefined : describeMember(member, view)}
          data-changed={changed.has(name) || undefined}
          draggable
          onDragStart={({ dataTransfer }) => {
            dataTransfer.setData("text/plain", name);
            choose(name);
          }}
          onDragEnd={() => choose(undefined)}
          onClick={() => choose(name === chosen ? undefined : name)}
          {...(isTarget && target({ item: chosen, other: name }))}
        >
          <span className="name">{name}</span>
          {isLocked && <Lock size={13} />}
          {tone === "yes" && <CircleCheck size={14} data-tone={tone} />}
          {tone === "no" && <CircleAlert size={14} data-tone={tone} />}
          {detail !== "names" && <Marks member={member} view={view} />}
        </button>
      </li>
    );
  };
  return (
    <>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only passes the focus on among the buttons inside. */}
      <div
        className="split"
        data-marked={(detail !== "names" && view.marks.length + scoreNames.length > 1) || undefined}
        onKeyDown={moveFocus}
      >
        {positions.map((at) => {
          const group = groups[at];
          const { name, label, size, members, scores } = group;
          const isTarget = chosen !== undefined && group !== home && name !== undefined;
          return (
            <section key={at} aria-label={label} data-out={name === undefined || undefined} data-list>
              <header>
                <h3>{label}</h3>
                {isTarget ? (
                  <button
                    type="button"
                    className="move-here"
                    tabIndex={size === 0 ? 0 : -1}
                    {...target({ item: chosen, to: name })}
                  >
                    Move here
                  </button>
                ) : (
                  <span className="soft">{formatThousands(size)}</span>
                )}
                {detail !== "names" && scores.length > 0 && (
                  <small>
                    {detail === "total" ? "Total" : "Average"} {scores.map((score) => score[detail]).join(" · ")}
                  </small>
                )}
              </header>
              <ul>{[...members.keys()].map((member) => drawMember(group, member))}</ul>
              {members.length < size && (
                <p className="soft">and {formatThousands(size - members.length)} more, in a download or a copy</p>
              )}
            </section>
          );
        })}
      </div>
      {pager}
      {(view.marks.length + scoreNames.length > 0 ||
        groups.some(({ members }) => members.some(({ wishes, choice }) => wishes ?? choice))) && (
        <div className="verdict-head">
          {detail !== "names" && <Legend view={view} />}
          <SelectField aria-label="Show" size="xs" value={detail} choices={DETAILS} onChange={setDetail} />
        </div>
      )}
      {home && chosen !== undefined && (
        <ChoiceBar name={chosen} group={home} move={pointed} setup={setup} onDone={finish} />
      )}
    </>
  );
}
