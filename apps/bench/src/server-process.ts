// One row of the server suite, with a process of its own, which must then end by itself. Argument: the row.
import { SERVER_LOADS } from "./server-loads.js";

console.log(JSON.stringify({ ...(await SERVER_LOADS[process.argv[2]]()), endedAt: Date.now() }));
