// A picture as lines of text.

import { channels, type Picture } from "../../simulator/picture.js"

export interface Room {
    columns: number
    rows: number
    /** Bits of colour that the terminal has: 1, 4, 8 or 24. */
    colorDepth: number
}

const RESET = "\x1b[0m"
/** The bit of each dot of a braille character, row by row. */
const DOTS = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80]

/** Half blocks, two pixels to a character, if they fit; else braille dots, merged until they do. */
export function drawPicture(picture: Picture, room: Room): string[] {
    const { width, height } = picture
    // Two columns and two rows go to the border.
    const columns = Math.max(1, room.columns - 2)
    const rows = Math.max(1, room.rows - 2)
    const merge = Math.ceil(Math.max(width / (2 * columns), height / (4 * rows)))
    const fits = width <= columns && height <= 2 * rows
    const [across, down] = fits ? [1, 2] : [2 * merge, 4 * merge]
    const inColor = room.colorDepth >= 8

    const border = "─".repeat(Math.ceil(width / across))
    const lines = [`┌${border}┐`]
    for (let y = 0; y < height; y += down) {
        let line = ""
        let style = ""
        for (let x = 0; x < width; x += across) {
            const { glyph, ink, paper } = fits
                ? halfBlock(picture, x, y, inColor)
                : braille(picture, x, y, merge)
            const wanted = inColor ? `\x1b[38;${code(ink, room)};48;${code(paper, room)}m` : ""
            line += wanted === style ? glyph : wanted + glyph
            style = wanted
        }
        lines.push(`│${line}${inColor ? RESET : ""}│`)
    }
    return [...lines, `└${border}┘`]
}

interface Cell {
    glyph: string
    ink: number
    paper: number
}

function colorAt({ width, height, pixels }: Picture, x: number, y: number): number {
    return x < width && y < height ? pixels[y * width + x] : 0
}

function halfBlock(picture: Picture, x: number, y: number, inColor: boolean): Cell {
    const ink = colorAt(picture, x, y)
    const paper = colorAt(picture, x, y + 1)
    if (inColor) return { glyph: ink === paper ? " " : "▀", ink, paper }
    return { glyph: " ▀▄█"[(ink ? 1 : 0) + (paper ? 2 : 0)], ink, paper }
}

/** A dot is lit if any of its pixels is. The character takes the commonest colour of its dots. */
function braille(picture: Picture, x: number, y: number, merge: number): Cell {
    const dots = DOTS.map((_, i) => {
        let color = 0
        for (let k = 0; k < merge * merge; k++) {
            color ||= colorAt(
                picture,
                x + (i & 1) * merge + (k % merge),
                y + (i >> 1) * merge + Math.floor(k / merge),
            )
        }
        return color
    })
    const bits = dots.reduce((sum, color, i) => (color ? sum | DOTS[i] : sum), 0)
    const count = (color: number): number => dots.filter(dot => dot === color).length
    const [ink = 0] = dots.filter(Boolean).sort((a, b) => count(b) - count(a))
    return { glyph: String.fromCharCode(0x2800 + bits), ink, paper: 0 }
}

function code(color: number, { colorDepth }: Room): string {
    const levels = channels(color)
    if (colorDepth >= 24) return `2;${levels.join(";")}`
    return `5;${16 + levels.reduce((cube, level) => cube * 6 + Math.round(level / 51), 0)}`
}
