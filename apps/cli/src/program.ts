import { InputError } from "@fairdim/model";
import { capitalised, printable, worded } from "@fairdim/model/internal";
import { Command, CommanderError } from "commander";
import { EXIT, type ExitCode } from "./exit-codes.js";
import { FLAGS } from "./flag-advice.js";
import { addHelpPage, type HelpPage } from "./help.js";
import { onExtraWords, onUnknownFlag } from "./hints.js";
import { flush, print, warn } from "./streams.js";

/** Set by the build. */
declare const VERSION: string;

/** One command of the program. `Flags` are its options, as commander names them. */
export interface Subcommand<Flags = never> {
  name: string;
  help: HelpPage;
  /** Adds the description, arguments and flags. */
  define(command: Command): void;
  /** Does the work. It throws an `InputError` for bad input. Import what is heavy here, so that other commands start fast. */
  run(operands: string[], flags: Flags, allCommands: () => Command[]): Promise<ExitCode>;
}

const EXIT_CODES = `
Exit codes: 0 done or passed, 1 a proven no or a failed check, 2 bad input, 3 undecided within the limits.`;

const MAIN_PAGE: HelpPage = {
  docs: "flags",
  examples: [
    "solve machines.csv --agents 4",
    "group players.xlsx --groups red,blue --out teams.xlsx",
    "rebalance shards.csv --from-column server",
    "settle estate.xlsx --agents north,south",
  ],
};

function reportCrash(error: unknown): ExitCode {
  const details = error instanceof Error ? (error.stack ?? error.message) : String(error);
  warn("fairdim failed unexpectedly. This is a bug, and says nothing about whether a fair division exists.");
  warn(details.split("\n").map(printable).join("\n"));
  return EXIT.crash;
}

function define(command: Command, subcommand: Subcommand): Command {
  subcommand.define(command);
  addHelpPage(command, subcommand.help);
  return command;
}

/** What is wrong with a command line, and what was probably meant. */
function onMistake(error: CommanderError, command: Command, allCommands: () => Command[]): string {
  if (error.code === "commander.unknownOption" && command.parent) return onUnknownFlag(command, allCommands());
  const hint = error.code === "commander.excessArguments" && onExtraWords(command, process.argv);
  const message = hint || error.message.replace(/^error: /, "").replace(/\n\((Did you .*)\)$/, ". $1");
  return `${capitalised(message)}${/[.?]$/.test(message) ? "" : "."}`;
}

async function dispatch(subcommands: readonly Subcommand[]): Promise<ExitCode> {
  let code: ExitCode = EXIT.crash;
  const allCommands = (): Command[] => subcommands.map((one) => define(new Command(one.name), one));
  const program = new Command("fairdim")
    .description("Divide indivisible things fairly when they matter in several ways at once, with proof.")
    .version(VERSION)
    .addHelpText("after", EXIT_CODES)
    .configureOutput({ writeOut: print, outputError: () => {} })
    .exitOverride()
    .hook("preSubcommand", (_, command) => {
      current = command;
    });
  let current: Command = program;
  addHelpPage(program, MAIN_PAGE);
  // Only help and mistakes need the flags of every command.
  const named = subcommands.filter(({ name }) => name === process.argv[2]);
  for (const subcommand of named.length > 0 ? named : subcommands) {
    const command = define(program.command(subcommand.name), subcommand);
    command.action(async () => {
      // Where there is one --out, it takes the place of standard output, so "-" is the same as none.
      if (command.getOptionValue("out") === "-") command.setOptionValue("out", undefined);
      code = await subcommand.run(command.args, command.opts() as never, allCommands);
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
      const help = `fairdim ${current.parent ? `${current.name()} ` : ""}--help`;
      warn(`${printable(onMistake(error, current, allCommands))} See ${help}.`);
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
