import { EventEmitter, once } from "node:events"
import { unwatchFile, watchFile } from "node:fs"
import { resolve } from "node:path"
import type { Warning } from "../../simulator/device.js"
import { messageOf } from "../../simulator/errors.js"
import type { Frame } from "../../simulator/recorder.js"
import { MAX_SECONDS, playProgram, type RunOptions } from "../../simulator/run.js"
import { Pacer } from "../playback/pacer.js"
import type { FrameView, View } from "./page/view.js"

const KEPT_LINES = 200
/** Polling, because editors that save by renaming defeat change events. */
const WATCH = { interval: 200 }

/** A program that runs in real time, can be paused and stepped, and starts again when it is saved. */
export class LiveRun {
    readonly view: View
    private run = new AbortController()
    private paused = false
    private framesAllowed = 0
    private readonly controls = new EventEmitter()
    private readonly watched = new Set<string>()

    constructor(
        private readonly file: string,
        private readonly options: RunOptions,
        private readonly onChange: () => void,
    ) {
        this.view = { file, status: "starting", warnings: [], output: [] }
        this.watch([resolve(file)])
    }

    readonly restart = (): void => {
        this.run.abort()
        this.run = new AbortController()
        this.framesAllowed = 1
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
        let number = 0
        const update = (change: Partial<View>): void => {
            if (!signal.aborted) this.update(change)
        }
        const warn = (warnings: Warning[]): void => {
            const messages = warnings.map(warning => warning.message)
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
                    warnings: warn,
                    idle: async (time, warnings) => {
                        warn(warnings)
                        if (this.view.status === "starting")
                            update({ status: this.liveStatus(), frame: undefined })
                        await pacer.waitUntil(time, signal)
                        await this.whilePaused(signal)
                    },
                    frame: async (frame, { panel, warnings }) => {
                        await pacer.waitUntil(frame.time, signal)
                        await this.whilePaused(signal)
                        this.framesAllowed = Math.max(0, this.framesAllowed - 1)
                        warn(warnings)
                        update({
                            status: this.liveStatus(),
                            frame: frameView(frame, panel, ++number),
                        })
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

function frameView(
    { picture, bytes, wireMs, commands, regions }: Frame,
    panel: string,
    number: number,
): FrameView {
    const { width, height } = picture
    const pixels = Buffer.from(picture.pixels.buffer).toString("base64")
    return { panel, number, width, height, pixels, bytes, wireMs, commands, regions }
}
