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
        return this.draw(value, texts).then(() => this.display.show())
    }

    draw(value: number | undefined, texts?: ReadingTexts): Promise<void> {
        return new Promise(resolve => {
            drawOn(this.display, image => this.painter.paint(image, value, texts), [])
            resolve()
        })
    }

    reset(): void {
        this.painter.reset()
    }
}
