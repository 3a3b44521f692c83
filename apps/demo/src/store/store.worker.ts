import { expose } from "comlink";
import { Store } from "./store.js";

expose(new Store());
