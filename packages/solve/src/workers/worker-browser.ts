import { expose } from "comlink";
import { HostTable } from "./host-table.js";

expose(new HostTable());
