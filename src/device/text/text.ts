// Text and icons as users call them: check the input, place each line, and paint it.

import { coordinate, MAX_COORDINATE } from "../checks/coordinates.js"
import { describe, whole } from "../checks/numbers.js"
import { checkNames } from "../checks/options.js"
import type { Canvas } from "../drawing/canvas.js"
import { colorIndex, ERASE, layeredColor } from "../drawing/colors.js"
import { BASELINE, CHARACTER_HEIGHT, CHARACTER_WIDTH, type Line } from "./built-in-font.js"
import { linesOf } from "./characters.js"
import { type ColorSource, checkGenerated, type Font, type Icon, paintPlaces } from "./generated.js"
import { lineWidth, paintLine } from "./glyphs.js"

export interface TextOptions {
    /** From `midpoint font`. The default is the runtime's own, of 6x8 pixels a character. */
    font?: Font
    /** A whole multiple of the runtime's own font. */
    size?: number
    /** Which side of each line is at x. The default is "left". */
    align?: "left" | "center" | "right"
    /** Which part of the whole text is at y: "top" by default. "alphabetic" is just below the first line's digits. */
    baseline?: "top" | "middle" | "bottom" | "alphabetic"
}

/** Checked options. `across` and `down` are how many halves of the text lie before the point. */
interface Style {
    font?: Font
    size: number
    across: number
    down: number
}

const MAX_SIZE = 255
/** From one line's top to the next's, in the runtime's own font. */
const LINE_HEIGHT = CHARACTER_HEIGHT + 2

/** Draws text centred on a point, in the runtime's own font, `size` times as large. */
export function drawLabel(
    image: Canvas,
    text: string | number,
    cx: number,
    cy: number,
    color?: number,
    size?: number,
): void {
    const lines = linesOf(text)
    cx = coordinate("cx", cx)
    cy = coordinate("cy", cy)
    if (size === undefined) checkOrder(image, color, "size")
    color = colorIndex(color, image)
    paintBuiltIn(image, lines, cx, cy, color, { size: checkSize(size), across: 1, down: 1 })
}

/** Draws text, by default with its top left at the point. An ink draws a generated font anti-aliased. */
export function drawText(
    image: Canvas,
    text: string | number,
    x: number,
    y: number,
    color?: number,
    options?: TextOptions,
): void {
    const lines = linesOf(text)
    // The usual arguments pass without a call.
    if ((x & MAX_COORDINATE) !== x) x = coordinate("x", x)
    if ((y & MAX_COORDINATE) !== y) y = coordinate("y", y)
    if (options === undefined) checkOrder(image, color, "options")
    const style = checkStyle(options)
    const { font } = style
    if (options?.baseline === "alphabetic") y -= font ? font.baseline : BASELINE * style.size
    if (!font) {
        paintBuiltIn(image, lines, x, y, colorIndex(color, image), style)
        return
    }
    if (color === undefined || (color & ((1 << image.bpp) - 1)) !== color)
        color = layeredColor(color, image)
    if (style.down) y -= (heightOf(lines, style) * style.down) >> 1
    for (let i = 0; i < lines.length && y < image.height; i++, y += font.lineHeight) {
        if (y + font.height <= 0) continue
        const left = style.across ? x - ((lineWidth(font, lines[i]) * style.across) >> 1) : x
        paintLine(image, font, lines[i], left, y, color)
    }
}

/** The size of the box that `drawText` would place. */
export function textSize(
    text: string | number,
    options?: TextOptions,
): { width: number; height: number } {
    const lines = linesOf(text)
    const style = checkStyle(options)
    const { font, size } = style
    let width = 0
    for (const line of lines) {
        const own = font ? lineWidth(font, line) : line.length * CHARACTER_WIDTH * size
        width = Math.max(width, own)
    }
    return { width, height: heightOf(lines, style) }
}

/**
 * Draws an icon with its top left at the point. An ink draws it anti-aliased. An icon with colours of
 * its own needs the display, for its palette; without it, or on an OLED, its brighter parts are drawn.
 */
export function drawIcon(
    image: Canvas,
    icon: Icon,
    x: number,
    y: number,
    color?: number,
    display?: ColorSource,
): void {
    checkGenerated("icon", icon)
    const places = [0, coordinate("x", x), coordinate("y", y), icon.width, icon.height]
    color = layeredColor(color, image)
    const own = display && image.bpp > 1 && icon.colorsOn?.(display)
    if (!own) paintPlaces(image, icon, places, color)
    else
        for (let i = 0; i < own.length; i++)
            image._paintMasks(icon.masks, places, i + 1, color === ERASE ? 0 : own[i])
}

/** Throws for a size or options that stand in the colour's place. */
function checkOrder(image: Canvas, color: unknown, next: string): void {
    const isSize = image.bpp === 1 && (color as number) >= 2 && (color as number) <= MAX_SIZE
    if (isSize || (color && typeof color === "object"))
        throw new Error(
            `the color comes before the ${next}, and cannot be ${describe(color)}; put 1 first`,
        )
}

function checkSize(size: number | undefined): number {
    return size === undefined ? 1 : whole("size", size, 1, MAX_SIZE)
}

function checkStyle(options: TextOptions | undefined): Style {
    if (options === undefined) return { size: 1, across: 0, down: 0 }
    if (!options || typeof options !== "object")
        throw new Error(`options must be an object, such as { size: 2 }, not ${describe(options)}`)
    // The usual names pass without the search of a text for each.
    for (const name of Object.keys(options)) {
        if (name !== "font" && name !== "size" && name !== "align" && name !== "baseline")
            checkNames(options, "font size align baseline")
    }
    const { font, align, baseline } = options
    const size = options.size === undefined ? 1 : checkSize(options.size)
    if (font !== undefined) {
        checkGenerated("font", font)
        if (size > 1) throw new Error("size scales only the built-in font; make a larger font")
    }
    const across = align === undefined ? 0 : choice("align", align, ["left", "center", "right"])
    // For "alphabetic", `drawText` moves the top.
    const down =
        baseline === undefined
            ? 0
            : choice("baseline", baseline, ["top", "middle", "bottom", "alphabetic"]) % 3
    return { font, size, across, down }
}

/** Which of some words a value is. */
function choice(name: string, value: unknown, words: string[]): number {
    for (let i = 0; i < words.length; i++) if (value === words[i]) return i
    throw new Error(`${name} must be "${words.join('" or "')}", not ${describe(value)}`)
}

function heightOf(lines: Line[], style: Style): number {
    const { font } = style
    const more = lines.length - 1
    if (font) return font.height + more * font.lineHeight
    return (CHARACTER_HEIGHT + more * LINE_HEIGHT) * style.size
}

/** Only the characters in sight cost anything. */
function paintBuiltIn(
    image: Canvas,
    lines: Line[],
    x: number,
    y: number,
    color: number,
    style: Style,
): void {
    const { size } = style
    const step = CHARACTER_WIDTH * size
    y -= (heightOf(lines, style) * style.down) >> 1
    for (let i = 0; i < lines.length && y < image.height; i++, y += LINE_HEIGHT * size) {
        const line = lines[i]
        const left = x - ((line.length * step * style.across) >> 1)
        const first = Math.max(0, Math.floor(-left / step))
        const end = Math.min(line.length, Math.ceil((image.width - left) / step))
        if (first < end && y + CHARACTER_HEIGHT * size > 0)
            image._paintText(line, first, end, left + first * step, y, color, size)
    }
}
