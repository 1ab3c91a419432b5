import type { Display } from "./face.js"
import type { GaugeOptions } from "./options.js"
import { GaugePainter } from "./painter.js"

export type { GaugeOptions, GaugeZone } from "./options.js"

/**
 * A ring or a needle with its reading. The picture depends on the options and the last value alone.
 * @devsWhenUsed
 */
export class Gauge {
    private readonly painter: GaugePainter<Promise<void>>

    constructor(
        private readonly display: Display<Promise<void>>,
        options?: GaugeOptions,
    ) {
        this.painter = new GaugePainter(display, options, true)
    }

    /** Draws and sends what has changed; the first time, the face too. NaN or undefined shows "--". */
    async show(value: number | undefined): Promise<void> {
        this.painter.setValue(value)
        while (this.painter.step()) await this.display.yield()
        await this.painter.send()
    }

    /** The same without sending, for a screen with more on it. */
    async draw(value: number | undefined): Promise<void> {
        this.painter.setValue(value)
        while (this.painter.step()) await this.display.yield()
        await this.display.yield()
    }

    /** Makes the next draw a whole one, as is needed after `display.clear()`. */
    reset(): void {
        this.painter.reset()
    }
}
