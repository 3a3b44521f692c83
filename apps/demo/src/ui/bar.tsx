import type { ReactNode } from "react";

interface Props {
  /** The bar's ends and the upright line, each from 0 to 1. */
  from?: number;
  to: number;
  mark: number;
  className?: string;
}

/** A bar on its track. The figures stand beside it, so it is hidden from a screen reader. */
export function Bar({ from = 0, to, mark, className = "bar" }: Props): ReactNode {
  return (
    <svg viewBox="0 0 100 14" preserveAspectRatio="none" aria-hidden="true">
      <rect y={3} width={100} height={8} className="track" />
      <rect x={100 * Math.min(from, to)} y={3} width={100 * Math.abs(to - from)} height={8} className={className} />
      <line x1={100 * mark} x2={100 * mark} y2={14} className="due" />
    </svg>
  );
}
