// Makes DeviceScript's Image a Canvas. The compiler leaves out each member that a program never calls.

import { font8, Image } from "@devicescript/graphics"
import type { Canvas } from "../../drawing/canvas.js"
import { paintLineSafely } from "../../drawing/clip-line.js"
import type { Arc } from "../../raster/ring.js"
import type { End } from "../../raster/round-end.js"
import { CHARACTER_HEIGHT, CHARACTER_WIDTH, layOut, runPainter } from "../../raster/text.js"
import { MAX_RADIUS } from "./cache.js"
import { stampEnd } from "./end-stamps.js"
import { paintLargeArc, paintPlainPieces } from "./large-arcs.js"
import { paintMasked } from "./masks.js"

declare module "@devicescript/graphics" {
    interface Image {
        _paintRing: Canvas["_paintRing"]
        _paintArc(arc: Arc): boolean
        _stampEnd(arc: Arc, end: End, sixths: number): boolean
        _paintLargeArc(arc: Arc, isRound: boolean): boolean
        _paintLine: Canvas["_paintLine"]
        _paintText: Canvas["_paintText"]
    }
}

Image.prototype._paintArc = function (this: Image, arc) {
    return paintMasked(this, arc) || (arc.outer > MAX_RADIUS && paintPlainPieces(this, arc))
}

Image.prototype._stampEnd = function (this: Image, arc, end, sixths) {
    return stampEnd(this, arc, end, sixths)
}

Image.prototype._paintLargeArc = function (this: Image, arc, isRound) {
    return paintLargeArc(this, arc, isRound)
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

Image.prototype._paintText = function (this: Image, text, cx, cy, color, size) {
    const font = font8().data
    // A copy is quickest, but it can neither scale nor clear pixels of a 1-bit image.
    const isCopied = size === 1 && color + this.bpp > 1
    // `split` is not native here, and is slow.
    const lines = Buffer.from(text).indexOf(10) < 0 ? [text] : text.split("\n")
    layOut(
        this,
        font,
        lines,
        cx,
        cy,
        size,
        isCopied ? copyPainter(this, font, color) : runPainter(this, font, color, size),
    )
}

function copyPainter(image: Image, font: Buffer, color: number) {
    const glyph = Image.alloc(CHARACTER_WIDTH, CHARACTER_HEIGHT, 1)
    const bytes = glyph.buffer
    return (at: number, x: number, y: number): void => {
        bytes.blitAt(0, font, at, CHARACTER_WIDTH)
        image.drawTransparentImage(glyph, x, y, color)
    }
}
