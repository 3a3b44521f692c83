import { ActionIcon, Button, Loader, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { useDisclosure, useWindowEvent } from "@mantine/hooks";
import { Moon, Sun } from "lucide-react";
import { lazy, type MouseEvent, type ReactNode, Suspense, useState } from "react";
import { Divide } from "./divide/divide.js";
import { Help } from "./help.js";
import { useStore } from "./store/client.js";
import { Callout } from "./ui/callout.js";

const Explore = lazy(() => import("./explore/explore.js"));

type Page = "Divide" | "Explore";

/** The page is in the query, because the fragment belongs to shared links and a static host knows only one path. */
function pageInAddress(): Page {
  return new URLSearchParams(location.search).has("explore") ? "Explore" : "Divide";
}

function addressOf(page: Page): string {
  return `${location.pathname}${page === "Explore" ? "?explore" : ""}${location.hash}`;
}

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
  const { view, busy, failure } = useStore();
  const [page, setPage] = useState(pageInAddress);
  const [helpOpen, help] = useDisclosure();
  useWindowEvent("popstate", () => setPage(pageInAddress()));
  const go = (next: Page): void => {
    if (next !== page) history.pushState(null, "", addressOf(next));
    setPage(next);
  };
  const follow = (event: MouseEvent, next: Page): void => {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    go(next);
  };
  const waiting = <Loader className="waiting" size="sm" role="status" aria-label="Loading" />;
  return (
    <>
      <header className="masthead">
        <span className="brand">
          <img src="./icon.svg" alt="" width={26} height={26} />
          <span>fairdim</span>
        </span>
        <nav aria-label="Pages">
          {(["Divide", "Explore"] as const).map((name) => (
            <a
              key={name}
              href={addressOf(name)}
              aria-current={name === page ? "page" : undefined}
              onClick={(event) => follow(event, name)}
            >
              {name}
            </a>
          ))}
        </nav>
        <Button variant="subtle" color="gray" size="compact-sm" className="quiet" onClick={help.open}>
          Help
        </Button>
        <SchemeToggle />
      </header>
      <main aria-busy={busy}>
        {failure && (
          <Callout tone="no" title="The app has stopped working">
            <p>{failure} Reload the page. Your saved work is still there.</p>
          </Callout>
        )}
        {page === "Explore" ? (
          <Suspense fallback={waiting}>
            <Explore onDivide={() => go("Divide")} />
          </Suspense>
        ) : view ? (
          <Divide view={view} busy={busy} />
        ) : (
          !failure && waiting
        )}
      </main>
      <Help opened={helpOpen} onClose={help.close} />
    </>
  );
}
