import { formatThousands, type NameList } from "@fairdim/io/internal";
import { useWindowEvent } from "@mantine/hooks";
import { type CSSProperties, type ReactNode, useState } from "react";
import { configureReading, send, store } from "../../store/client.js";
import type { GroupsView } from "../../store/view.js";
import { usePages } from "../../ui/pager.js";
import { Tool } from "../../ui/tool.js";

/** The groups. Choosing one name and then another swaps the two. */
export function Split({ groups: all, absent }: { groups: GroupsView["groups"]; absent: readonly string[] }): ReactNode {
  const [positions, pager] = usePages(all.length, 60, "groups");
  const [chosen, setChosen] = useState<string>();
  const from = all.find(({ members }) => chosen !== undefined && members.includes(chosen));
  useWindowEvent("keydown", ({ key }) => key === "Escape" && setChosen(undefined));
  const choose = (name: string, group: NameList): void => {
    const swaps = chosen !== undefined && from !== undefined && group !== from;
    if (swaps) void send(store.swap(chosen, name));
    setChosen(swaps || name === chosen ? undefined : name);
  };
  return (
    <>
      <div className="split" data-choosing={from !== undefined || undefined}>
        {positions.map((at) => {
          const { label, size, members } = all[at];
          return (
            <section key={at} aria-label={label} data-out={all[at].sitsOut}>
              <h3>
                {label} <span className="soft">{formatThousands(size)}</span>
              </h3>
              <ul>
                {members.map((name) => (
                  <li key={name}>
                    <button type="button" aria-pressed={name === chosen} onClick={() => choose(name, all[at])}>
                      {name}
                    </button>
                  </li>
                ))}
              </ul>
              {members.length < size && (
                <p className="soft">and {formatThousands(size - members.length)} more, in a download or a copy</p>
              )}
            </section>
          );
        })}
      </div>
      {pager}
      {from && chosen !== undefined && (
        <div className="change-bar" data-tone="info" role="status">
          <div>
            Choose someone in another group to swap with <strong>{chosen}</strong>.
          </div>
          <div className="actions">
            <Tool onClick={() => configureReading({ absent: [...absent, chosen] })}> Mark as absent </Tool>
            <Tool onClick={() => setChosen(undefined)}> Cancel </Tool>
          </div>
        </div>
      )}
    </>
  );
}

/** The part of a sheet that is safe on A4 and on Letter, in points. */
const SHEET = { width: 510, height: 690 };

/** The number of columns that allows the largest type on one sheet. Sizes are estimated, in units of that type. */
function layoutOf(groups: NameList[]): { columns: number; points: number } {
  const longest = Math.max(...groups.flatMap(({ label, members }) => [label, ...members].map(({ length }) => length)));
  const width = 0.62 * Math.min(longest, 60) + 2;
  const tallest = Math.max(...groups.map(({ members }) => members.length));
  const layouts = Array.from({ length: 12 }, (_, at) => {
    const columns = at + 1;
    // With more columns than groups, each group's names run over several.
    const within = Math.max(1, Math.floor(columns / groups.length));
    const height = Math.ceil(groups.length / columns) * (1.4 * Math.ceil(tallest / within) + 3.6);
    return { columns, points: Math.min(20, SHEET.width / (columns * width), SHEET.height / height) };
  });
  return layouts.reduce((best, layout) => (layout.points > best.points ? layout : best));
}

/** All that is printed: names only, since the sheet may hang where those named can read it. */
export function Printout({ groups: all }: { groups: NameList[] }): ReactNode {
  const { columns, points } = layoutOf(all);
  const style = {
    "--columns": Math.min(columns, all.length),
    "--within": Math.max(1, Math.floor(columns / all.length)),
    fontSize: `${Math.max(6, points)}pt`,
  };
  return (
    <div className="printout" style={style as CSSProperties}>
      {[...all.entries()].map(([at, { label, members, size }]) => (
        <section key={at}>
          <h2>{label}</h2>
          <ul>
            {members.map((name) => (
              <li key={name}>{name}</li>
            ))}
            {members.length < size && <li>and {formatThousands(size - members.length)} more</li>}
          </ul>
        </section>
      ))}
    </div>
  );
}
