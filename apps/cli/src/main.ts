import { appCommand } from "./commands/app.js";
import { batchCommand } from "./commands/batch.js";
import { checkCommand } from "./commands/check.js";
import { completionCommand } from "./commands/completion.js";
import { crossCheckCommand } from "./commands/cross-check.js";
import { exportCommand } from "./commands/export.js";
import { gadgetCommand } from "./commands/gadget.js";
import { generateCommand } from "./commands/generate.js";
import { groupCommand } from "./commands/group.js";
import { huntCommand } from "./commands/hunt.js";
import { importCommand } from "./commands/import.js";
import { rebalanceCommand } from "./commands/rebalance.js";
import { settleCommand } from "./commands/settle.js";
import { solveCommand } from "./commands/solve.js";
import { run } from "./program.js";

void run([
  solveCommand,
  groupCommand,
  rebalanceCommand,
  settleCommand,
  checkCommand,
  appCommand,
  exportCommand,
  importCommand,
  crossCheckCommand,
  batchCommand,
  huntCommand,
  gadgetCommand,
  generateCommand,
  completionCommand,
]);
