// Measures what a font's letters have in common, and draws each of them to match.

import { Bitmap, centred, type Glyph } from "../bitmap.js"
import { unlessDamaged } from "../typeface.js"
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
/** The moves sideways, in pixels, among which an anti-aliased glyph's sharpest is found. */
const SHIFTS = [0, -0.125, 0.125, -0.25, 0.25, -0.375, 0.375]

export class Hinter {
    readonly capHeight: number
    private readonly grid: Grid
    /** The room on each side of an ordinary letter. */
    private readonly margins: Interval
    private readonly isMonospaced: boolean

    constructor(
        private readonly shapeOf: (character: string) => Shape | undefined,
        size: number,
        isOneBit: boolean,
    ) {
        const capital = this.extent("H7", Y)?.high ?? USUAL.capHeight * size
        this.capHeight = Math.max(1, Math.round(capital))
        this.grid = {
            size,
            lines: this.lines(capital),
            stems: [this.stem(X, size), this.stem(Y, size)],
            isOneBit,
        }
        // A straight letter and a round one, or else a digit.
        const samples = this.shapes("no0").slice(0, 2).map(marginsOf)
        const mean = (side: keyof Interval): number =>
            samples.length > 0
                ? samples.reduce((sum, each) => sum + each[side], 0) / samples.length
                : USUAL.margin * size
        this.margins = { low: mean("low"), high: mean("high") }
        const [narrow, wide] = this.shapes("iM")
        this.isMonospaced = wide !== undefined && narrow.advance === wide.advance
    }

    draw(character: string): Glyph {
        const shape = this.shapeOf(character) as Shape
        const advance = Math.round(shape.advance)
        if (shape.outline.length === 0)
            return { bitmap: new Bitmap(0, 0), left: 0, top: 0, advance }
        // A pixel font at its own size is right as it is.
        if (isOnGrid(shape.outline)) return new Painting(shape.outline).oneBit(advance, false)
        const outline = fitRows(shape.outline, this.grid)
        if (!this.grid.isOneBit)
            return sharpest(outline, (advance - shape.advance) / 2).antiAliased(advance)
        const hasThinStems = stemPixels(this.grid.stems[X]) === 1
        const glyph = new Painting(fitColumns(outline, this.grid)).oneBit(advance, hasThinStems)
        const spaced = this.spaced(glyph, marginsOf(shape))
        if (advance === 0) return { ...glyph, left: spaced.left }
        if (this.isMonospaced) return centred(spaced, advance)
        // A decimal point that is one pixel from a digit's foot looks like part of it.
        if (".,:".includes(character) && spaced.advance < advance)
            return { ...spaced, left: spaced.left + 1, advance: spaced.advance + 1 }
        return spaced
    }

    /**
     * Hinting has changed a 1-bit glyph's width, so its advance is made anew. All get the ordinary
     * letter's margins, unless their own differ by most of a pixel, and so gaps are even.
     */
    private spaced(glyph: Glyph, own: Interval): Glyph {
        const { low, high } = this.margins
        // Rather down than up, since a small screen has few columns.
        const gap = Math.max(low + high > 0 ? 1 : 0, Math.floor(low + high + 1 / 3))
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

    /** The baseline, and the heights of capitals, small letters, ascenders, descenders and digits. */
    private lines(capital: number): Grid["lines"] {
        const tops = ["zx", "d"].map(letters => this.extent(letters, Y)?.high)
        const lines: Grid["lines"] = [0, capital, ...tops, this.extent("p", Y)?.low]
            .filter(height => height !== undefined)
            // In step with the capitals, so that rounding keeps the font's proportions.
            .map(height => [height, Math.round((height * this.capHeight) / capital)])
        // Digits that are nearly as high as capitals become exactly so.
        const digit = this.extent("71", Y)?.high ?? capital
        if (Math.abs(digit - capital) < capital / 10) lines.push([digit, this.capHeight])
        return lines.sort(([a], [b]) => a - b)
    }

    /** The shapes of those of these characters that the font has, and that are not blank. */
    private shapes(characters: string): Shape[] {
        return [...characters]
            .map(character => unlessDamaged(() => this.shapeOf(character)))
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

function isOnGrid(outline: Outline): boolean {
    const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 0.01
    return outline.every(polygon => polygon.every(point => point.every(isWhole)))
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
