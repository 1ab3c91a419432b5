// What the glass should show for a picture in the buffer.

import assert from "node:assert/strict"
import { assertPixels } from "./definitions.js"

/** DeviceScript's "arcade" palette, which the ST7735 starts with. */
export const PALETTE = [
    0x000000, 0xffffff, 0xff2121, 0xff93c4, 0xff8135, 0xfff609, 0x249ca3, 0x78dc52, 0x003fad,
    0x87f2ff, 0x8e2ec4, 0xa4839f, 0x5c406c, 0xe5cdc4, 0x91463d, 0x000000,
]

export const ROTATIONS = [0, 90, 180, 270]

/** The bits of a colour that RGB565 keeps. */
const KEPT = 0xf8fcf8

/**
 * `colorAt` gives the colour at a pixel of the picture, which is turned clockwise onto the glass.
 * A `label` that begins with a round panel's name makes the glass round.
 */
export function assertGlass(glass, colorAt, rotation = 0, label = undefined) {
    const isRound = /^gc9a01/.test(label)
    const [right, bottom] = [glass.width - 1, glass.height - 1]
    const unturned = {
        0: colorAt,
        90: (x, y) => colorAt(y, right - x),
        180: (x, y) => colorAt(right - x, bottom - y),
        270: (x, y) => colorAt(bottom - y, x),
    }[rotation]
    const expected = (x, y) => {
        // A round glass's corners are hidden; large-tfts.test.js says exactly where.
        if (isRound && (2 * x - right) ** 2 + (2 * y - bottom) ** 2 > right ** 2) return undefined
        const color = unturned(x, y)
        return color === undefined ? undefined : color & KEPT
    }
    assertPixels(glass, (x, y) => glass.pixels[y * glass.width + x] & KEPT, expected, label)
}

/** Rectangles (x, y, w, h, colour) that touch all four edges and have no symmetry, even in a circle. */
export function lopsided(width, height) {
    return [
        [0, 0, width, 1, 2],
        [0, 1, 1, height - 1, 7],
        [width - 1, 2, 1, height - 2, 8],
        [3, height - 1, width - 5, 1, 1],
        [2, 3, 9, 2, 5],
        [2, 5, 3, 7, 2],
        [(width >> 1) - 5, 1, 2, height >> 1, 7],
        [1, (height >> 1) + 2, width - 3, 1, 5],
        [width - 7, height - 6, 3, 2, 8],
    ]
}

/** The list that `lopsided` returns, as source for a program that has `width` and `height`. */
export const LOPSIDED_SOURCE = /return (\[.*\])/s.exec(lopsided)[1]

/** The colours of `lopsided`; white throughout on one bit a pixel. */
export function lopsidedColors(glass, rotation, inColor, mirror = false) {
    const sides = rotation % 180 ? [glass.height, glass.width] : [glass.width, glass.height]
    const [width, height] = sides
    const colors = new Uint8Array(width * height)
    for (const [left, top, w, h, color] of lopsided(width, height)) {
        for (let y = Math.max(top, 0); y < top + h; y++)
            colors.fill(
                inColor ? color : 1,
                y * width + left,
                y * width + Math.min(left + w, width),
            )
    }
    const indexAt = (x, y) => (x < width ? colors[y * width + (mirror ? width - 1 - x : x)] : 0)
    return (x, y) => PALETTE[indexAt(x, y) ?? 0]
}

/** Reads a DeviceScript image's buffer, which runs column by column. */
export function bufferReader(buffer, height, bpp) {
    const stride = Math.ceil(height / 8) * bpp
    return (x, y) => (buffer[x * stride + ((y * bpp) >> 3)] >> ((y * bpp) & 7)) & ((1 << bpp) - 1)
}

/** Names the first pixel in which two pictures differ. */
export function assertSame(actual, expected, label) {
    const at = actual.pixels.findIndex((color, i) => color !== expected.pixels[i])
    assert.equal(
        at,
        -1,
        `${label}: (${at % actual.width}, ${Math.floor(at / actual.width)}) differs`,
    )
}
