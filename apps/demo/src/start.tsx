import { ArrowRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { PAGE_NAMES, PAGES } from "./jobs/pages.js";
import { store } from "./store/client.js";
import { DropTarget } from "./ui/file-input.js";
import { PageLink } from "./ui/page-link.js";

/** The choice of jobs, which someone with no saved work sees first. */
export function Start(): ReactNode {
  const [file, setFile] = useState<File>();
  return (
    <div className="start">
      <h1 aria-live="polite">{file ? `What would you like to do with ${file.name}?` : "What would you like to do?"}</h1>
      <p className="soft">Each begins with a solved example. Nothing that you enter leaves this browser.</p>
      <ul className="jobs">
        {PAGE_NAMES.filter((page) => !file || page !== "explore").map((page) => {
          const { title, pitch, Icon } = PAGES[page];
          return (
            <li key={page}>
              <PageLink
                to={page}
                className="card"
                first={() =>
                  file && page !== "explore" ? store.start(page).then(() => store.openFile(page, file)) : undefined
                }
              >
                <Icon size={24} className="emblem" />
                <div>
                  <h2>{title}</h2>
                  <p className="soft">{pitch}</p>
                </div>
                <ArrowRight size={18} />
              </PageLink>
            </li>
          );
        })}
      </ul>
      <DropTarget onFile={setFile} />
    </div>
  );
}
