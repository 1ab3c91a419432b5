// Makes DeviceScript's Image a Canvas. The compiler leaves out each member that a program never calls.

import { Image } from "@devicescript/graphics"
import { paintLayers } from "../../../drawing/anti-aliasing.js"
import type { Canvas } from "../../../drawing/canvas.js"
import { paintLineSafely } from "../../../drawing/clip-line.js"
import { paintBands } from "../../../raster/bands.js"
import type { Arc } from "../../../raster/ring.js"
import type { End } from "../../../raster/round-end.js"
import "./cache.js"
import { paintRingOrDot } from "./dots.js"
import "./end-stamps.js"
import "./masks.js"
import "./text.js"

declare module "@devicescript/graphics" {
    interface Image {
        _paintRing: Canvas["_paintRing"]
        _maskArc(arc: Arc): boolean
        _stampEnds(arc: Arc, ends: End[], sixths: number): boolean
        _paintLine: Canvas["_paintLine"]
        _paintText: Canvas["_paintText"]
        _paintMasks: Canvas["_paintMasks"]
        _antiAliasing: Canvas["_antiAliasing"]
        _paintBands: typeof paintBands
        _addAntiAliasing(): void
        _setAsideMasks(): void
    }
}

Image.prototype._addAntiAliasing = () => {
    Image.prototype._antiAliasing = { layers: paintLayers, ring: paintRingOrDot }
    Image.prototype._paintBands = paintBands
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
