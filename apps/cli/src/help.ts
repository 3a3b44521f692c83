import { type Command, CommanderError, type Option } from "commander";
import { wrap } from "./text-layout.js";

/** What a command's help has besides its flags. */
export interface HelpPage {
  /** Command lines, without the program's name. */
  examples: string[];
  /** The page of the manual, in docs/reference. */
  docs: string;
  /** The flags that most users need, in order. If it is given, `--help` describes these and only names the others. */
  common?: string;
}

const WIDTH = 100;

/** The examples, and the path of the manual's page, which is installed with the command. */
function helpFooter({ examples, docs }: HelpPage): string {
  const page = new URL(`../../../docs/reference/${docs}.md`, import.meta.url);
  const lines = examples.map((line) => `  fairdim ${line}`).join("\n");
  return `\nExamples:\n${lines}\n\nManual: ${process.getBuiltinModule("node:url").fileURLToPath(page)}`;
}

/** The flags' names alone, with a line for each heading. */
function namesByHeading(options: Option[]): string {
  const headings = [...new Set(options.map(({ helpGroupHeading }) => helpGroupHeading))];
  const lines = headings.flatMap((heading) => {
    const names = options.filter(({ helpGroupHeading }) => helpGroupHeading === heading).map(({ long }) => long);
    return wrap(`${heading} ${names.join(" ")}`, Math.min(WIDTH, process.stdout.columns || WIDTH) - 4);
  });
  return lines.map((line) => `${line.startsWith("--") ? "    " : "  "}${line}`).join("\n");
}

/** Call it once the command has all its flags. */
export function addHelpPage(command: Command, page: HelpPage): void {
  if (page.common) {
    const flags = command.options.filter(({ hidden }) => !hidden);
    const common = page.common.split(" ").flatMap((name) => flags.filter((flag) => flag.name() === name));
    const others = flags.filter((flag) => !common.includes(flag));
    let isShort = true;
    command
      .configureHelp({
        visibleOptions: () => common,
        groupItems: (_, shown) => new Map(shown.length > 0 ? [["Common flags:", shown]] : []),
      })
      .addHelpText("after", () =>
        isShort ? `\nMore flags, which --help-all describes:\n${namesByHeading(others)}` : "",
      )
      .option("--help-all", "describe every flag")
      .on("option:help-all", () => {
        isShort = false;
        command.configureHelp({}).outputHelp();
        throw new CommanderError(0, "commander.helpDisplayed", "");
      });
  }
  command.addHelpText("after", () => helpFooter(page));
}
