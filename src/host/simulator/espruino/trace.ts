import { relative } from "node:path"

/** The lines in which Espruino says that it has no variables left. */
export const OUT_OF_MEMORY = /Out of Memory|interpreter error: .*\bMEMORY/

/** "file:line: ". Espruino counts lines from each function's start, but its traces quote them. */
export function locate(file: string, program: string, stack = ""): string {
    const lines = program.split("\n")
    for (const [, quoted] of String(stack).matchAll(/^\s+at .*\n(.*)/gm)) {
        const text = quoted.replace(/^\.\.\.|\.\.\.$/g, "").trim()
        const index = text ? lines.findIndex(line => line.includes(text)) : -1
        if (index >= 0) return `${relative(".", file)}:${index + 1}: `
    }
    // Some builds quote nothing. Then only a line outside all functions is known.
    const outermost = /at (?:eval \(|boot code \(boot code)(:\d+):/.exec(String(stack))?.[1] ?? ""
    return `${relative(".", file)}${outermost}: `
}
