import { type HTMLAttributes, type ReactNode, useId } from "react";

interface Props extends Pick<HTMLAttributes<HTMLElement>, "onKeyDown"> {
  title: string;
  /** A sentence on how to read it. */
  lead?: ReactNode;
  tools?: ReactNode;
  children: ReactNode;
}

export function Card({ title, lead, tools, children, onKeyDown }: Props): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id} onKeyDown={onKeyDown}>
      <div className="card-head">
        <div>
          <h2 id={id}>{title}</h2>
          {lead && <p className="soft">{lead}</p>}
        </div>
        {tools && <div className="actions">{tools}</div>}
      </div>
      {children}
    </section>
  );
}

/** Sentences as a list. They may repeat. */
export function Sentences({
  of,
  className = "sentences",
}: {
  of: readonly ReactNode[];
  className?: string;
}): ReactNode {
  if (of.length === 0) return null;
  return (
    <ul className={className}>
      {[...of.entries()].map(([at, sentence]) => (
        <li key={at}>{sentence}</li>
      ))}
    </ul>
  );
}
