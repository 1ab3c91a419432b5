// gauge/gauge.ts with promises in place of `await`. It is crisp, since smooth shapes are slow here.

import { Dial } from "../../gauge/dial.js"
import type { Display } from "../../gauge/face.js"
import type { GaugeOptions } from "../../gauge/options.js"

export class Gauge {
    private readonly dial: Dial<Promise<void>>

    constructor(
        private readonly display: Display<Promise<void>>,
        options?: GaugeOptions,
    ) {
        this.dial = new Dial(display, options, false)
    }

    show(value: number | undefined): Promise<void> {
        return this.draw(value).then(() => this.dial.send())
    }

    draw(value: number | undefined): Promise<void> {
        return new Promise((resolve, reject) => {
            this.dial.setValue(value)
            // A chain of promises would hold its variables until the last step.
            const step = (): void => {
                if (this.dial.step()) this.display._breathe().then(step).catch(reject)
                else resolve()
            }
            step()
        })
    }

    reset(): void {
        this.dial.reset()
    }
}
