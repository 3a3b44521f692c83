// Small things that the browser remembers at once, such as what is half typed. Without storage they are forgotten.
import { useState } from "react";

export function recall(key: string): string | undefined {
  try {
    return localStorage.getItem(`fairdim ${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember(key: string, text: string | undefined): void {
  try {
    if (text === undefined) localStorage.removeItem(`fairdim ${key}`);
    else localStorage.setItem(`fairdim ${key}`, text);
  } catch {
    // The page works all the same.
  }
}

/** Text that outlasts Escape and a reload, until `remember(key, undefined)`. */
export function useDraft(key: string, initial = ""): [string, (text: string) => void] {
  const [text, setText] = useState(() => recall(key) ?? initial);
  const change = (next: string): void => {
    setText(next);
    remember(key, next);
  };
  return [text, change];
}
