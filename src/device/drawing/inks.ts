// Who holds which palette entries. An ink has three, which fade a colour into its background.

import { whole } from "../checks/numbers.js"
import { firstColors } from "../display/rgb.js"
import { INK } from "./colors.js"

/** What inks need of a palette. The members with `_` are private to this library. */
export interface Colors {
    readonly length: number
    at(index: number): number | undefined
    setAt(index: number, color: number): void
    /** A bit for each entry at which an ink begins, and for each that `findColor` took. */
    _inks?: number
    _plain?: number
    /** The first entry that each name has taken. */
    _names?: Record<string, number>
}

const WHITE = 0xffffff
const ENTRIES = 16
/** A full palette gives a colour that is off by at most this much in each channel: one step of RGB565. */
const NEAR = 8

function checkBackground(palette: Colors, background: number | undefined): number {
    return whole("background", background ?? palette.at(0), 0, WHITE)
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

/**
 * The ink of these colours, which takes three free entries if there is none yet. Asking again under
 * the same name recolours those entries.
 */
export function findInk(palette: Colors, rgb: number, background?: number, name?: string): number {
    rgb = whole("rgb", rgb, 0, WHITE)
    background = checkBackground(palette, background)
    if (palette.length < ENTRIES) return rgb ? 1 : 0
    const inks = palette._inks ?? 0
    const shades = [rgb, fade(rgb, background, 1), fade(rgb, background, 2)]
    const index = chooseEntry(palette, inks, shades, name)
    if (index) return mixInk(palette, index, rgb, background)
    const near = findMatch(palette, inks, shades, NEAR)
    return near ? INK + near : findNearColor(palette, rgb)
}

/** The index of a held entry with this colour, which takes a free one if there is none yet. */
export function findColor(palette: Colors, rgb: number, name?: string): number {
    rgb = whole("rgb", rgb, 0, WHITE)
    if (palette.length < ENTRIES) return rgb ? 1 : 0
    const held = heldBits(palette)
    const index = chooseEntry(palette, held, [rgb], name)
    if (!index) return findNearColor(palette, rgb)
    palette.setAt(index, rgb)
    palette._plain = (palette._plain ?? 0) | ((1 << index) & ~held)
    return index
}

/** Makes an ink begin at entry 1, the default colour, if the entries are free and no ink has its colours. */
export function takeDefaultInk(palette: Colors, rgb: number, name: string): void {
    if (heldBits(palette) & 0b1110) return
    if (findMatch(palette, palette._inks ?? 0, [rgb], 0)) return
    mixInk(palette, 1, rgb)
    namesOf(palette)[`3 ${name}`] = 1
}

/** Frees every entry, and restores the first colours. */
export function resetColors(palette: Colors): void {
    const colors = firstColors()
    for (let index = 0; index < palette.length; index++) palette.setAt(index, colors[index])
    palette._inks = 0
    palette._plain = 0
    palette._names = undefined
}

function heldBits(palette: Colors): number {
    const inks = palette._inks ?? 0
    return inks | (inks << 1) | (inks << 2) | (palette._plain ?? 0)
}

function namesOf(palette: Colors): Record<string, number> {
    if (!palette._names) palette._names = {}
    return palette._names
}

/**
 * Where some colours go, in a row: in the name's own entries, where one of `starts` has them already,
 * or in the highest free ones. It is 0, the background's entry, if there is no room.
 */
function chooseEntry(palette: Colors, starts: number, shades: number[], name?: string): number {
    const count = shades.length
    const key = typeof name === "string" && `${count} ${name}`
    const known = (key && namesOf(palette)[key]) || findMatch(palette, starts, shades, 0)
    if (known) return known
    const held = heldBits(palette)
    let index = ENTRIES - count
    while (index && (held >> index) & ((1 << count) - 1)) index--
    if (key) namesOf(palette)[key] = index
    return index
}

/** The highest of `starts` from which the entries are within `tolerance` of some colours, or 0. */
function findMatch(palette: Colors, starts: number, shades: number[], tolerance: number): number {
    let index = ENTRIES - 1
    for (; index > 0; index--) {
        let same = 0
        if ((starts >> index) & 1)
            while (
                same < shades.length &&
                isNear(palette.at(index + same) as number, shades[same], tolerance)
            )
                same++
        if (same === shades.length) break
    }
    return index
}

function isNear(one: number, other: number, tolerance: number): boolean {
    for (let shift = 0; shift < 24; shift += 8)
        if (Math.abs(((one >> shift) & 255) - ((other >> shift) & 255)) > tolerance) return false
    return true
}

/** For a full palette. */
function findNearColor(palette: Colors, rgb: number): number {
    const near = findMatch(palette, heldBits(palette), [rgb], NEAR)
    if (near) return near
    const inks = listColors(palette, palette._inks ?? 0)
    const plain = listColors(palette, palette._plain ?? 0)
    throw new Error(
        `the palette is full until resetPalette(); inks (3 entries each):${inks}; colors:${plain}`,
    )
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
