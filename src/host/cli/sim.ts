import { statSync, writeFileSync } from "node:fs"
import { dirname, extname } from "node:path"
import { type Command, InvalidArgumentError, Option } from "commander"
import { checkWhole, messageOf, SimulatorError } from "../errors.js"
import { serve } from "../live/serve.js"
import { Pacer } from "../pacer.js"
import { GifRecording, MAX_GIF_FRAMES } from "../playback/gif.js"
import { Summary } from "../playback/summary.js"
import { Terminal } from "../playback/terminal.js"
import type { I2CReply } from "../simulator/inputs/i2c-replies.js"
import type { InputChange } from "../simulator/inputs/input.js"
import type { Warning } from "../simulator/models/chip.js"
import { panelNames } from "../simulator/panel/modules.js"
import { withBezel } from "../simulator/pictures/bezel.js"
import { MAX_SCALE } from "../simulator/pictures/picture.js"
import { type PlayOptions, playProgram, type RunState } from "../simulator/run/run.js"
import { checkRun, DEFAULT_SECONDS, MAX_FRAMES, MAX_SECONDS } from "../simulator/run/run-options.js"
import { catchInterrupts, interrupted, parseNumber } from "./command.js"

export interface SimOptions extends PlayOptions {
    /** `inputs`, `i2cDevices` and `i2cReplies`, under their flags' names. */
    input?: InputChange[]
    i2cDevice?: number[]
    i2cReply?: I2CReply[]
    out?: string
    scale: number
    strict?: boolean
    serve?: boolean
    port: number
}

const PROGRESS_MS = 2000

function collecting<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
    return (text, earlier = []) => [...earlier, parse(text)]
}

function parseInput(text: string): InputChange {
    const [, name, value, time = "0"] = /^(.+)=([^@]*)(?:@(.*))?$/.exec(text) ?? []
    if (!name || [value, time].some(part => !part.trim() || !Number.isFinite(Number(part))))
        throw new InvalidArgumentError(
            "It must be like temperature=21.5, or button=1@500 to begin at 500 ms.",
        )
    return { name, value: Number(value), time: Number(time) }
}

/** Two hex digits a byte. Spaces, commas and 0x may stand between bytes. */
function parseBytes(text: string): number[] | undefined {
    const words = text
        .trim()
        .split(/[\s,]+/)
        .map(word => word.replace(/^0x/i, ""))
    const isHex = words.every(word => /^([\da-f]{2})+$/i.test(word))
    return isHex ? [...Buffer.from(words.join(""), "hex")] : undefined
}

function parseReply(text: string): I2CReply {
    const [, addressText = "", commandText, bytesText = "", time = "0"] =
        /^(?:0x)?([\da-f]{1,2})(?::(.*))?=([^@]*)(?:@(\d+\.?\d*))?$/i.exec(text) ?? []
    const command = commandText === undefined ? [] : parseBytes(commandText)
    const bytes = parseBytes(bytesText)
    if (!command || !bytes)
        throw new InvalidArgumentError(
            "It must be like 48=1980, or 48:00=1980@500 to answer the command 00 from 500 ms on. All but the time is hex, with two digits a byte.",
        )
    return { address: Number.parseInt(addressText, 16), command, bytes, time: Number(time) }
}

/** Adds the options of `midpoint sim` to a command. */
export function withSimOptions(command: Command): Command {
    return command
        .option(
            "--panel <name>",
            "the module that is really attached (default: the one the driver expects)",
        )
        .option(
            "--out <file>",
            `save the last picture as a .png, or up to ${MAX_GIF_FRAMES} frames as a .gif`,
        )
        .option(
            "--scale <n>",
            `image pixels for each of the panel's, 1 to ${MAX_SCALE}`,
            parseNumber,
            4,
        )
        .option("--frames <n>", `stop after this many frames, 1 to ${MAX_FRAMES}`, parseNumber)
        .option(
            "--seconds <s>",
            `stop after this much program time, up to ${MAX_SECONDS} (default: 10)`,
            parseNumber,
        )
        .option(
            "--input <name=value@ms>",
            "give a button, sensor or pin a value from that time on, as in button=1@500; repeatable",
            collecting(parseInput),
        )
        .option("--emulate", "run a Pico's real firmware, for its speed and its free memory")
        .option(
            "--firmware <file>",
            "a .uf2 or .bin to emulate (default for DeviceScript: the one that flash downloads)",
        )
        .option("--upright", "pictures as the program draws them (default: all but --out)")
        .option("--no-upright", "pictures as the module shows them when held upright")
        .option("--strict", "fail if there are warnings")
        .addOption(
            new Option("--serve", "show the panel on a local page, and rerun on save").conflicts([
                "out",
                "strict",
            ]),
        )
        .option("--port <n>", "the page's port; 0 picks a free one", parseNumber, 7735)
        .option("--dc <gpio>", "the D/C pin of another library's SPI driver", parseNumber)
        .option("--cs <gpio>", "its CS pin", parseNumber)
        .option("--reset <gpio>", "its reset pin", parseNumber)
        .option(
            "--address <n>",
            "the only I2C address that answers (default: 0x3c and 0x3d)",
            parseNumber,
        )
        .option(
            "--i2c-device <address>",
            "another I2C device, which acknowledges and reads as zeros; repeatable",
            collecting(parseNumber),
        )
        .option(
            "--i2c-reply <address:command=bytes@ms>",
            "what an I2C device answers, in hex, as in 48:00=1980@500; the command and the time are optional; repeatable",
            collecting(parseReply),
        )
        .option(
            "--network",
            "let a DeviceScript program's fetch, MQTT and sockets reach real servers",
        )
        .option("--display <n>", "which of several displays to show, from 0", parseNumber)
        .addHelpText("after", `\nPanels:\n  ${panelNames.join("\n  ")}`)
}

export async function simulate(file: string, given: SimOptions): Promise<void> {
    const options = {
        inputs: given.input,
        i2cDevices: given.i2cDevice,
        i2cReplies: given.i2cReply,
        ...given,
        upright: given.upright ?? given.out === undefined,
    }
    checkRun(file, options)
    checkWhole("scale", options.scale, 1, MAX_SCALE)
    catchInterrupts()
    if (options.serve) return serve(file, options, options.port, interrupted)

    const { out, scale } = options
    const gif =
        out !== undefined && outputKind(out) === ".gif" ? new GifRecording(scale) : undefined
    const frames = gif
        ? checkWhole("a GIF's frames", options.frames ?? MAX_GIF_FRAMES, 1, MAX_GIF_FRAMES)
        : options.frames
    const terminal = new Terminal()
    const animated = process.stdout.isTTY && !out
    const pacer = new Pacer()
    const summary = new Summary()
    let progressAt = performance.now() + PROGRESS_MS
    // The emulator can be slower than a board, and a program may go long without a frame.
    const showProgress = (time: number): void => {
        if (!options.emulate || performance.now() < progressAt) return
        progressAt = performance.now() + PROGRESS_MS
        const text = `emulated ${(time / 1000).toFixed(1)} s of ${options.seconds ?? DEFAULT_SECONDS}`
        if (animated && outcome) terminal.animate(outcome, `${summary.caption}; ${text}`)
        else console.error(text)
    }
    let warnings: Warning[] = []
    let outcome: RunState | undefined
    try {
        outcome = await playProgram(
            file,
            { ...options, frames, signal: interrupted },
            {
                async frame(frame, state): Promise<void> {
                    if (animated) await pacer.waitUntil(frame.time, interrupted)
                    outcome = state
                    summary.add(frame)
                    gif?.add(withBezel(state), frame.time)
                    const { caption } = summary
                    if (animated) terminal.animate(state, caption)
                    else if (frame.bytes > 0) terminal.print(caption)
                    await terminal.drain()
                },
                idle(time): Promise<void> {
                    showProgress(time)
                    return terminal.drain()
                },
                download: url => terminal.print(`downloading ${url}`),
                output: text => terminal.print(text),
                warnings: raised => {
                    warnings = raised
                },
            },
        )
    } catch (error) {
        // After Ctrl-C, what there is so far is still shown and saved.
        if (!interrupted.aborted) throw error
    } finally {
        terminal.finish(out ? undefined : outcome)
        for (const { code, message } of warnings) console.error(`warning (${code}): ${message}`)
    }
    if (!outcome) return

    for (const line of summary.lines(outcome, file)) terminal.print(line)
    if (out) {
        // A PNG at scale 1 is the panel's pixels and nothing else.
        const picture = gif || scale > 1 ? withBezel(outcome) : outcome.picture
        save(out, gif ? gif.finish(picture) : picture.toPNG(scale))
        terminal.print(`saved ${out}`)
    }
    if (options.strict && warnings.length > 0)
        throw new SimulatorError("--strict allows no warnings")
}

function outputKind(path: string): string {
    const kind = extname(path).toLowerCase()
    if (kind !== ".png" && kind !== ".gif")
        throw new SimulatorError(`--out must end in .png or .gif, not "${path}"`)
    if (!statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory()) {
        throw new SimulatorError(`--out needs the folder ${dirname(path)}, which does not exist`)
    }
    return kind
}

function save(path: string, bytes: Uint8Array): void {
    try {
        writeFileSync(path, bytes)
    } catch (error) {
        throw new SimulatorError(`cannot save ${path}: ${messageOf(error)}`)
    }
}
