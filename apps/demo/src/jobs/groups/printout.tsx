import { formatThousands } from "@fairdim/io/internal";
import type { CSSProperties, ReactNode } from "react";
import type { ShownGroup } from "../../store/view.js";

/** The part of a sheet that is safe on A4 and on Letter, below the title, in points. */
const SHEET = { width: 510, height: 640 };

/** The number of columns that allows the largest type on one sheet. Sizes are estimated, in units of that type. */
function layoutOf(groups: ShownGroup[]): { columns: number; points: number } {
  const longest = Math.max(
    ...groups.flatMap(({ label, members }) => [label, ...members.map(({ name }) => name)].map(({ length }) => length)),
  );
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
export function Printout({ title, groups: all }: { title: string; groups: ShownGroup[] }): ReactNode {
  const { columns, points } = layoutOf(all);
  const style = {
    "--columns": Math.min(columns, all.length),
    "--within": Math.max(1, Math.floor(columns / all.length)),
    fontSize: `${Math.max(6, points)}pt`,
  };
  return (
    <div className="printout" style={style as CSSProperties}>
      <h1>{title}</h1>
      {[...all.entries()].map(([at, { label, members, size }]) => (
        <section key={at}>
          <h2>{label}</h2>
          <ul>
            {members.map(({ name }) => (
              <li key={name}>{name}</li>
            ))}
            {members.length < size && <li>and {formatThousands(size - members.length)} more</li>}
          </ul>
        </section>
      ))}
    </div>
  );
}
