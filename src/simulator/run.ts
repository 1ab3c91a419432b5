import { realpathSync, statSync } from "node:fs"
import { extname } from "node:path"
import { fileURLToPath } from "node:url"
import type { Warning } from "./device.js"
import { checkOptionNames, checkWhole, SimulatorError } from "./errors.js"
import { findModule, type ModuleOptions } from "./modules.js"
import type { Picture } from "./picture.js"
import type { Frame, Traffic } from "./recorder.js"
import { runOnDeviceScript } from "./runners/devicescript.js"
import { runOnEspruino } from "./runners/espruino.js"
import type { ProgramEvent } from "./runners/events.js"
import { type Attachment, Wiring } from "./wiring.js"

export interface RunOptions {
    /** The module that is really attached. The default is the one that the driver expects. */
    panel?: string | ModuleOptions
    /** The GPIO number of the D/C pin, for another library's SPI driver. */
    dc?: number
    /** The GPIO number of the CS pin, likewise. */
    cs?: number
    /** The GPIO number of the reset pin, likewise. */
    reset?: number
    /** The only I2C address that answers. The default is both 0x3c and 0x3d. */
    address?: number
    /** Which of this library's displays to watch, counted from 0 in the order that they start. */
    display?: number
    /** Stop after this many frames. The default is 1,000. */
    frames?: number
    /** Stop after this much of the program's own time. The default is 10. */
    seconds?: number
    /** Ends the run early, with a rejection. */
    signal?: AbortSignal
}

/** The state of a run, without its history. */
export interface Outcome {
    /** The name of the simulated module. */
    panel: string
    /** The glass at the end. */
    picture: Picture
    /** The traffic that readied the panel, which is in no frame. */
    startup: Traffic
    warnings: Warning[]
}

export interface Run extends Outcome {
    frames: Frame[]
    /** The lines that the program printed. */
    output: string[]
}

/** The program waits for each of these to finish. */
export interface Listener {
    frame(frame: Frame, state: Outcome): void | Promise<void>
    output(text: string): void
    /** The files that the program was built from. */
    sources?(files: string[]): void
    /** Time has passed without a frame. */
    idle?(time: number, warnings: Warning[]): void | Promise<void>
    /** Comes once at the end, also of a run that failed. */
    warnings?(warnings: Warning[]): void
}

export const MAX_SECONDS = 86_400
export const MAX_FRAMES = 1_000_000
const DEFAULT_SECONDS = 10
/** `runProgram` keeps every frame, at up to 85 KB each. */
const KEPT_FRAMES = { usual: 1000, most: 10_000 }
const MAX_GPIO = 255

/** Runs a DeviceScript (.ts) or Espruino (.js) program against a simulated panel. */
export async function runProgram(file: string | URL, options: RunOptions = {}): Promise<Run> {
    checkOptionNames(options, "panel dc cs reset address display frames seconds signal")
    const limit = checkWhole("frames", options.frames ?? KEPT_FRAMES.usual, 1, KEPT_FRAMES.most)
    const frames: Frame[] = []
    const output: string[] = []
    const outcome = await playProgram(
        file instanceof URL ? fileURLToPath(file) : file,
        { ...options, frames: limit },
        { frame: frame => void frames.push(frame), output: text => output.push(text) },
    )
    return { ...outcome, frames, output }
}

/** Throws for a missing file or an option out of range, before any time is spent. */
export function checkRun(file: string, options: RunOptions): Attachment {
    const {
        panel,
        dc,
        cs,
        reset,
        address,
        display = 0,
        frames,
        seconds = DEFAULT_SECONDS,
    } = options
    for (const [name, gpio] of Object.entries({ dc, cs, reset }))
        checkWhole(name, gpio ?? 0, 0, MAX_GPIO)
    checkWhole("address", address ?? 1, 1, 0x7f)
    checkWhole("display", display, 0, 15)
    checkWhole("frames", frames ?? 1, 1, MAX_FRAMES)
    if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
        throw new SimulatorError(
            `seconds must be above 0 and at most ${MAX_SECONDS}, not ${seconds}`,
        )
    }
    const module = panel === undefined ? undefined : findModule(panel)
    if (!statSync(file, { throwIfNoEntry: false })?.isFile())
        throw new SimulatorError(`there is no file ${file}`)
    if (![".ts", ".js"].includes(extname(file))) {
        throw new SimulatorError(
            `${file} is neither a DeviceScript (.ts) nor an Espruino (.js) program`,
        )
    }
    return { module, dc, cs, reset, address, display }
}

/** Like `runProgram`, but hands each frame over as it comes and keeps none. */
export async function playProgram(
    file: string,
    options: RunOptions,
    listener: Listener,
): Promise<Outcome> {
    const { frames: limit = Number.POSITIVE_INFINITY, seconds = DEFAULT_SECONDS, signal } = options
    const ready: Frame[] = []
    const wiring = new Wiring(checkRun(file, options), frame => ready.push(frame))
    const request = {
        file: realpathSync(file),
        addresses: options.address ? [options.address] : [0x3c, 0x3d],
    }
    const events: AsyncIterable<ProgramEvent> =
        extname(file) === ".js"
            ? runOnEspruino(request, signal)
            : runOnDeviceScript(request, signal)

    let shown = 0
    let last: Outcome | undefined
    const deliver = async (): Promise<void> => {
        for (const frame of ready.splice(0).slice(0, limit - shown)) {
            shown++
            last = outcomeOf(wiring, frame.picture)
            if (last) await listener.frame(frame, last)
        }
    }

    try {
        for await (const event of events) {
            if (event.time > seconds * 1000) break
            signal?.throwIfAborted()
            wiring.handle(event)
            await deliver()
            if (last && shown >= limit) return last
            if (event.type === "failure") throw new SimulatorError(event.message)
            if (event.type === "output") listener.output(event.text)
            if (event.type === "sources") listener.sources?.(event.files)
            if (event.type === "idle")
                await listener.idle?.(event.time, wiring.device?.warnings ?? [])
        }
        wiring.device?.finishInferred()
        await deliver()
    } finally {
        listener.warnings?.(wiring.device?.warnings ?? [])
    }

    const outcome = outcomeOf(wiring)
    if (outcome && (shown > 0 || outcome.picture.count() > 0 || wiring.device?.hasUnseenPixels))
        return outcome
    const cure = outcome ? "await show() after drawing" : "check that it awaits init() and show()"
    const subject = options.display ? ` on display ${options.display}` : ""
    throw new SimulatorError(
        `${file} drew nothing${subject} in ${seconds} s; ${cure}, or raise --seconds`,
    )
}

function outcomeOf({ device }: Wiring, picture = device?.chip.picture()): Outcome | undefined {
    if (!device || !picture) return undefined
    return {
        panel: device.module.name,
        picture,
        startup: device.recorder.startup,
        warnings: device.warnings,
    }
}
