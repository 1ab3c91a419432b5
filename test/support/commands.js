// The commands' own functions, in this process, which spares each case the start of another.

import { mock } from "node:test"
import { runCommand } from "../../dist/host/cli/command.js"
import { simCommand } from "../../dist/host/cli/sim-target.js"
import { traceCommand } from "../../dist/host/cli/trace.js"
import { ROOT } from "./programs.js"

/** Runs `task` in a folder, with these variables set. Gives what it printed, and its error. */
export async function inFolder(folder, task, env = {}) {
    const ownEnv = { ...process.env }
    let printed = ""
    const streams = { stdout: "", stderr: "" }
    const mocks = Object.keys(streams).map(name => {
        const stream = process[name]
        const write = stream.write.bind(stream)
        return mock.method(stream, "write", (text, ...rest) => {
            // The test runner's own messages are bytes.
            if (typeof text !== "string") return write(text, ...rest)
            printed += text
            streams[name] += text
            return true
        })
    })
    Object.assign(process.env, env)
    process.chdir(folder)
    try {
        await task()
        return { printed, ...streams }
    } catch (error) {
        return { printed, ...streams, error }
    } finally {
        process.chdir(ROOT)
        for (const name of Object.keys(env)) delete process.env[name]
        Object.assign(process.env, ownEnv)
        for (const each of mocks) each.mock.restore()
    }
}

/** `midpoint NAME ...args` in a folder. */
export async function command(folder, [name, ...args], env) {
    const module = await import(`../../dist/host/cli/${name}.js`)
    const run = () => module[`${name}Command`]().exitOverride().parseAsync(args, { from: "user" })
    return inFolder(folder, run, env)
}

/** `midpoint sim` or `midpoint trace` to its end. Gives the same as `midpoint` in programs.js. */
export async function midpointHere([name, ...args], { cwd = ROOT } = {}) {
    const parser = { sim: simCommand, trace: traceCommand }[name]().exitOverride()
    const { argv, exitCode } = process
    const listeners = process.stdout.listeners("error")
    process.argv = [...argv.slice(0, 2), ...args]
    process.exitCode = 0
    const { stdout, stderr, error } = await inFolder(cwd, () => runCommand(parser))
    const status = error ? error.exitCode : process.exitCode
    Object.assign(process, { argv, exitCode })
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.removeAllListeners(signal)
    for (const added of process.stdout.listeners("error").slice(listeners.length))
        process.stdout.off("error", added)
    if (status === undefined) throw error
    return { status, stdout, stderr }
}
