import { spawn } from "node:child_process"

export interface ToolResult {
    succeeded: boolean
    /** Both output streams together. */
    printed: string
    stderr: string
}

/**
 * Runs a program without a shell. One that cannot be started has failed like any other.
 * `echo` passes its standard output on as it comes.
 */
export function runTool(
    [command, ...args]: string[],
    { echo = false, env = {} } = {},
): Promise<ToolResult> {
    return new Promise(resolve => {
        const tool = spawn(command, args, {
            stdio: ["ignore", "pipe", "pipe"],
            env: { ...process.env, ...env },
        })
        let [printed, stderr] = ["", ""]
        tool.stdout.setEncoding("utf8").on("data", text => {
            printed += text
            if (echo) process.stdout.write(text)
        })
        tool.stderr.setEncoding("utf8").on("data", text => {
            printed += text
            stderr += text
        })
        tool.on("error", error => resolve({ succeeded: false, printed: error.message, stderr }))
        tool.on("close", status => resolve({ succeeded: status === 0, printed, stderr }))
    })
}
