// prebuilt/gauge.ts with promises in place of `await`.

import type { GaugePlace, PrebuiltFace } from "../../prebuilt/face.js"
import { FacePainter, type ReadingTexts } from "../../prebuilt/painter.js"
import { drawOn } from "./drawing/canvas.js"
import type { BusDriver } from "./drivers.js"

export class PrebuiltGauge {
    private readonly painter: FacePainter

    constructor(
        private readonly display: BusDriver,
        face: PrebuiltFace,
        position?: GaugePlace,
    ) {
        this.painter = new FacePainter(display, face, position || {})
    }

    show(value: number | undefined, texts?: ReadingTexts): Promise<void> {
        return this.paint(value, texts) || this.display.show()
    }

    draw(value: number | undefined, texts?: ReadingTexts): Promise<void> {
        return this.paint(value, texts) || this.display.yield()
    }

    /** Gives a rejection if it fails. */
    private paint(value: number | undefined, texts?: ReadingTexts): Promise<void> | undefined {
        try {
            drawOn(this.display, image => this.painter.paint(image, value, texts), [])
        } catch (error) {
            return Promise.reject(error)
        }
    }

    reset(): void {
        this.painter.reset()
    }
}
