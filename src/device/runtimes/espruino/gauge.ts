// gauge/gauge.ts with promises in place of `await`. It is aliased, since anti-aliased shapes are slow here.

import type { Display } from "../../gauge/face.js"
import type { GaugeOptions } from "../../gauge/options.js"
import { GaugePainter } from "../../gauge/painter.js"

export class Gauge {
    private readonly painter: GaugePainter<Promise<void>>

    constructor(
        private readonly display: Display<Promise<void>>,
        options?: GaugeOptions,
    ) {
        this.painter = new GaugePainter(display, options, false)
    }

    show(value: number | undefined): Promise<void> {
        return this.draw(value).then(() => this.painter.send())
    }

    draw(value: number | undefined): Promise<void> {
        return new Promise((resolve, reject) => {
            this.painter.setValue(value)
            // A chain of promises would hold its variables until the last step.
            const step = (): void => {
                if (this.painter.step()) this.display.yield().then(step).catch(reject)
                else resolve()
            }
            step()
        })
    }

    reset(): void {
        this.painter.reset()
    }
}
