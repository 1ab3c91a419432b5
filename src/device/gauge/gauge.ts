import { Dial } from "./dial.js"
import type { Display } from "./face.js"
import type { GaugeOptions } from "./options.js"

export type { GaugeOptions, GaugeZone } from "./options.js"

/**
 * A ring or a needle with its reading. The picture depends on the options and the last value alone.
 * @devsWhenUsed
 */
export class Gauge {
    private readonly dial: Dial<Promise<void>>

    constructor(
        private readonly display: Display<Promise<void>>,
        options?: GaugeOptions,
    ) {
        this.dial = new Dial(display, options, true)
    }

    /** Draws and sends what has changed; the first time, the face too. NaN or undefined shows "--". */
    async show(value: number | undefined): Promise<void> {
        this.dial.setValue(value)
        while (this.dial.step()) await this.display._breathe()
        await this.dial.send()
    }

    /** The same without sending, for a screen with more on it. */
    async draw(value: number | undefined): Promise<void> {
        this.dial.setValue(value)
        while (this.dial.step()) await this.display._breathe()
        await this.display._breathe()
    }

    /** Makes the next draw a whole one, as is needed after `display.clear()`. */
    reset(): void {
        this.dial.reset()
    }
}
