import { ActionIcon, Loader, Modal, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import { Moon, Sun } from "lucide-react";
import { lazy, type ReactNode, Suspense } from "react";
import { Help } from "./help.js";
import { PAGE_NAMES, PAGES } from "./jobs/pages.js";
import { RecentWork } from "./recent.js";
import { Start } from "./start.js";
import { useStore } from "./store/client.js";
import { Boundary } from "./ui/boundary.js";
import { Callout } from "./ui/callout.js";
import { PageLink } from "./ui/page-link.js";
import { Tool } from "./ui/tool.js";

const Asked = lazy(() => import("./jobs/values/asked.js"));

function SchemeToggle(): ReactNode {
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme("light", { getInitialValueInEffect: false }) === "dark" ? "light" : "dark";
  return (
    <ActionIcon variant="default" size={32} aria-label={`Use the ${other} theme`} onClick={() => setColorScheme(other)}>
      {other === "dark" ? <Moon size={16} /> : <Sun size={16} />}
    </ActionIcon>
  );
}

export function App(): ReactNode {
  const { page, view, busy, failure } = useStore();
  const [helpOpen, help] = useDisclosure();
  const [recentOpen, recent] = useDisclosure();
  const waiting = !failure && <Loader className="waiting" size="sm" role="status" aria-label="Loading" />;
  const isReady = page === "explore" || page === view?.job;
  const Screen = page === "start" ? Start : page === "ask" ? Asked : page && isReady && PAGES[page].Screen;
  return (
    <>
      <header className="masthead">
        <PageLink to="start" className="brand">
          <img src="./icon.svg" alt="" width={26} height={26} />
          <span>fairdim</span>
        </PageLink>
        <nav aria-label="Jobs">
          {PAGE_NAMES.map((name) => (
            <PageLink key={name} to={name} aria-current={name === page ? "page" : undefined}>
              {PAGES[name].tab}
            </PageLink>
          ))}
        </nav>
        <Tool quiet onClick={recent.open}>
          {" "}
          Recent{" "}
        </Tool>
        <Tool quiet onClick={help.open}>
          {" "}
          Help{" "}
        </Tool>
        <SchemeToggle />
      </header>
      <main aria-busy={busy}>
        {failure && (
          <Callout tone="no" title="The app has stopped working">
            <p>{failure} Reload the page. Your saved work is still there.</p>
          </Callout>
        )}
        <Boundary key={page}>
          <Suspense fallback={waiting}>{Screen ? <Screen /> : waiting}</Suspense>
        </Boundary>
      </main>
      <Modal opened={recentOpen} onClose={recent.close} title="Recent work" size="lg">
        <RecentWork onOpen={recent.close} />
      </Modal>
      <Help opened={helpOpen} onClose={help.close} />
    </>
  );
}
