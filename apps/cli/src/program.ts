import { InputError } from "@fairdim/model";
import { printable, worded } from "@fairdim/model/internal";
import { Command, CommanderError } from "commander";
import { EXIT, type ExitCode } from "./exit-codes.js";
import { FLAGS } from "./flag-advice.js";
import { flush, print, warn } from "./streams.js";

/** Set by the build. */
declare const VERSION: string;

/** One command of the program. `Flags` are its options, as commander names them. */
export interface Subcommand<Flags = never> {
  name: string;
  /** Adds the description, arguments and flags. */
  define(command: Command): void;
  /** Does the work. It throws an `InputError` for bad input. Import what is heavy here, so that other commands start fast. */
  run(operands: string[], flags: Flags): Promise<ExitCode>;
}

const EPILOGUE = `
Examples:
  fairdim solve machines.csv --agents 4
  fairdim solve estate.xlsx --agents ana,ben --out shares.xlsx
  fairdim check estate.xlsx shares.xlsx
  fairdim group players.xlsx --groups red,blue --out teams.xlsx

Exit codes: 0 done or passed, 1 a proven no or a failed check, 2 bad input, 3 undecided within the limits.`;

function reportCrash(error: unknown): ExitCode {
  const details = error instanceof Error ? (error.stack ?? error.message) : String(error);
  warn("fairdim failed unexpectedly. This is a bug, and says nothing about whether a fair division exists.");
  warn(details.split("\n").map(printable).join("\n"));
  return EXIT.crash;
}

async function dispatch(subcommands: readonly Subcommand[]): Promise<ExitCode> {
  let code: ExitCode = EXIT.crash;
  let help = "fairdim --help";
  const program = new Command("fairdim")
    .description("Divide indivisible things fairly when they matter in several ways at once, with proof.")
    .version(VERSION)
    .addHelpText("after", EPILOGUE)
    .configureOutput({ writeOut: print, outputError: () => {} })
    .exitOverride()
    .hook("preSubcommand", (_, command) => {
      help = `fairdim ${command.name()} --help`;
    });
  // Only help and mistakes need the flags of every command.
  const named = subcommands.filter(({ name }) => name === process.argv[2]);
  for (const subcommand of named.length > 0 ? named : subcommands) {
    const command = program.command(subcommand.name);
    subcommand.define(command);
    command.action(async () => {
      code = await subcommand.run(command.args, command.opts() as never);
    });
  }
  try {
    await program.parseAsync();
    return code;
  } catch (error) {
    if (error instanceof InputError) warn(worded(error, FLAGS).message);
    else if (!(error instanceof CommanderError)) return reportCrash(error);
    else if (error.exitCode === 0) return EXIT.yes;
    else if (error.code !== "commander.help") {
      const message = printable(error.message.replace(/^error: /, "").replace(/\n\((Did you .*)\)$/, ". $1"));
      warn(`${message[0].toUpperCase()}${message.slice(1)}${/[.?]$/.test(message) ? "" : "."} See ${help}.`);
    }
    return EXIT.badInput;
  }
}

/** Runs the command line and ends the process, once all output has been written. */
export async function run(subcommands: readonly Subcommand[]): Promise<never> {
  // Node.js would exit with 1 after an uncaught error, which here means a proven no.
  process.exitCode = EXIT.crash;
  process.on("uncaughtException", (error) => process.exit(reportCrash(error)));
  const code = await dispatch(subcommands);
  process.exit((await flush()) ? code : EXIT.badInput);
}
