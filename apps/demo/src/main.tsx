import "@mantine/core/styles.layer.css";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/settings.css";
import "./styles/verdict.css";
import "./styles/charts.css";
import "./styles/grids.css";
import "./styles/bundles.css";
import "./styles/start.css";
import "./styles/groups.css";
import "./styles/values.css";
import "./styles/explore.css";
import "./styles/print.css";
import { MantineProvider } from "@mantine/core";
import { createRoot } from "react-dom/client";
import { App } from "./app.js";
import { keepForOffline } from "./offline.js";
import { startStore } from "./store/client.js";
import { Boundary } from "./ui/boundary.js";
import { THEME } from "./ui/theme.js";

startStore();
keepForOffline();
createRoot(document.getElementById("root") as HTMLElement).render(
  <MantineProvider theme={THEME} defaultColorScheme="auto">
    <Boundary>
      <App />
    </Boundary>
  </MantineProvider>,
);
