// The parts of a face, as lists of pixels. The library's own rasterizer draws them.

import { type Box, include } from "../../device/display/box.js"
import { INK } from "../../device/drawing/colors.js"
import { Image } from "../../device/runtimes/node/drawing/image.js"
import { FULL_LEVEL } from "../converters/bitmap.js"
import type { Description } from "./description.js"

export interface Pixel {
    x: number
    y: number
    /** Its coverage level, 1 to 3. On an OLED it is always 3. */
    level: number
}

/** The pixels that `draw` paints on a blank image, with the colour that it is given. */
export function drawnPixels(
    { width, height, isMono }: Pick<Description, "width" | "height" | "isMono">,
    draw: (image: Image, color: number) => void,
): Pixel[] {
    const image = Image.alloc(width, height, 4)
    // An ink at entry 1 paints the levels 3, 2 and 1 as the entries 1, 2 and 3.
    draw(image, isMono ? 1 : INK + 1)
    const pixels: Pixel[] = []
    for (let x = 0; x < width; x++) {
        for (let y = 0; y < height; y++)
            if (image.get(x, y)) pixels.push({ x, y, level: FULL_LEVEL + 1 - image.get(x, y) })
    }
    return pixels
}

export function moved(pixels: Pixel[], across: number, down: number): Pixel[] {
    return pixels.map(({ x, y, level }) => ({ x: x + across, y: y + down, level }))
}

/** Empty, and at (0, 0), for no pixels. */
export function boundsOf(pixels: Pixel[]): Box {
    if (pixels.length === 0) return { left: 0, top: 0, right: 0, bottom: 0 }
    const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity }
    for (const { x, y } of pixels) include(box, { left: x, top: y, right: x + 1, bottom: y + 1 })
    return box
}
