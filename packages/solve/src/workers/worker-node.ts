import { type MessagePort, parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { EngineHost } from "./engine-host.js";
import { portEndpoint } from "./port-endpoint.js";

expose(new EngineHost(), portEndpoint(parentPort as MessagePort));
