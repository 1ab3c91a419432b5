import { EventEmitter, once } from "node:events"
import { unwatchFile, watchFile } from "node:fs"
import { resolve } from "node:path"
import { messageOf } from "../errors.js"
import { Pacer } from "../playback/pacer.js"
import { describeLight, Summary } from "../playback/summary.js"
import type { Input } from "../simulator/inputs/input.js"
import { findUnknownInput, usableAlias } from "../simulator/inputs/input-list.js"
import type { Warning } from "../simulator/models/chip.js"
import type { Frame } from "../simulator/panel/recorder.js"
import { withBezel } from "../simulator/pictures/bezel.js"
import { type PlayOptions, playProgram, type RunState } from "../simulator/run/run.js"
import { MAX_SECONDS } from "../simulator/run/run-options.js"
import { LiveInputs } from "./live-inputs.js"
import type { FrameView, GlassView, InputView, View } from "./page/view.js"

const KEPT_LINES = 200
/** Polling, because editors that save by renaming defeat change events. */
const WATCH = { interval: 100 }
/** Until the first frame, this much of the program's time passes at once: mostly the panel's start-up. */
const HURRIED_MS = 1000
/** By this time a program has usually made all of its inputs. */
const SETTLED_MS = 2000

/** A program that runs in real time, can be paused and stepped, and starts again when it is saved. */
export class LiveRun {
    readonly view: View
    private run = new AbortController()
    private paused = false
    private framesAllowed = 0
    private readonly controls = new EventEmitter()
    private readonly liveInputs = new LiveInputs()
    private readonly watched = new Set<string>()

    constructor(
        private readonly file: string,
        private readonly options: PlayOptions,
        private readonly onChange: () => void,
    ) {
        this.view = { file, status: "starting", warnings: [], output: [], inputs: [] }
        this.watch([resolve(file)])
    }

    readonly restart = (): void => {
        this.run.abort()
        this.run = new AbortController()
        this.framesAllowed = 1
        this.liveInputs.restart()
        this.update({ status: "starting", error: undefined, warnings: [], output: [] })
        void this.play(this.run.signal)
    }

    pause(paused: boolean, framesAllowed = 0): void {
        this.paused = paused
        this.framesAllowed = framesAllowed
        if (this.view.status === "running" || this.view.status === "paused")
            this.update({ status: this.liveStatus() })
        this.controls.emit("change")
    }

    step(): void {
        this.pause(true, this.framesAllowed + 1)
    }

    /** Returns false if the page shows no such input, or the value is beyond its limits. */
    setInput(name: string, value: number): boolean {
        const input = this.view.inputs.find(input => input.name === name)
        if (!input || !(value >= input.limits[0] && value <= input.limits[1])) return false
        this.liveInputs.set(input, value)
        // At once, since a paused program does not report it.
        input.value = value
        this.onChange()
        return true
    }

    stop(): void {
        this.run.abort()
        for (const path of this.watched) unwatchFile(path, this.restart)
    }

    private liveStatus(): View["status"] {
        return this.paused ? "paused" : "running"
    }

    private update(change: Partial<View>): void {
        Object.assign(this.view, change)
        this.onChange()
    }

    private watch(paths: string[]): void {
        for (const path of paths) {
            if (!this.watched.has(path)) watchFile(path, WATCH, this.restart)
            this.watched.add(path)
        }
    }

    private async play(signal: AbortSignal): Promise<void> {
        const pacer = new Pacer()
        const summary = new Summary()
        let time = 0
        let known: Input[] = []
        const update = (change: Partial<View>): void => {
            if (!signal.aborted) this.update(change)
        }
        // The last run's picture and controls stay until this one has begun.
        const begin = (): void => {
            if (this.view.status !== "starting") return
            const inputs = inputViews(known)
            update({ status: this.liveStatus(), frame: undefined, glass: undefined, inputs })
        }
        const warn = (warnings: Warning[]): void => {
            const unknown = time > SETTLED_MS && findUnknownInput(this.options.inputs ?? [], known)
            const messages = [
                ...warnings.map(warning => warning.message),
                ...(unknown ? [unknown] : []),
            ]
            if (messages.join() !== this.view.warnings.join()) update({ warnings: messages })
        }
        try {
            await playProgram(
                this.file,
                { ...this.options, seconds: this.options.seconds ?? MAX_SECONDS, signal },
                {
                    sources: files => this.watch(files),
                    output: text =>
                        update({ output: [...this.view.output, text].slice(-KEPT_LINES) }),
                    download: url => update({ output: [`downloading ${url}`] }),
                    warnings: warn,
                    liveInputs: now => (signal.aborted ? [] : this.liveInputs.take(now)),
                    inputs: inputs => {
                        known = inputs
                        if (this.view.status !== "starting") update({ inputs: inputViews(inputs) })
                    },
                    panel: state => {
                        begin()
                        update({ glass: glassView(state) })
                    },
                    idle: async (now, warnings) => {
                        time = now
                        warn(warnings)
                        begin()
                        if (summary.frames > 0 || time > HURRIED_MS)
                            await pacer.waitUntil(time, signal)
                        await this.whilePaused(signal)
                    },
                    frame: async (frame, state) => {
                        begin()
                        await pacer.waitUntil(frame.time, signal)
                        await this.whilePaused(signal)
                        this.framesAllowed = Math.max(0, this.framesAllowed - 1)
                        warn(state.warnings)
                        summary.add(frame)
                        const speed = summary.speed(state, this.file)
                        const view = { ...frameView(frame, state, summary.frames), speed }
                        update({ glass: undefined, frame: view })
                    },
                },
            )
            update({ status: "ended" })
        } catch (error) {
            update({ status: "failed", error: messageOf(error) })
        }
    }

    private async whilePaused(signal: AbortSignal): Promise<void> {
        while (this.paused && this.framesAllowed === 0)
            await once(this.controls, "change", { signal })
    }
}

function glassView(state: RunState): GlassView {
    const { width, height, pixels } = withBezel(state)
    const isRound = !!state.mask && width === height && state.mask.pixels[0] === 0
    return {
        panel: state.panel,
        width,
        height,
        isRound,
        pixels: Buffer.from(pixels.buffer).toString("base64"),
    }
}

function frameView(frame: Frame, state: RunState, number: number): FrameView {
    const { bytes, wireMs, commands, regions, contrast, backlight } = frame
    const light = describeLight(frame)
    return {
        ...glassView(state),
        number,
        bytes,
        wireMs,
        commands,
        regions,
        contrast,
        backlight,
        light,
    }
}

/** A name that ends in a number was made up by DeviceScript, so the service's says more. */
function inputViews(inputs: Input[]): InputView[] {
    return inputs.map(input => {
        const isMadeUp = /\d($|\.)/.test(input.name)
        const hasSteps = input.alias === "rotaryEncoder"
        return { ...input, hasSteps, label: (isMadeUp && usableAlias(input, inputs)) || input.name }
    })
}
