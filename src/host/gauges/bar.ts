// A ring's bar: its pieces, and a stop for each step. device/prebuilt/bar.ts says how they are drawn.

import { type Box, clipTo } from "../../device/display/box.js"
import { fillRing } from "../../device/drawing/circles.js"
import { angleOf } from "../../device/gauge/options.js"
import { FULL_LEVEL, levelOf } from "../converters/bitmap.js"
import type { Description } from "./description.js"
import { type Dial, degreesPast, pointAt } from "./dial.js"
import { boundsOf, drawnPixels, type Pixel } from "./pixels.js"
import { boxRecord, type SpriteSheet } from "./sprite-sheet.js"

/** An end's centre is rounded to this part of a pixel, so that few pictures serve all the steps. */
const END_PRECISION = 4
/** More steps than this would add table, and hardly show. */
const MAX_STEPS = 300

/** `along` is in degrees from the origin, in the bar's direction. */
type BarPixel = Pixel & { along: number }

/** The degrees of a sprite of the scale. It divides 90, so that none crosses an axis. */
export function spanOf({ outer }: Dial): number {
    return outer < 70 ? 90 : outer < 130 ? 45 : 15
}

/** `firstPiece` is the index that the first of `pieces` will have among the sprites. */
export function buildBar(
    description: Description,
    dial: Dial,
    sheet: SpriteSheet,
    firstPiece: number,
): { steps: number; pieces: Pixel[][]; stops: Uint8Array; barBox: number[] } {
    const { start, end } = description.settings
    const origin = angleOf(description.settings, description.settings.origin)
    const length = (Math.abs(end - start) * Math.PI * (dial.inner + dial.outer)) / 360
    const steps = Math.min(MAX_STEPS, Math.ceil(length))
    const ring = drawnPixels(description, (image, color) =>
        fillRing(image, dial.cx, dial.cy, dial.inner, dial.outer, color),
    )
    // An OLED's end must not stick out of the midpoint circles.
    const inRing = new Set(ring.map(({ x, y }) => `${x} ${y}`))
    const endAt = (angle: number): { box: Box; pixels: Pixel[] } => {
        const { box, pixels } = roundEnd(description, dial, angle)
        return {
            box,
            pixels: pixels.filter(({ x, y }) => !description.isMono || inRing.has(`${x} ${y}`)),
        }
    }

    // A bar has one side for each way that it can run from its origin.
    const sides = [start, end].map(last =>
        last === origin ? [] : piecesOf(dial, ring, endAt(origin).pixels, origin, last),
    )
    const drawn: Pixel[] = sides.flat(2)
    const stops = Array.from({ length: steps + 1 }, (_, step) => {
        const angle = start + ((end - start) * step) / steps
        const side =
            sides[0].length > 0 && (sides[1].length === 0 || (angle - origin) * (end - start) < 0)
                ? 0
                : 1
        const along = Math.abs(angle - origin)
        const index = Math.max(
            0,
            sides[side].findLastIndex(piece => piece.some(pixel => pixel.along <= along)),
        )
        const { box, pixels } = endAt(angle)
        drawn.push(...pixels)
        // The cut is the least box with all of the piece that the end does not draw as well.
        const levels = new Map(pixels.map(({ x, y, level }) => [`${x} ${y}`, level]))
        const needed = sides[side][index].filter(
            ({ x, y, level, along: own }) => own <= along && level > (levels.get(`${x} ${y}`) ?? 0),
        )
        const first = firstPiece + (side ? sides[0].length : 0)
        return [...sheet.add(pixels, box), ...boxRecord(boundsOf(needed)), first, first + index, 0]
    })
    const { left, top, right, bottom } = boundsOf(drawn)
    return {
        steps,
        barBox: [left, top, right, bottom],
        pieces: sides.flat(),
        stops: Uint8Array.from(stops.flat()),
    }
}

/** The pieces from the origin to the angle `last`. The first has the half disc behind the origin too. */
function piecesOf(
    dial: Dial,
    ring: Pixel[],
    originEnd: Pixel[],
    origin: number,
    last: number,
): BarPixel[][] {
    const direction = Math.sign(last - origin)
    const alongOf = ({ x, y }: Pixel): number =>
        (360 + direction * degreesPast(dial, origin, x, y)) % 360
    const pixels = [
        ...originEnd.filter(pixel => alongOf(pixel) > 180).map(pixel => ({ ...pixel, along: 0 })),
        ...ring
            .map(pixel => ({ ...pixel, along: alongOf(pixel) }))
            .filter(({ along }) => along <= Math.abs(last - origin)),
    ]
    const spanAt = (along: number): number =>
        Math.floor((direction * origin + along) / spanOf(dial))
    const pieces: BarPixel[][] = []
    for (const pixel of pixels) {
        const index = spanAt(pixel.along) - spanAt(0)
        pieces[index] ??= []
        pieces[index].push(pixel)
    }
    return pieces.flat(0)
}

/** A disc as wide as the bar. Its box has a pixel to spare, which device/prebuilt/bar.ts relies on. */
function roundEnd(
    { width, height, isMono }: Description,
    dial: Dial,
    angle: number,
): { box: Box; pixels: Pixel[] } {
    const radius = (dial.outer - dial.inner) / 2
    const exact = pointAt(dial, dial.inner + radius, angle)
    const [cx, cy] = [exact.x, exact.y].map(
        value => Math.round(value * END_PRECISION) / END_PRECISION,
    )
    const reach = Math.ceil(radius) + 2
    const [x0, y0] = [Math.round(cx), Math.round(cy)]
    const box = { left: x0 - reach, top: y0 - reach, right: x0 + reach + 1, bottom: y0 + reach + 1 }
    clipTo(box, { left: 0, top: 0, right: width, bottom: height })
    const pixels: Pixel[] = []
    for (let x = box.left; x < box.right; x++) {
        for (let y = box.top; y < box.bottom; y++) {
            const coverage = Math.min(1, radius + 1 - Math.hypot(x - cx, y - cy))
            const level = isMono ? (coverage > 0.5 ? FULL_LEVEL : 0) : levelOf(coverage)
            if (level > 0) pixels.push({ x, y, level })
        }
    }
    return { box, pixels }
}
