import { ArrowRight, FolderOpen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { PAGE_NAMES, PAGES } from "./jobs/pages.js";
import { openFile } from "./store/client.js";
import { DropTarget, FileChooser } from "./ui/file-input.js";
import { PageLink } from "./ui/page-link.js";
import { Tool } from "./ui/tool.js";
import { isProjectFile } from "./work/work.js";

/** The choice of jobs, which someone with no saved work sees first. */
export function Start(): ReactNode {
  const [file, setFile] = useState<File>();
  // A project file says what it is for.
  const take = async (given: File): Promise<void> =>
    (await isProjectFile(given)) ? openFile("groups", given) : setFile(given);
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
                onFollow={file && page !== "explore" ? () => openFile(page, file) : undefined}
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
      <FileChooser label="Project file" onFile={take}>
        {(props) => (
          <Tool {...props} size="sm" icon={FolderOpen}>
            Open a project file or a table
          </Tool>
        )}
      </FileChooser>
      <DropTarget onFile={take} />
    </div>
  );
}
