// Who holds which palette entries. An ink has three, which fade a colour into its background.

import { whole } from "../checks/numbers.js"
import { INK } from "./colors.js"

/** What inks need of a palette. The members with `_` are private to this library. */
export interface Colors {
    readonly length: number
    at(index: number): number | undefined
    setAt(index: number, color: number): void
    /** A bit for each entry at which an ink begins, and for each that `findColor` took. */
    _inks?: number
    _plain?: number
}

const WHITE = 0xffffff
const ENTRIES = 16

function checkBackground(palette: Colors, background: number | undefined): number {
    return whole("background", background === undefined ? palette.at(0) : background, 0, WHITE)
}

/** `rgb` with `faded` thirds of `background` in it. */
function fade(rgb: number, background: number, faded: number): number {
    let mixed = 0
    for (let shift = 0; shift < 24; shift += 8) {
        const thrice = ((rgb >> shift) & 255) * (3 - faded) + ((background >> shift) & 255) * faded
        mixed |= ((thrice + 1) / 3) << shift
    }
    return mixed
}

/** Sets three entries from `index` to `rgb` at coverage levels 3, 2 and 1 of 3, and gives their ink. */
export function mixInk(palette: Colors, index: number, rgb: number, background?: number): number {
    if (palette.length < ENTRIES)
        throw new Error("smoothColor needs a colour display; this one has 1 bit a pixel")
    index = whole("index", index, 0, ENTRIES - 3)
    rgb = whole("rgb", rgb, 0, WHITE)
    background = checkBackground(palette, background)
    for (let faded = 0; faded < 3; faded++)
        palette.setAt(index + faded, fade(rgb, background, faded))
    palette._inks = (palette._inks ?? 0) | (1 << index)
    return INK + index
}

/** The ink of these colours, which takes three free entries if there is none yet. */
export function findInk(palette: Colors, rgb: number, background?: number): number {
    rgb = whole("rgb", rgb, 0, WHITE)
    background = checkBackground(palette, background)
    if (palette.length < ENTRIES) return rgb ? 1 : 0
    for (let index = ENTRIES - 3; index > 0; index--) {
        const isSame =
            ((palette._inks ?? 0) >> index) & 1 &&
            palette.at(index) === rgb &&
            palette.at(index + 1) === fade(rgb, background, 1) &&
            palette.at(index + 2) === fade(rgb, background, 2)
        if (isSame) return INK + index
    }
    return mixInk(palette, findFree(palette, 3), rgb, background)
}

/** The index of a held entry with this colour, which takes a free one if there is none yet. */
export function findColor(palette: Colors, rgb: number): number {
    rgb = whole("rgb", rgb, 0, WHITE)
    if (palette.length < ENTRIES) return rgb ? 1 : 0
    const held = heldBits(palette)
    for (let index = ENTRIES - 1; index > 0; index--) {
        if ((held >> index) & 1 && palette.at(index) === rgb) return index
    }
    const free = findFree(palette, 1)
    palette.setAt(free, rgb)
    palette._plain = (palette._plain ?? 0) | (1 << free)
    return free
}

function heldBits(palette: Colors): number {
    const inks = palette._inks ?? 0
    return inks | (inks << 1) | (inks << 2) | (palette._plain ?? 0)
}

/** The highest `count` free entries in a row, by their first. Entry 0 is the background. */
function findFree(palette: Colors, count: number): number {
    const held = heldBits(palette)
    for (let index = ENTRIES - count; index > 0; index--) {
        if (!((held >> index) & ((1 << count) - 1))) return index
    }
    const inks = listColors(palette, palette._inks ?? 0)
    const plain = listColors(palette, palette._plain ?? 0)
    throw new Error(`the palette is full; inks (3 entries each):${inks}; colors:${plain}`)
}

function listColors(palette: Colors, bits: number): string {
    let list = ""
    for (let index = ENTRIES - 1; index >= 0; index--) {
        if (!((bits >> index) & 1)) continue
        list += " "
        for (let shift = 20; shift >= 0; shift -= 4)
            list += "0123456789abcdef".charAt(((palette.at(index) as number) >> shift) & 15)
    }
    return list || " none"
}
