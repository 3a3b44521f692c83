import { readFileSync } from "node:fs";

/** The ```js blocks of a Markdown file, each with the output that its `// →` comments promise. */
export function examplesIn(file: string) {
  return [...readFileSync(file, "utf8").matchAll(/^```js\n([\s\S]*?)^```$/gm)].map(([, code]) => ({
    code,
    expected: [...code.matchAll(/\/\/ → ?(.*)$/gm)].map(([, line]) => `${line}\n`).join(""),
  }));
}

/**
 * The commands in the ```sh and ```console blocks of a Markdown file. Each has the exit code that an `# exit` comment or
 * a proven no promises and, in a console block, the output that is shown.
 */
export function commandsIn(file: string): { line: string; code: number; shown?: string }[] {
  return [...readFileSync(file, "utf8").matchAll(/^```(sh|console)\n([\s\S]*?)^```$/gm)].flatMap(([, kind, block]) =>
    [...block.matchAll(kind === "sh" ? /^([^#\n].*)\n/gm : /^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, line, shown]) => {
      const code = shown?.startsWith("Impossible:") ? 1 : Number(/# exit (\d+)$/.exec(line)?.[1] ?? 0);
      return { line, code, shown };
    }),
  );
}
