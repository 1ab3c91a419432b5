import type { Frame, Traffic } from "../simulator/panel/recorder.js"
import type { Outcome } from "../simulator/run/run.js"

/**
 * Sums a run's frames up, in words. A frame that sends nothing is left out. The first is given
 * apart, because it usually draws the whole screen and the rest only what moves.
 */
export class Summary {
    /** The frames that sent something. */
    frames = 0
    /** For the latest of those. */
    caption = ""
    private emptyFrames = 0
    private first: Frame | undefined
    private latest: Frame | undefined
    /** Of the frames after the first. */
    private readonly later = { bytes: 0, wireMs: 0, busyMs: 0, mostBusyMs: 0 }

    add(frame: Frame): void {
        const { later, latest } = this
        const { bytes, wireMs, busyMs } = frame
        if (bytes === 0) {
            this.emptyFrames++
            return
        }
        this.frames++
        this.first ??= frame
        this.latest = frame
        if (latest) {
            later.bytes += bytes
            later.wireMs += wireMs
            later.busyMs += busyMs ?? 0
            later.mostBusyMs = Math.max(later.mostBusyMs, busyMs ?? 0)
        }

        const parts = [describeTraffic(frame)]
        if (busyMs !== undefined) parts.push(`${busyMs.toFixed(1)} ms in all`)
        // The terminal's picture cannot show the light, so a change is put in words.
        const light = describeLight(frame)
        if (light && (latest ? light !== describeLight(latest) : frame.backlight === false))
            parts.push(light)
        this.caption = `frame ${this.frames}: ${parts.join(", ")}`
    }

    lines(outcome: Outcome, file: string): string[] {
        const { emptyFrames } = this
        const empty = `not counted: ${emptyFrames} frame${emptyFrames > 1 ? "s" : ""} that sent nothing`
        return [
            `${outcome.panel}: ${this.traffic()}`,
            emptyFrames > 0 ? empty : undefined,
            this.speed(outcome, file),
        ].filter(line => line !== undefined)
    }

    /** Undefined unless the run is emulated. The rate is the program's own, with its sleeps. */
    speed({ leastFree }: Outcome, file: string): string | undefined {
        const { later, first, latest } = this
        const count = this.frames - 1
        const parts: string[] = []
        if (first?.busyMs !== undefined) parts.push(`first frame ${first.busyMs.toFixed(1)} ms`)
        if (first?.busyMs !== undefined && latest && count > 0) {
            const most = count > 1 ? ` (at most ${later.mostBusyMs.toFixed(1)})` : ""
            const rate = (1000 * count) / (latest.time - first.time)
            parts.push(`then ${(later.busyMs / count).toFixed(1)} ms a frame${most}`)
            parts.push(`${rate.toFixed(rate < 1 ? 2 : 1)} frames a second`)
        }
        if (leastFree !== undefined) {
            const unit = file.endsWith(".js") ? "variables" : "bytes"
            parts.push(`at least ${leastFree.toLocaleString("en-US")} ${unit} free`)
        }
        return parts.length > 0 ? `on a Pico: ${parts.join(", ")}` : undefined
    }

    private traffic(): string {
        const { frames, first, later } = this
        if (!first) return "nothing was sent after the start-up"
        if (frames === 1) return `1 frame of ${describeTraffic(first)}`
        const count = frames - 1
        const mean = { bytes: Math.round(later.bytes / count), wireMs: later.wireMs / count }
        return `${frames} frames; first ${describeTraffic(first)}; then on average ${describeTraffic(mean)}`
    }
}

function describeTraffic({ bytes, wireMs }: Pick<Traffic, "bytes" | "wireMs">): string {
    return `${bytes} bytes, ${wireMs.toFixed(2)} ms on the wire`
}

/** An OLED's contrast or a TFT's backlight, if it is known. */
export function describeLight({ contrast, backlight }: Frame): string | undefined {
    if (backlight !== undefined) return `backlight ${backlight ? "on" : "off"}`
    return contrast === undefined ? undefined : `contrast ${contrast}`
}
