import type { Canvas } from "../drawing/canvas.js"
import type { Colors } from "../drawing/inks.js"
import type { ShapeDriver } from "../drawing/shape-driver.js"
import type { GaugePlace, PrebuiltFace } from "./face.js"
import { FacePainter, type ReadingTexts } from "./painter.js"

export type { PrebuiltFace }

/**
 * A gauge that `midpoint gauge` has laid out and drawn on the PC. The picture depends on the face and
 * the last call alone.
 * @devsWhenUsed
 */
export class PrebuiltGauge {
    private readonly painter: FacePainter

    /** `position` is the top left of its box, which is by default in the middle of the screen. */
    constructor(
        private readonly display: ShapeDriver<Canvas, Colors, Promise<void>>,
        face: PrebuiltFace,
        position?: GaugePlace,
    ) {
        this.painter = new FacePainter(display, face, position ?? {})
        display.reserveMemory()
        display._reserveTile?.()
    }

    /** Draws and sends what has changed; the first time, the whole screen. NaN or undefined shows "--". */
    async show(value: number | undefined, texts?: ReadingTexts): Promise<void> {
        const { display, painter } = this
        painter.paint(display.image, value, texts)
        const { dirty } = painter
        painter.dirty = []
        if (dirty) await display._showBoxes(dirty)
        else await display.show()
    }

    /** The same without sending, for a screen with more on it. */
    async draw(value: number | undefined, texts?: ReadingTexts): Promise<void> {
        this.painter.paint(this.display.image, value, texts)
        await this.display.yield()
    }

    /** Makes the next draw a whole one, as is needed after `display.clear()` or `resetPalette()`. */
    reset(): void {
        this.painter.reset()
    }
}
