// Writes docs/reference/flags.md from the built command's own help. `npm run update-flags` runs it.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const COMMAND = fileURLToPath(new URL("../apps/cli/dist/fairdim.js", import.meta.url));
export const PAGE = fileURLToPath(new URL("../docs/reference/flags.md", import.meta.url));

const INTRODUCTION = `# Flags

\`npm run update-flags\` writes this page from the command's own help. Shared flags are listed once.
\`fairdim COMMAND --help\` says which of them a command takes, and words them for that command.

\`fairdim completion bash\`, \`zsh\` or \`fish\` prints a script for tab completion.`;

function helpOf(...args) {
  return execFileSync(process.execPath, [COMMAND, ...args], { encoding: "utf8" }).replace(/\n {4,}/g, " ");
}

/** A command's flags, each with the heading that it stands under. */
function flagsOf(command) {
  const short = helpOf(command, "--help");
  const help = short.includes("--help-all") ? helpOf(command, "--help-all") : short;
  return help.split("\n\n").flatMap((block) =>
    [...block.matchAll(/^ {2}(?:-\w, )?(--(?!help)\S+(?: <\S+>)?) {2,}(.*)$/gm)].map(([, usage, meaning]) => {
      return { command, heading: block.split(":\n")[0], usage, meaning };
    }),
  );
}

export function flagReference() {
  const commands = [...helpOf("--help").matchAll(/^ {2}([a-z-]+) \[options\]/gm)].map(([, name]) => name);
  const flags = commands.flatMap(flagsOf);
  const [shared, own] = [new Map(), new Map()];
  for (const flag of flags) {
    const uses = flags.filter(({ usage }) => usage === flag.usage);
    // The shared flags are those of the first command, solve, that others take too.
    const isShared = uses.length > 1 && uses[0].command === commands[0];
    if (isShared && uses[0] !== flag) continue;
    const [sections, title] = isShared ? [shared, flag.heading] : [own, `\`${flag.command}\``];
    const line = `- \`${flag.usage}\`: ${flag.meaning}`;
    sections.set(title, [...(sections.get(title) ?? []), line]);
  }
  const written = (sections) => [...sections].map(([title, lines]) => `### ${title}\n\n${lines.join("\n")}`);
  return `${[INTRODUCTION, "## Shared flags", ...written(shared), "## Each command's own", ...written(own)].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, flagReference());
