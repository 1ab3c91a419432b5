import type { Canvas } from "./canvas.js"
import { drawCircle, fillCircle } from "./circles.js"

// Indices into the default palette.
const RED = 2
const GREEN = 7
const BLUE = 8

/**
 * Replaces the image with a picture that shows a wrong option at a glance: a border on the outermost
 * pixels, a letter F at the top left, a circle, and red, green and blue dots that shrink to the right.
 */
export function drawTestPicture(image: Canvas): void {
    const { width, height, fillRect } = image
    const unit = Math.max(1, Math.min(width, height) >> 4)
    const top = 2 * unit
    fillRect(0, 0, width, height, 1)
    fillRect(1, 1, width - 2, height - 2, 0)
    fillRect(top, top, unit, 5 * unit, 1)
    fillRect(top, top, 3 * unit, unit, 1)
    fillRect(top, top + 2 * unit, 2 * unit, unit, 1)
    drawCircle(image, width - 5 * unit, height - 5 * unit, 3 * unit)
    const inColor = image.bpp > 1
    fillCircle(image, 8 * unit, top + 2 * unit, 2 * unit, inColor ? RED : 1)
    fillCircle(image, (23 * unit) >> 1, top + 2 * unit, unit, inColor ? GREEN : 1)
    fillCircle(image, 14 * unit, top + 2 * unit, unit >> 1, inColor ? BLUE : 1)
}
