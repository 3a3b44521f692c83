import { expose } from "comlink";
import { leaveWorkersToThePage } from "../workers/nested.js";
import { Store } from "./store.js";

leaveWorkersToThePage();
expose(new Store());
