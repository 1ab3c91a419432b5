// The animations that frames are measured on. Each clears and redraws everything.

import type { Image } from "@devicescript/graphics"

// Scene 0 is one ball.
export const TWO_BALLS = 1
export const STILL = 2
export const ALL_CHANGED = 3

export function drawScene(
    image: Image,
    scene: number,
    frame: number,
    ball: (x: number, y: number) => void,
): void {
    const x = 10 + (scene === STILL ? 0 : 2 * frame)
    image.fill(scene === ALL_CHANGED ? frame & 1 : 0)
    if (scene === ALL_CHANGED) return
    ball(x, 10)
    if (scene === TWO_BALLS) ball(image.width - x, image.height - 10)
}
