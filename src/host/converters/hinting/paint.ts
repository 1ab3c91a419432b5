// Turns an outline into pixels.

import { Bitmap, FULL_LEVEL, type Glyph, levelOf, trimmed } from "../bitmap.js"
import { extentOf, moved, type Outline, type Span, spansAlong, X, Y } from "./outline.js"
import { countHoles, thinned } from "./thinning.js"

/** Lines across each row of pixels. Along a line, coverage is exact. */
const SUBROWS = 16
/** A stroke that is thinner than this is drawn one pixel wide. */
const THIN = 1.5

/** An outline with y downwards, and the coverage of the pixels around it. */
export class Painting {
    readonly coverage: Bitmap
    private readonly outline: Outline
    private readonly left: number
    private readonly top: number

    constructor(outline: Outline) {
        const [columns, rows] = [extentOf(outline, X), extentOf(outline, Y)]
        this.left = Math.floor(columns.low)
        this.top = -Math.ceil(rows.high)
        this.outline = moved(
            moved(outline, X, x => x - this.left),
            Y,
            y => -y - this.top,
        )
        this.coverage = new Bitmap(
            Math.ceil(columns.high) - this.left,
            -Math.floor(rows.low) - this.top,
        )
        for (let line = 0; line < this.coverage.height * SUBROWS; line++) {
            const position = (line + 0.5) / SUBROWS
            for (const span of spansAlong(this.outline, X, position))
                this.cover(span, Math.floor(position))
        }
    }

    private cover({ low, high }: Span, y: number): void {
        for (let x = Math.floor(low); x < high; x++) {
            const share = (Math.min(high, x + 1) - Math.max(low, x)) / SUBROWS
            this.coverage.set(x, y, this.coverage.at(x, y) + share)
        }
    }

    /** Thin strokes get coverage level 2, so that they are whole in a plain colour too. */
    antiAliased(advance: number): Glyph {
        const lines = this.centreLines()
        return this.glyph(advance, (value, x, y) => Math.max(levelOf(value), 2 * lines.at(x, y)))
    }

    oneBit(advance: number, hasThinStems: boolean): Glyph {
        const lines = this.centreLines()
        const lit = hasThinStems
            ? thinned(this.coverage, lines, countHoles(this.enlarged().coverage))
            : this.coverage.map((value, x, y) => Math.max(Math.round(value), lines.at(x, y)))
        return this.glyph(advance, (_, x, y) => lit.at(x, y) * FULL_LEVEL)
    }

    /** Large enough that no gap in the letter closes. */
    private enlarged(): Painting {
        return new Painting(this.outline.map(polygon => polygon.map(([x, y]) => [4 * x, 4 * y])))
    }

    private glyph(advance: number, level: Parameters<Bitmap["map"]>[0]): Glyph {
        return trimmed({
            bitmap: this.coverage.map(level),
            left: this.left,
            top: this.top,
            advance,
        })
    }

    /** Thin strokes as a line algorithm draws them: a pixel a row where steep, else one a column. */
    private centreLines(): Bitmap {
        const { width, height } = this.coverage
        const lines = new Bitmap(width, height)
        for (let y = 0; y < height; y++)
            for (const span of spansAlong(this.outline, X, y + 0.5))
                if (isThin(span)) lines.set(middlePixel(span), y, 1)
        for (let x = 0; x < width; x++)
            for (const span of spansAlong(this.outline, Y, x + 0.5))
                if (isThin(span)) lines.set(x, middlePixel(span), 1)
        return lines
    }
}

/** Whether a span crosses a thin stroke, at 45° or more. */
function isThin({ low, high, slants }: Span): boolean {
    const slant = (Math.abs(slants[0]) + Math.abs(slants[1])) / 2
    return slant <= 1 && (high - low) / Math.hypot(1, slant) < THIN
}

function middlePixel({ low, high }: Span): number {
    return Math.floor((low + high) / 2)
}
