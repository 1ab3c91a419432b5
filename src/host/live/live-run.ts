import { EventEmitter, once } from "node:events"
import { messageOf } from "../errors.js"
import { findFaces } from "../faces.js"
import { Pacer } from "../pacer.js"
import { Summary } from "../playback/summary.js"
import { updateFaces } from "../project/prepare.js"
import type { Input } from "../simulator/inputs/input.js"
import { findUnknownInput } from "../simulator/inputs/input-list.js"
import type { Warning } from "../simulator/models/chip.js"
import { type Listener, type PlayOptions, playProgram } from "../simulator/run/run.js"
import { MAX_SECONDS } from "../simulator/run/run-options.js"
import { LiveInputs } from "./live-inputs.js"
import type { InputView, TrafficView, View } from "./page/view.js"
import { SourceWatcher } from "./source-watcher.js"
import { frameView, glassView, inputViews } from "./views.js"

const KEPT_LINES = 200
/** Until the first frame, this much of the program's time passes at once: mostly the panel's start-up. */
const HURRIED_MS = 1000
/** By this time a program has usually made all of its inputs. */
const SETTLED_MS = 2000

/** A program that runs in real time, can be paused and stepped, and starts again when it is saved. */
export class LiveRun {
    readonly view: View
    private run = new AbortController()
    /** While paused, the frames that Step has let through and that are still to come. */
    private framesAllowed = 0
    private readonly controls = new EventEmitter()
    private readonly liveInputs = new LiveInputs()
    private readonly watcher = new SourceWatcher(() => this.restart())

    constructor(
        private readonly file: string,
        private readonly options: PlayOptions,
    ) {
        this.view = {
            version: 1,
            file,
            status: "starting",
            isPaused: false,
            warnings: [],
            output: [],
            inputs: [],
        }
    }

    readonly restart = (): void => {
        this.run.abort()
        this.run = new AbortController()
        this.framesAllowed = 1
        this.liveInputs.restart()
        this.update({ status: "starting", error: undefined, warnings: [], output: [] })
        void this.play(this.run.signal)
    }

    pause(isPaused: boolean, framesAllowed = 0): void {
        this.framesAllowed = framesAllowed
        this.update({ isPaused })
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
        this.view.version++
        return true
    }

    stop(): void {
        this.run.abort()
        this.watcher.stop()
    }

    private liveStatus(): View["status"] {
        return this.view.isPaused ? "paused" : "running"
    }

    private update(change: Partial<View>): void {
        Object.assign(this.view, change)
        this.view.version++
    }

    /** One run, from reading its files to its end. Each file given to `watch` restarts it when saved. */
    private async play(signal: AbortSignal): Promise<void> {
        const update = (change: Partial<View>): void => {
            if (!signal.aborted) this.update(change)
        }
        const startedAt = Date.now()
        const watch = (files: string[]): void => {
            if (!signal.aborted) this.watcher.add(files, startedAt)
        }
        try {
            const faces = findFaces(this.file)
            watch([this.file, ...faces.flatMap(face => face.inputs)])
            await updateFaces(faces)
            const options = {
                ...this.options,
                seconds: this.options.seconds ?? MAX_SECONDS,
                signal,
            }
            await playProgram(this.file, options, {
                ...this.follow(update, signal),
                sources: watch,
            })
            update({ status: "ended" })
        } catch (error) {
            update({ status: "failed", error: messageOf(error) })
        }
    }

    /** Keeps the view up to date with a run, and holds the run to real time and to Pause. */
    private follow(update: (change: Partial<View>) => void, signal: AbortSignal): Listener {
        const pacer = new Pacer()
        const summary = new Summary()
        let time = 0
        let known: Input[] = []
        let first: TrafficView | undefined
        const inputs = (): InputView[] => inputViews(known.map(this.liveInputs.withLatestValue))
        // The last run's picture and controls stay until this one has begun.
        const begin = (): void => {
            if (this.view.status !== "starting") return
            update({
                status: this.liveStatus(),
                frame: undefined,
                glass: undefined,
                inputs: inputs(),
            })
        }
        const warn = (warnings: Warning[]): void => {
            const unknown = time > SETTLED_MS && findUnknownInput(this.options.inputs ?? [], known)
            const messages = [
                ...warnings.map(warning => warning.message),
                ...(unknown ? [unknown] : []),
            ]
            if (messages.join() !== this.view.warnings.join()) update({ warnings: messages })
        }
        return {
            output: text => update({ output: [...this.view.output, text].slice(-KEPT_LINES) }),
            download: url => update({ output: [`downloading ${url}`] }),
            warnings: warn,
            liveInputs: now => (signal.aborted ? [] : this.liveInputs.take(now)),
            inputs: reported => {
                known = reported
                if (this.view.status !== "starting") update({ inputs: inputs() })
            },
            panel: state => {
                begin()
                update({ glass: glassView(state) })
            },
            idle: async (now, warnings) => {
                time = now
                warn(warnings)
                begin()
                if (summary.frames > 0 || time > HURRIED_MS) await pacer.waitUntil(time, signal)
                await this.whilePaused(signal)
            },
            frame: async (frame, state) => {
                begin()
                await pacer.waitUntil(frame.time, signal)
                await this.whilePaused(signal)
                warn(state.warnings)
                // Neither the page nor Step has anything to show of such a frame.
                if (frame.bytes === 0) return
                this.framesAllowed = Math.max(0, this.framesAllowed - 1)
                summary.add(frame)
                first ??= { bytes: frame.bytes, wireMs: frame.wireMs }
                const progress = {
                    number: summary.frames,
                    first,
                    speed: summary.speed(state, this.file),
                }
                update({ glass: undefined, frame: frameView(frame, state, progress) })
            },
        }
    }

    private async whilePaused(signal: AbortSignal): Promise<void> {
        while (this.view.isPaused && this.framesAllowed === 0)
            await once(this.controls, "change", { signal })
    }
}
