// Text and icons on Espruino, in the Graphics' own colour: 1-bit pictures, which drawImage copies.

import {
    CHARACTER_HEIGHT,
    CHARACTER_WIDTH,
    type Line,
    MARK,
    plainerThan,
} from "../../../text/built-in-font.js"

/** It goes through a mask, because a Graphics cannot tell what its user's font and alignment were. */
export function paintText(
    graphics: Graphics,
    line: Line,
    first: number,
    end: number,
    x: number,
    y: number,
    size: number,
): void {
    const width = (end - first) * CHARACTER_WIDTH * size
    const height = CHARACTER_HEIGHT * size
    const left = Math.max(0, x)
    const top = Math.max(0, y)
    const w = Math.min(graphics.getWidth(), x + width) - left
    const h = Math.min(graphics.getHeight(), y + height) - top
    const mask = Graphics.createArrayBuffer(w, h, 1, { msb: true })
    mask.transparent = 0
    // The smallest boards have only the smaller font.
    mask.setFont(mask.getFonts().indexOf("6x8") < 0 ? "4x6" : "6x8", size).setFontAlign(0, 0)
    const text =
        typeof line === "string" ? (line as string).slice(first, end) : inLatin1(line, first, end)
    mask.drawString(text, x - left + width / 2, y - top + height / 2)
    // drawImage has 16 bits for a mask's colour.
    if (graphics.getBPP() <= 16) graphics.drawImage(mask, left, top)
    else copyPixels(graphics, mask, left, top)
}

/** The built-in font has no other characters. */
function inLatin1(line: Line, first: number, end: number): string {
    let text = ""
    for (let i = first; i < end; i++) {
        const code = line.charCodeAt(i)
        const drawn = code < 256 ? code : plainerThan(code)
        text += E.toString(drawn && drawn < 256 ? drawn : MARK)
    }
    return text
}

export function paintMasks(
    graphics: Graphics,
    base64: string,
    places: number[],
    layer: number,
): void {
    for (let at = 0; at < places.length; at += 5) {
        const width = places[at + 3]
        const height = places[at + 4]
        // Four characters of base64 hold 24 pixels.
        const length = 4 * Math.ceil((width * height) / 24)
        const buffer = atob(base64.substr(places[at] + layer * length, length))
        const x = places[at + 1]
        const y = places[at + 2]
        if (graphics.getBPP() <= 16)
            graphics.drawImage({ width, height, transparent: 0, buffer }, x, y)
        else {
            const layout = { msb: true, buffer: E.toArrayBuffer(buffer) }
            copyPixels(graphics, Graphics.createArrayBuffer(width, height, 1, layout), x, y)
        }
    }
}

function copyPixels(graphics: Graphics, mask: Graphics, left: number, top: number): void {
    for (let y = mask.getHeight(); y--; )
        for (let x = mask.getWidth(); x--; )
            if (mask.getPixel(x, y)) graphics.setPixel(left + x, top + y)
}
