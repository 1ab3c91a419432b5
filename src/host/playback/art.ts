// A picture as lines of text.

import { BEZEL } from "../simulator/pictures/bezel.js"
import { backgroundOf, channels, type Picture } from "../simulator/pictures/picture.js"

export interface Room {
    columns: number
    rows: number
    /** Bits of colour that the terminal has: 1, 4, 8 or 24. */
    colorDepth: number
}

interface Cell {
    glyph: string
    ink: number
    paper: number
}

/** What a character needs to know of the picture. */
interface Source {
    /** NO_GLASS in the corners of round glass. */
    colorAt(x: number, y: number): number
    background: number
    /** How much a colour stands out, as an index into SHADES. */
    shade(color: number): number
}

const RESET = "\x1b[0m"
/** The bit of each dot of a braille character, row by row. */
const DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80]
const SHADES = " ░▒█"
const NO_GLASS = -1
const BEZEL_GLYPH = "·"

/**
 * Half blocks, two pixels to a character, if they fit; else braille dots, merged until they do.
 * `mask` is black where round glass has none.
 */
export function drawPicture(picture: Picture, room: Room, mask?: Picture): string[] {
    const { width, height } = picture
    // Two columns and two rows go to the border.
    const columns = Math.max(1, room.columns - 2)
    const rows = Math.max(1, room.rows - 2)
    const merge = Math.ceil(Math.max(width / (2 * columns), height / (4 * rows)))
    const fits = width <= columns && height <= 2 * rows
    const [across, down] = fits ? [1, 2] : [2 * merge, 4 * merge]
    const inColor = room.colorDepth >= 8
    const source = sourceOf(picture, mask)

    const border = "─".repeat(Math.ceil(width / across))
    const lines = [`┌${border}┐`]
    for (let y = 0; y < height; y += down) {
        let line = ""
        let style = ""
        for (let x = 0; x < width; x += across) {
            const { glyph, ink, paper } = fits
                ? halfBlock(source, x, y, inColor)
                : braille(source, x, y, merge, inColor)
            const wanted = inColor ? `\x1b[38;${code(ink, room)};48;${code(paper, room)}m` : ""
            line += wanted === style ? glyph : wanted + glyph
            style = wanted
        }
        lines.push(`│${line}${inColor ? RESET : ""}│`)
    }
    return [...lines, `└${border}┘`]
}

function sourceOf(picture: Picture, mask?: Picture): Source {
    const { width, height, pixels } = picture
    const isSeen = (index: number): boolean => mask?.pixels[index] !== 0
    const background = backgroundOf(picture, isSeen)
    const paper = channels(background)
    const contrasts = new Map<number, number>()
    let strongest = 1
    for (const color of new Set(pixels.filter((_, i) => isSeen(i)))) {
        const contrast = Math.max(...channels(color).map((level, i) => Math.abs(level - paper[i])))
        contrasts.set(color, contrast)
        strongest = Math.max(strongest, contrast)
    }
    return {
        background,
        colorAt: (x, y) => {
            if (x >= width || y >= height) return background
            return isSeen(y * width + x) ? pixels[y * width + x] : NO_GLASS
        },
        // Solid from half of the strongest contrast, so only faint colours such as a track's are shaded.
        shade: color => Math.min(3, Math.ceil((4 * (contrasts.get(color) ?? 0)) / strongest)),
    }
}

function halfBlock(source: Source, x: number, y: number, inColor: boolean): Cell {
    const ink = source.colorAt(x, y)
    const paper = source.colorAt(x, y + 1)
    if (inColor) return { glyph: ink === paper ? " " : "▀", ink, paper }
    const [upper, lower] = [source.shade(ink), source.shade(paper)]
    const strongest = Math.max(upper, lower)
    const isSolidHalf = upper !== lower && SHADES[strongest] === "█"
    const isBezel = strongest === 0 && (ink === NO_GLASS || paper === NO_GLASS)
    const glyph = isBezel
        ? BEZEL_GLYPH
        : isSolidHalf
          ? "▄▀"[Number(upper > lower)]
          : SHADES[strongest]
    return { glyph, ink, paper }
}

/** A dot takes the strongest of its pixels, and the character the commonest colour of its dots. */
function braille(source: Source, x: number, y: number, merge: number, inColor: boolean): Cell {
    const { background, colorAt, shade } = source
    const dots = DOTS.map((_, i) => {
        const [left, top] = [x + (i & 1) * merge, y + (i >> 1) * merge]
        let color = colorAt(left, top)
        for (let k = 1; k < merge * merge; k++) {
            const other = colorAt(left + (k % merge), top + Math.floor(k / merge))
            if (shade(other) > shade(color)) color = other
        }
        return color
    })
    // Without colours, a faint area has only every other dot, so that what lies on it still shows.
    const isLit = (color: number, i: number): boolean =>
        shade(color) > (inColor || (i + (i >> 1)) % 2 === 0 ? 0 : 2)
    const lit = dots.filter(isLit)
    const bits = dots.reduce((sum, color, i) => (isLit(color, i) ? sum | DOTS[i] : sum), 0)
    const count = (color: number): number => dots.filter(dot => dot === color).length
    const [ink = background] = lit.sort((a, b) => count(b) - count(a))
    const isBezel = count(NO_GLASS) > DOTS.length / 2
    const glyph = isBezel && !bits && !inColor ? BEZEL_GLYPH : String.fromCharCode(0x2800 + bits)
    return { glyph, ink, paper: isBezel ? NO_GLASS : background }
}

function code(color: number, { colorDepth }: Room): string {
    const levels = channels(color === NO_GLASS ? BEZEL : color)
    if (colorDepth >= 24) return `2;${levels.join(";")}`
    return `5;${16 + levels.reduce((cube, level) => cube * 6 + Math.round(level / 51), 0)}`
}
