import { counted } from "@fairdim/model/internal";
import { useVirtualizer } from "@tanstack/react-virtual";
import { GripVertical, Pin } from "lucide-react";
import { type DragEvent, type KeyboardEvent, type ReactNode, useId, useMemo, useRef, useState } from "react";
import { send, shown, store } from "../../../store/client.js";
import { type BundleItem, type DivisionView, VALUES_SHOWN } from "../../../store/view.js";
import { afterKey, clamp } from "../../../ui/arrow-keys.js";
import { useRemote } from "../../../ui/use-remote.js";
import { blocksAround, rangeWithActive } from "../../../ui/virtual.js";

const ROW_HEIGHT = 32;
/** The half row shows that the list goes on. */
const ROWS_IN_SIGHT = 8.5;

/** An item in the hand, and the position of the agent who has it. */
export interface Held {
  item: BundleItem;
  holder: number;
}

interface Props {
  division: DivisionView;
  agent: number;
  query: string;
  dragged?: Held;
  onDrag(held: Held | undefined): void;
  onChoose(held: Held): void;
}

/** One agent's items. The list is one tab stop, and draws only the rows in sight. */
export function Bundle({ division, agent, query, dragged, onDrag, onChoose }: Props): ReactNode {
  const { name, label, itemCount, holdings, sentence } = division.agents[agent];
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [wanted, setActive] = useState(0);
  const [hovered, setHovered] = useState(false);
  const [matches, setMatches] = useState(itemCount);
  const total = query === "" ? itemCount : matches;
  const active = clamp(wanted, total);
  const rows = useVirtualizer({
    count: total,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    useFlushSync: false,
    rangeExtractor: useMemo(() => rangeWithActive(active), [active]),
  });
  const drawn = rows.getVirtualItems();
  const [from, to] = blocksAround(rows.range, 40);
  const fetched = useRemote(() => shown.bundle(agent, query, from, to), [division.id, agent, query, from, to]);
  if (fetched && fetched.total !== matches) setMatches(fetched.total);
  const itemAt = (index: number): BundleItem | undefined => fetched?.items[index - fetched.from];

  const press = (event: KeyboardEvent): void => {
    const next = afterKey(event.key, active, total);
    const item = itemAt(active);
    if (next !== undefined) {
      setActive(next);
      rows.scrollToIndex(next);
    } else if (item && (event.key === "Enter" || event.key === " ")) onChoose({ item, holder: agent });
    else return;
    event.preventDefault();
  };
  const accepts = dragged !== undefined && dragged.holder !== agent;
  const hover = (event: DragEvent): void => {
    if (!accepts) return;
    event.preventDefault();
    setHovered(true);
  };
  const drop = (event: DragEvent): void => {
    setHovered(false);
    if (!accepts) return;
    event.preventDefault();
    onDrag(undefined);
    void send(store.move({ item: dragged.item.name, to: name, pinned: dragged.item.pin !== undefined }));
  };
  return (
    <section
      className="bundle"
      aria-labelledby={id}
      data-target={(accepts && hovered) || undefined}
      onDragOver={hover}
      onDragLeave={() => setHovered(false)}
      onDrop={drop}
    >
      <div className="bundle-head">
        <h3 id={id}>{label}</h3>
        <span className="soft">
          {query === "" ? counted(itemCount, "item") : `${total} of ${counted(itemCount, "item")}`}
        </span>
      </div>
      <div className="item labels" aria-hidden="true">
        <span className="name">Item</span>
        {[...holdings.slice(0, VALUES_SHOWN).entries()].map(([at, holding]) => (
          <span key={at} title={holding.label}>
            {holding.label}
          </span>
        ))}
      </div>
      {total === 0 && <p className="soft empty">{itemCount === 0 ? "Nothing" : "No such item"}</p>}
      <div
        ref={scroller}
        className="items"
        role="listbox"
        hidden={total === 0}
        style={{ height: Math.min(total, ROWS_IN_SIGHT) * ROW_HEIGHT }}
        tabIndex={0}
        aria-label={`Items of ${label}`}
        aria-activedescendant={itemAt(active) && drawn.length > 0 ? `${id}-${active}` : undefined}
        onKeyDown={press}
      >
        <div style={{ height: rows.getTotalSize() }}>
          {drawn.map(({ index, start }) => {
            const item = itemAt(index);
            if (!item) return null;
            return (
              // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the list has the focus and takes the keys.
              <div
                key={index}
                id={`${id}-${index}`}
                className="item"
                role="option"
                aria-selected={index === active}
                aria-posinset={index + 1}
                aria-setsize={total}
                style={{ top: start, height: ROW_HEIGHT }}
                draggable
                onDragStart={(event) => {
                  event.dataTransfer.setData("text/plain", item.name);
                  event.dataTransfer.effectAllowed = "move";
                  onDrag({ item, holder: agent });
                }}
                onDragEnd={() => onDrag(undefined)}
                onClick={() => {
                  setActive(index);
                  onChoose({ item, holder: agent });
                }}
              >
                {item.pin ? (
                  <Pin size={14} className="pin" role="img" aria-label="pinned" />
                ) : (
                  <GripVertical size={14} />
                )}
                <span className="name" title={item.name}>
                  {item.name}
                </span>
                {[...item.values.entries()].map(([at, value]) => (
                  <span key={at}>{value}</span>
                ))}
              </div>
            );
          })}
        </div>
      </div>
      {sentence && <p className="soft">{sentence}</p>}
    </section>
  );
}
