import { describe, whole } from "../input/whole.js"
import type { Canvas } from "./canvas.js"
import { colorIndex, coordinate } from "./input.js"

const MAX_SIZE = 255

/** Draws text centred on a point, in the runtime's own font, `size` times as large. */
export function drawLabel(
    image: Canvas,
    text: string | number,
    cx: number,
    cy: number,
    color?: number,
    size?: number,
): void {
    if (typeof text === "number") text = `${text}`
    if (typeof text !== "string")
        throw new Error(`text must be a string or a number, not ${describe(text)}`)
    cx = coordinate("cx", cx)
    cy = coordinate("cy", cy)
    color = colorIndex(color, image.bpp)
    size = size === undefined ? 1 : whole("size", size, 1, MAX_SIZE)
    image._paintText(text, cx, cy, color, size)
}
