import { realpathSync } from "node:fs"
import { extname } from "node:path"
import { fileURLToPath } from "node:url"
import { STARTED } from "../../../device/display/observer.js"
import { checkOptionNames, checkWhole, SimulatorError } from "../../errors.js"
import { describeStale, findFaces } from "../../faces.js"
import { runOnDeviceScript } from "../devicescript/run.js"
import { runOnEspruino } from "../espruino/run.js"
import type { Input, InputChange } from "../inputs/input.js"
import { InputList } from "../inputs/input-list.js"
import type { Warning } from "../models/chip.js"
import type { Frame, Traffic } from "../panel/recorder.js"
import { glassMask } from "../pictures/bezel.js"
import type { Picture } from "../pictures/picture.js"
import { AS_MOUNTED, uprightPicture, uprightRegion } from "../pictures/upright.js"
import { Diagnosis } from "./diagnosis.js"
import type { ProgramEvent, RunRequest, TargetBoard } from "./events.js"
import { Meter } from "./meter.js"
import { checkRun, DEFAULT_SECONDS, OPTION_NAMES, type RunOptions } from "./run-options.js"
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
    /** With `emulate`: the least free memory seen, in bytes of heap or in Espruino's variables. */
    leastFree?: number
}

export interface Run extends Outcome {
    frames: Frame[]
    /** The lines that the program printed. */
    output: string[]
}

/** An outcome, with what it takes to show it to a person. */
export interface RunState extends Outcome {
    /** For round glass: not black where `picture` has glass. */
    mask?: Picture
}

export interface PlayOptions extends RunOptions {
    board?: TargetBoard
}

/** The program waits for each of these to finish. */
export interface Listener {
    frame(frame: Frame, state: RunState): void | Promise<void>
    output(text: string): void
    /** The panel is known or has started, and there is no frame yet. */
    panel?(state: RunState): void
    /** The emulator's firmware is being fetched. */
    download?(url: string): void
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
    const { mask: _, ...outcome } = await playProgram(
        file instanceof URL ? fileURLToPath(file) : file,
        { ...options, frames: limit },
        { frame: frame => void frames.push(frame), output: text => output.push(text) },
    )
    return { ...outcome, frames, output }
}

type Runner = (request: RunRequest, signal?: AbortSignal) => AsyncGenerator<ProgramEvent>

async function runnerFor(file: string, emulate = false): Promise<Runner> {
    const isEspruino = extname(file) === ".js"
    if (!emulate) return isEspruino ? runOnEspruino : runOnDeviceScript
    // Only now, so that other runs do not wait for rp2040js to load.
    const emulator = await import("../../emulator/index.js")
    return isEspruino ? emulator.emulateEspruino : emulator.emulateDeviceScript
}

/** Like `runProgram`, but hands each frame over as it comes and keeps none. */
export async function playProgram(
    file: string,
    options: PlayOptions,
    listener: Listener,
): Promise<RunState> {
    const { frames: limit = Number.POSITIVE_INFINITY, seconds = DEFAULT_SECONDS, signal } = options
    const ready: Frame[] = []
    const wiring = new Wiring(checkRun(file, options), frame =>
        ready.push({ ...frame, busyMs: meter.takeBusyMs() }),
    )
    const diagnosis = new Diagnosis(wiring)
    for (const face of findFaces(file).filter(({ isStale }) => isStale))
        diagnosis.raise({ code: "stale-face", message: describeStale(face) })
    const meter = new Meter()
    const inputs = new InputList(options.inputs ?? [], list => listener.inputs?.(list))
    const events = (await runnerFor(file, options.emulate))(
        {
            file: realpathSync(file),
            board: options.board,
            firmware: options.firmware,
            onDownload: listener.download,
            addresses: wiring.answering,
            i2cReplies: options.i2cReplies,
            network: options.network,
            inputs: [...(options.inputs ?? []), ...(listener.liveInputs?.(0) ?? [])],
            liveInputs: listener.liveInputs,
        },
        signal,
    )

    const orientation = () => (options.upright ? wiring.orientation : AS_MOUNTED)
    const stateOf = (glass?: Picture): RunState | undefined => {
        const { device } = wiring
        if (!device) return undefined
        const mask = glassMask(device.module)
        return {
            panel: device.module.name,
            picture: uprightPicture(glass ?? device.chip.picture(), orientation()),
            startup: device.recorder.startup,
            warnings: diagnosis.warnings,
            leastFree: meter.leastFree,
            mask: mask && uprightPicture(mask, orientation()),
        }
    }

    let shown = 0
    /** The state after the last whole start-up or frame. */
    let last: RunState | undefined
    const deliver = async (): Promise<void> => {
        for (const frame of ready.splice(0).slice(0, limit - shown)) {
            shown++
            last = stateOf(frame.picture) as RunState
            const regions = frame.regions.map(region =>
                uprightRegion(region, frame.picture, orientation()),
            )
            await listener.frame({ ...frame, picture: last.picture, regions }, last)
        }
    }

    try {
        for await (const event of events) {
            if (event.time > seconds * 1000) {
                diagnosis.isInterrupted = wiring.isInterruptedBy(event)
                break
            }
            signal?.throwIfAborted()
            const hadDevice = wiring.device
            meter.handle(event)
            wiring.handle(event)
            diagnosis.handle(event)
            inputs.handle(event)
            if (ready.length > 0) await deliver()
            if (shown >= limit) break
            if (event.type === "operation" && event.stage === STARTED) last = stateOf()
            if (shown === 0 && wiring.device && (!hadDevice || event.type === "operation"))
                listener.panel?.(stateOf() as RunState)
            if (event.type === "failure") throw new SimulatorError(diagnosis.explain(event))
            if (event.type === "output") listener.output(event.text)
            if (event.type === "sources") listener.sources?.(event.files)
            if (event.type === "idle") await listener.idle?.(event.time, diagnosis.warnings)
        }
        wiring.checkUnderstood()
        if (!diagnosis.isInterrupted) wiring.device?.finishInferred()
        await deliver()
    } finally {
        listener.warnings?.(diagnosis.warnings)
    }

    if (diagnosis.isInterrupted && shown === 0) {
        const stage = last || wiring.device?.recorder.hasVisiblePixels ? "first frame" : "start-up"
        throw new SimulatorError(
            `time ran out after ${seconds} s, during the display's ${stage}; raise --seconds`,
        )
    }
    inputs.checkAllFound()
    const state = shown >= limit ? last : stateOf()
    if (state && (shown > 0 || diagnosis.hasDrawn))
        return last && diagnosis.isInterrupted ? { ...state, picture: last.picture } : state
    const subject = options.display ? ` on display ${options.display}` : ""
    throw new SimulatorError(`${file} drew nothing${subject} in ${seconds} s; ${diagnosis.cure}`)
}
