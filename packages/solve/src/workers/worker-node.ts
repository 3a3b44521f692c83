import { type MessagePort, parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { HostTable } from "./host-table.js";
import { portEndpoint } from "./port-endpoint.js";

// Nobody reads these, so whatever a solver printed would pile up.
process.stdout.write = process.stderr.write = () => true;

expose(new HostTable(), portEndpoint(parentPort as MessagePort));
