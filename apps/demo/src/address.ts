import { JOBS, type Job } from "./work/work.js";

/** `ask` is where one person enters their values, from a link. */
export type Page = Job | "explore" | "start" | "ask";

const PAGES: readonly Page[] = [...JOBS, "explore", "start"];

/** The page is in the query, because the fragment belongs to links and a static host knows only one path. */
export function pageInAddress(): Page | undefined {
  const query = new URLSearchParams(location.search);
  return PAGES.find((page) => query.has(page));
}

export function addressOf(page: Page): string {
  return `${location.pathname}?${page}`;
}
