import { Argument, type Command, Help, type Option } from "commander";
import { EXIT } from "../exit-codes.js";
import { choicesOf } from "../flag-values.js";
import type { Subcommand } from "../program.js";
import { print } from "../streams.js";

function flagsOf(command: Command): Option[] {
  return new Help().visibleOptions(command);
}

/** The words that a command takes as its first argument. Without any, the shell offers files. */
function operandsOf({ registeredArguments: [first] }: Command): string {
  return first?.argChoices?.join(" ") ?? "";
}

/** A description's first clause, without the characters that a shell or its completion would act on. */
function brief(text: string): string {
  return text
    .split(/[;:]| \(/)[0]
    .replaceAll("'", "’")
    .replace(/["$`\\[\]]/g, "");
}

function bash(commands: Command[]): string {
  const cases = commands.flatMap((command) => {
    const [name, flags] = [command.name(), flagsOf(command)];
    const chosen = flags.filter((flag) => choicesOf(flag).length > 0);
    return [
      ...chosen.map((flag) => `"${name} ${flag.long} "*) words="${choicesOf(flag).join(" ")}" ;;`),
      `"${name} "*" -"*) words="${flags.map(({ long }) => long).join(" ")}" ;;`,
      `"${name} ${name} "*) words="${operandsOf(command)}" ;;`,
    ];
  });
  return `_fairdim() {
  local words="" word="\${COMP_WORDS[COMP_CWORD]}"
  if ((COMP_CWORD == 1)); then words="${commands.map((command) => command.name()).join(" ")}"; fi
  case "\${COMP_WORDS[1]} \${COMP_WORDS[COMP_CWORD-1]} $word" in
    ${cases.join("\n    ")}
  esac
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _fairdim fairdim
`;
}

function zsh(commands: Command[]): string {
  const action = (words: string): string => (words ? `(${words})` : "_files");
  const cases = commands.map((command) => {
    const flags = flagsOf(command).map((flag) => {
      const value = flag.required ? `:value:${action(choicesOf(flag).join(" "))}` : "";
      return `'*${flag.long}[${brief(flag.description)}]${value}'`;
    });
    return `${command.name()}) _arguments ${flags.join(" ")} '*:argument:${action(operandsOf(command))}' ;;`;
  });
  return `#compdef fairdim
_fairdim() {
  local -a names=(${commands.map((command) => `'${command.name()}:${brief(command.summary())}'`).join(" ")})
  if ((CURRENT == 2)); then _describe command names; return; fi
  shift words; ((CURRENT--))
  case $words[1] in
    ${cases.join("\n    ")}
  esac
}
if [[ $funcstack[1] == _fairdim ]]; then _fairdim "$@"; else compdef _fairdim fairdim; fi
`;
}

function fish(commands: Command[]): string {
  const lines = commands.flatMap((command) => {
    const within = `-n '__fish_seen_subcommand_from ${command.name()}'`;
    const flags = flagsOf(command).map((flag) => {
      const value = choicesOf(flag).length > 0 ? ` -xa '${choicesOf(flag).join(" ")}'` : flag.required ? " -r" : "";
      return `${within} -l ${flag.name()}${value} -d '${brief(flag.description)}'`;
    });
    const operands = operandsOf(command) ? [`${within} -fa '${operandsOf(command)}'`] : [];
    return [`-n __fish_use_subcommand -fa ${command.name()} -d '${brief(command.summary())}'`, ...operands, ...flags];
  });
  return lines.map((line) => `complete -c fairdim ${line}\n`).join("");
}

const SHELLS = { bash, zsh, fish };

export const completionCommand: Subcommand<object> = {
  name: "completion",
  help: {
    docs: "flags",
    examples: [
      "completion bash > ~/.local/share/bash-completion/completions/fairdim",
      'completion zsh > "$fpath[1]/_fairdim"',
      "completion fish > ~/.config/fish/completions/fairdim.fish",
    ],
  },
  define(command) {
    command
      .summary("print a script for tab completion")
      .description("Print a script with which a shell completes fairdim's commands, flags and their values.")
      .addArgument(new Argument("<shell>", "the shell").choices(Object.keys(SHELLS)));
  },

  async run([shell], _, allCommands) {
    print(SHELLS[shell as keyof typeof SHELLS](allCommands()));
    return EXIT.yes;
  },
};
