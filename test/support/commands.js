// The commands' own functions, in this process, which spares each case the loading of the compiler.

import { mock } from "node:test"
import { ROOT } from "./programs.js"

/** Runs `task` in a folder, with these variables set. Gives what it printed, and its error. */
export async function inFolder(folder, task, env = {}) {
    const ownEnv = { ...process.env }
    let printed = ""
    const mocks = [process.stdout, process.stderr].map(stream => {
        const write = stream.write.bind(stream)
        return mock.method(stream, "write", (text, ...rest) => {
            // The test runner's own messages are bytes.
            if (typeof text !== "string") return write(text, ...rest)
            printed += text
            return true
        })
    })
    Object.assign(process.env, env)
    process.chdir(folder)
    try {
        await task()
        return { printed }
    } catch (error) {
        return { printed, error }
    } finally {
        process.chdir(ROOT)
        for (const name of Object.keys(env)) delete process.env[name]
        Object.assign(process.env, ownEnv)
        for (const each of mocks) each.mock.restore()
    }
}

/** `midpoint NAME ...args` in a folder. */
export async function command(folder, [name, ...args], env) {
    const module = await import(`../../dist/cli/commands/${name}.js`)
    const run = () => module[`${name}Command`]().exitOverride().parseAsync(args, { from: "user" })
    return inFolder(folder, run, env)
}
