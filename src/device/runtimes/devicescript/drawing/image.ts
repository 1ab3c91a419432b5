// Makes DeviceScript's Image a Canvas. The compiler leaves out each member that a program never calls.

import { paintLayers } from "../../../drawing/anti-aliasing.js"
import type { AntiAliasing, Canvas, LayerPainter } from "../../../drawing/canvas.js"
import { paintLineSafely } from "../../../drawing/clip-line.js"
import { paintBands } from "../../../raster/bands.js"
import type { Arc } from "../../../raster/ring.js"
import { Image } from "../graphics.js"
import "./cache.js"
import { paintRingOrDot } from "./dots.js"
import "./masks.js"
import "./text.js"

declare module "@devicescript/graphics/src/image" {
    interface Image {
        _paintRing: Canvas["_paintRing"]
        _maskArc(arc: Arc): boolean
        _paintLine: Canvas["_paintLine"]
        _paintText: Canvas["_paintText"]
        _paintMasks: Canvas["_paintMasks"]
        _paintClipped: Canvas["_paintClipped"]
        _allocMask: Canvas["_allocMask"]
        _antiAliasing: ImageAntiAliasing
    }
}

/**
 * The compiler links a method only if its class is made and its name is read. So a program has this
 * code only if it both makes an ink and draws a circle or an arc.
 * @devsWhenUsed
 */
class ImageAntiAliasing implements AntiAliasing {
    paintLayers(image: Canvas, arc: Arc, paint: LayerPainter): void {
        paintLayers(image, arc, paint)
    }

    paintRing(...values: Parameters<typeof paintRingOrDot>): void {
        paintRingOrDot(...values)
    }

    paintBands(...values: Parameters<typeof paintBands>): void {
        paintBands(...values)
    }
}

export function addAntiAliasing(): void {
    Image.prototype._antiAliasing = new ImageAntiAliasing()
}

Image.prototype._paintLine = function (this: Image, x1, y1, x2, y2, color) {
    const right = this.width - 1
    const bottom = this.height - 1
    // One sign test for both ends being on the image.
    if ((x1 | y1 | x2 | y2 | (right - x1) | (bottom - y1) | (right - x2) | (bottom - y2)) >= 0) {
        this.drawLine(x1, y1, x2, y2, color)
    } else {
        paintLineSafely(this, x1, y1, x2, y2, color)
    }
}
