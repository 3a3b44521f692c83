import { formatThousands } from "@fairdim/io/internal";
import { Check, X } from "lucide-react";
import type { ReactNode } from "react";
import { configureReading, queries } from "../../store/client.js";
import type { View } from "../../store/view.js";
import { Card } from "../../ui/card.js";
import { usePages } from "../../ui/pager.js";
import { Tool } from "../../ui/tool.js";
import { useRemote } from "../../ui/use-remote.js";

const PAGE = 120;

export function Attendance({ view: { setup, revision, itemCount } }: { view: View }): ReactNode {
  const absent = setup.read.absent ?? [];
  const [[first = 0], pager] = usePages(itemCount, PAGE, "people");
  const names = useRemote(() => queries.items(first, first + PAGE), [revision, first]) ?? [];
  const set = (next: readonly string[]): void => configureReading({ absent: next.length > 0 ? next : undefined });
  if (itemCount === 0) return null;
  return (
    <Card title="Who is here" lead="Switch off those who are absent." tools={pager}>
      <div className="attendance">
        {names.map((name) => {
          const isHere = !absent.includes(name);
          return (
            <button
              key={name}
              type="button"
              role="switch"
              aria-checked={isHere}
              onClick={() => set(isHere ? [...absent, name] : absent.filter((other) => other !== name))}
            >
              {isHere ? <Check size={14} /> : <X size={14} />}
              {name}
            </button>
          );
        })}
      </div>
      {absent.length > 0 && (
        <div className="actions footnote">
          <span className="soft">{formatThousands(absent.length)} absent</span>
          <Tool onClick={() => set([])}> Switch all on </Tool>
        </div>
      )}
    </Card>
  );
}
