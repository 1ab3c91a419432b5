import { spawn } from "node:child_process"

export interface ToolResult {
    succeeded: boolean
    /** Both output streams together. */
    printed: string
}

/** Runs a program without a shell. One that cannot be started has failed like any other. */
export function runTool(
    [command, ...args]: string[],
    { echo = false, env = {} } = {},
): Promise<ToolResult> {
    return new Promise(resolve => {
        const tool = spawn(command, args, {
            stdio: ["ignore", "pipe", "pipe"],
            env: { ...process.env, ...env },
        })
        let printed = ""
        for (const stream of [tool.stdout, tool.stderr]) {
            stream.setEncoding("utf8").on("data", text => {
                printed += text
                if (echo) process.stdout.write(text)
            })
        }
        tool.on("error", error => resolve({ succeeded: false, printed: error.message }))
        tool.on("close", status => resolve({ succeeded: status === 0, printed }))
    })
}
