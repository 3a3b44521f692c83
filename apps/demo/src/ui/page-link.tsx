import type { AnchorHTMLAttributes, MouseEvent, ReactNode } from "react";
import { addressOf, type Page } from "../address.js";
import { go } from "../store/client.js";

interface Props extends AnchorHTMLAttributes<HTMLAnchorElement> {
  to: Page;
  /** What to do instead of simply going there. */
  onFollow?(): void;
}

/** A real link, which can be opened in another tab, but does not load the app again in this one. */
export function PageLink({ to, onFollow = () => go(to), ...rest }: Props): ReactNode {
  const follow = (event: MouseEvent): void => {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    onFollow();
  };
  return <a {...rest} href={addressOf(to)} onClick={follow} />;
}
