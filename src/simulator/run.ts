import { realpathSync } from "node:fs"
import { extname } from "node:path"
import { fileURLToPath } from "node:url"
import { checkOptionNames, checkWhole, SimulatorError } from "../host/errors.js"
import type { Warning } from "./device.js"
import { runOnDeviceScript } from "./devicescript/run.js"
import { Diagnosis } from "./diagnosis.js"
import { runOnEspruino } from "./espruino/run.js"
import { glassMask } from "./glass.js"
import type { Input, InputChange } from "./inputs/input.js"
import { InputList } from "./inputs/input-list.js"
import type { Picture } from "./picture.js"
import type { Frame, Traffic } from "./recorder.js"
import { checkRun, DEFAULT_SECONDS, OPTION_NAMES, type RunOptions } from "./run-options.js"
import { AS_MOUNTED, uprightPicture, uprightRegion } from "./upright.js"
import { Wiring } from "./wiring.js"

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

/** An outcome, with what it takes to show it to a person. */
export interface State extends Outcome {
    /** For round glass: not black where `picture` has glass. */
    mask?: Picture
}

/** The program waits for each of these to finish. */
export interface Listener {
    frame(frame: Frame, state: State): void | Promise<void>
    output(text: string): void
    /** The panel is known or has started, and there is no frame yet. */
    panel?(state: State): void
    /** The files that the program was built from. */
    sources?(files: string[]): void
    /** All of the program's inputs, whenever one appears, changes or goes. */
    inputs?(inputs: Input[]): void
    /** Asked often, for what a person has changed since. `time` is the program's. */
    liveInputs?(time: number): InputChange[]
    /** Time has passed without a frame. */
    idle?(time: number, warnings: Warning[]): void | Promise<void>
    /** Comes once at the end, also of a run that failed. */
    warnings?(warnings: Warning[]): void
}

/** `runProgram` keeps every frame, at 4 bytes a pixel. */
const KEPT_FRAMES = { usual: 1000, most: 10_000 }

/** Runs a DeviceScript (.ts) or Espruino (.js) program against a simulated panel. */
export async function runProgram(file: string | URL, options: RunOptions = {}): Promise<Run> {
    checkOptionNames(options, OPTION_NAMES)
    const limit = checkWhole("frames", options.frames ?? KEPT_FRAMES.usual, 1, KEPT_FRAMES.most)
    const frames: Frame[] = []
    const output: string[] = []
    const { panel, picture, startup, warnings } = await playProgram(
        file instanceof URL ? fileURLToPath(file) : file,
        { ...options, frames: limit },
        { frame: frame => void frames.push(frame), output: text => output.push(text) },
    )
    return { panel, picture, startup, warnings, frames, output }
}

/** Like `runProgram`, but hands each frame over as it comes and keeps none. */
export async function playProgram(
    file: string,
    options: RunOptions,
    listener: Listener,
): Promise<State> {
    const { frames: limit = Number.POSITIVE_INFINITY, seconds = DEFAULT_SECONDS, signal } = options
    const ready: Frame[] = []
    const wiring = new Wiring(checkRun(file, options), frame => ready.push(frame))
    const diagnosis = new Diagnosis(wiring)
    const inputs = new InputList(options.inputs ?? [], list => listener.inputs?.(list))
    const events = (extname(file) === ".js" ? runOnEspruino : runOnDeviceScript)(
        {
            file: realpathSync(file),
            addresses: wiring.answering,
            inputs: [...(options.inputs ?? []), ...(listener.liveInputs?.(0) ?? [])],
            liveInputs: listener.liveInputs,
        },
        signal,
    )

    const orientation = () => (options.upright ? wiring.orientation : AS_MOUNTED)
    const stateOf = (glass?: Picture): State | undefined => {
        const { device } = wiring
        if (!device) return undefined
        const mask = glassMask(device.module)
        return {
            panel: device.module.name,
            picture: uprightPicture(glass ?? device.chip.picture(), orientation()),
            startup: device.recorder.startup,
            warnings: diagnosis.warnings,
            mask: mask && uprightPicture(mask, orientation()),
        }
    }

    let shown = 0
    let last: State | undefined
    const deliver = async (): Promise<void> => {
        for (const frame of ready.splice(0).slice(0, limit - shown)) {
            shown++
            last = stateOf(frame.picture) as State
            const regions = frame.regions.map(region =>
                uprightRegion(region, frame.picture, orientation()),
            )
            await listener.frame({ ...frame, picture: last.picture, regions }, last)
        }
    }

    try {
        for await (const event of events) {
            if (event.time > seconds * 1000) break
            signal?.throwIfAborted()
            const hadDevice = wiring.device
            wiring.handle(event)
            diagnosis.handle(event)
            inputs.handle(event)
            if (ready.length > 0) await deliver()
            if (shown >= limit) break
            if (shown === 0 && wiring.device && (!hadDevice || event.type === "operation"))
                listener.panel?.(stateOf() as State)
            if (event.type === "failure") throw new SimulatorError(diagnosis.explain(event))
            if (event.type === "output") listener.output(event.text)
            if (event.type === "sources") listener.sources?.(event.files)
            if (event.type === "idle") await listener.idle?.(event.time, diagnosis.warnings)
        }
        wiring.finish()
        await deliver()
    } finally {
        listener.warnings?.(diagnosis.warnings)
    }

    inputs.checkAllFound()
    const state = shown >= limit ? last : stateOf()
    if (state && (shown > 0 || diagnosis.hasDrawn)) return state
    const subject = options.display ? ` on display ${options.display}` : ""
    throw new SimulatorError(`${file} drew nothing${subject} in ${seconds} s; ${diagnosis.cure}`)
}
