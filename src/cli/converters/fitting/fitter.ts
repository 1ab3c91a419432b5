// Measures what a font's letters have in common, and draws each of them to match.

import { Bitmap, centred, type Glyph } from "../bitmap.js"
import { fitColumns, fitRows, type Grid, stemPixels } from "./grid.js"
import { type Axis, extentOf, type Interval, moved, type Outline, X, Y } from "./outline.js"
import { Painting } from "./paint.js"
import { findStems } from "./stems.js"

/** A character as its font has it, in pixels. */
export interface Shape {
    outline: Outline
    advance: number
}

/** As shares of the size, for a font without the letters to measure, such as one of symbols. */
const USUAL = { capHeight: 0.7, stem: 0.09, margin: 0.06 }
/** No stem is wider than this share of the size. */
const BOLDEST_STEM = 0.3
/** The moves sideways, in pixels, among which a smooth glyph's sharpest is found. */
const SHIFTS = [0, -0.125, 0.125, -0.25, 0.25, -0.375, 0.375]

export class Fitter {
    readonly capHeight: number
    private readonly grid: Grid
    /** The room on each side of an ordinary letter. */
    private readonly margins: Interval
    private readonly isMonospaced: boolean

    constructor(
        private readonly shapeOf: (character: string) => Shape | undefined,
        size: number,
        isCrisp: boolean,
    ) {
        const capital = this.extent("H7", Y)?.high ?? USUAL.capHeight * size
        this.capHeight = Math.max(1, Math.round(capital))
        // In step with the capitals, so that rounding keeps the font's proportions.
        const row = (height: number): number => Math.round((height * this.capHeight) / capital)
        const heights = [0, capital, this.extent("p", Y)?.low]
        heights.push(...["zx", "d"].map(letters => this.extent(letters, Y)?.high))
        const lines = heights
            .filter(height => height !== undefined)
            .map((height): [number, number] => [height, row(height)])
        const digit = this.extent("71", Y)?.high ?? capital
        if (Math.abs(digit - capital) < capital / 10) lines.push([digit, this.capHeight])
        this.grid = {
            size,
            lines: lines.sort(([a], [b]) => a - b),
            stems: [this.stem(X, size), this.stem(Y, size)],
            isCrisp,
        }
        const margins = this.shapes("no").concat(this.shapes("0")).slice(0, 2).map(marginsOf)
        const mean = (side: keyof Interval): number =>
            margins.reduce((sum, each) => sum + each[side], 0) / margins.length || 0
        this.margins =
            margins.length > 0
                ? { low: mean("low"), high: mean("high") }
                : { low: USUAL.margin * size, high: USUAL.margin * size }
        const [narrow, wide] = this.shapes("iM")
        this.isMonospaced = wide !== undefined && narrow.advance === wide.advance
    }

    draw(shape: Shape): Glyph {
        const advance = Math.round(shape.advance)
        if (shape.outline.length === 0)
            return { bitmap: new Bitmap(0, 0), left: 0, top: 0, advance }
        const outline = fitRows(shape.outline, this.grid)
        if (!this.grid.isCrisp)
            return sharpest(outline, (advance - shape.advance) / 2).smooth(advance)
        const hasThinStems = stemPixels(this.grid.stems[X]) === 1
        const glyph = new Painting(fitColumns(outline, this.grid)).crisp(advance, hasThinStems)
        const spaced = this.spaced(glyph, marginsOf(shape))
        if (advance === 0) return { ...glyph, left: spaced.left }
        return this.isMonospaced ? centred(spaced, advance) : spaced
    }

    /**
     * Fitting has changed a crisp glyph's width, so its advance is made anew. All get the ordinary
     * letter's margins, unless their own differ by most of a pixel, and so gaps are even.
     */
    private spaced(glyph: Glyph, own: Interval): Glyph {
        const { low, high } = this.margins
        const gap = Math.max(low + high > 0 ? 1 : 0, Math.round(low + high))
        const usualLeft = Math.min(Math.round(low), gap >> 1)
        // Only what overhangs in the font, as a "j" may, can touch its neighbour.
        const left = Math.max(
            usualLeft + Math.round(own.low - low),
            Math.min(0, Math.round(own.low)),
        )
        const right = Math.max(
            gap - usualLeft + Math.round(own.high - high),
            Math.min(gap, 1) + Math.min(0, Math.round(own.high)),
        )
        return { ...glyph, left, advance: Math.max(0, left + glyph.bitmap.width + right) }
    }

    /** Those of some characters that the font has. */
    private shapes(characters: string): Shape[] {
        return [...characters]
            .map(this.shapeOf)
            .filter((shape): shape is Shape => !!shape?.outline.length)
    }

    private extent(characters: string, axis: Axis): Interval | undefined {
        const [shape] = this.shapes(characters)
        return shape && extentOf(shape.outline, axis)
    }

    private stem(axis: Axis, size: number): number {
        const [stem] = this.shapes("oH0").flatMap(({ outline }) =>
            findStems(outline, axis, BOLDEST_STEM * size),
        )
        return stem ? stem.high - stem.low : USUAL.stem * size
    }
}

function marginsOf({ outline, advance }: Shape): Interval {
    const { low, high } = extentOf(outline, X)
    return { low, high: advance - high }
}

/** The shift near `offset` that leaves the fewest pixels half covered. */
function sharpest(outline: Outline, offset: number): Painting {
    const tries = SHIFTS.map(shift => {
        const painting = new Painting(moved(outline, X, x => x + offset + shift))
        let blur = 0
        painting.coverage.eachPixel((_x, _y, value) => {
            blur += value * (1 - value)
        })
        return { painting, blur }
    })
    return tries.reduce((best, each) => (each.blur < best.blur ? each : best)).painting
}
