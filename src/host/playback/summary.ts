import type { Frame, Traffic } from "../simulator/panel/recorder.js"
import type { Outcome } from "../simulator/run/run.js"

/** Sums a run's frames up, in words. */
export class Summary {
    frames = 0
    /** For the latest frame. */
    caption = ""
    private readonly total = { bytes: 0, wireMs: 0, busyMs: 0 }
    private mostBusyMs = 0
    private first: Frame | undefined
    private latest: Frame | undefined

    add(frame: Frame): void {
        const { total, latest } = this
        const { bytes, wireMs, busyMs } = frame
        this.frames++
        this.first ??= frame
        this.latest = frame
        total.bytes += bytes
        total.wireMs += wireMs
        total.busyMs += busyMs ?? 0
        this.mostBusyMs = Math.max(this.mostBusyMs, busyMs ?? 0)

        const parts = [describeTraffic(frame)]
        if (busyMs !== undefined) parts.push(`${busyMs.toFixed(1)} ms in all`)
        // The terminal's picture cannot show the light, so a change is put in words.
        const light = describeLight(frame)
        if (light && (latest ? light !== describeLight(latest) : frame.backlight === false))
            parts.push(light)
        this.caption = `frame ${this.frames}: ${parts.join(", ")}`
    }

    lines(outcome: Outcome, file: string): string[] {
        const { frames, total } = this
        const count = Math.max(frames, 1)
        const mean = { bytes: Math.round(total.bytes / count), wireMs: total.wireMs / count }
        const subject = frames === 1 ? "1 frame of" : `${frames} frames, on average`
        const speed = this.speed(outcome, file)
        const traffic = `${outcome.panel}: ${subject} ${describeTraffic(mean)}`
        return speed ? [traffic, speed] : [traffic]
    }

    /** Undefined unless the run is emulated. The rate is the program's own, with its sleeps. */
    speed({ leastFree }: Outcome, file: string): string | undefined {
        const { frames, total, first, latest } = this
        const parts: string[] = []
        if (first?.busyMs !== undefined && latest) {
            const most = frames > 1 ? ` (at most ${this.mostBusyMs.toFixed(1)})` : ""
            parts.push(`${(total.busyMs / frames).toFixed(1)} ms a frame${most}`)
            const rate = (1000 * (frames - 1)) / (latest.time - first.time)
            if (frames > 1) parts.push(`${rate.toFixed(rate < 1 ? 2 : 1)} frames a second`)
        }
        if (leastFree !== undefined) {
            const unit = file.endsWith(".js") ? "variables" : "bytes"
            parts.push(`at least ${leastFree.toLocaleString("en-US")} ${unit} free`)
        }
        return parts.length > 0 ? `on a Pico: ${parts.join(", ")}` : undefined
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
