// The first program's gauge where a PrebuiltGauge has no room: on Espruino's ESP32 with an ST7735
// that is 128 pixels wide.

import type { Module } from "../../simulator/panel/modules.js"

/** The statements that make `gauge`, which has a `show` like the library's. */
export function handDrawnGauge({ height }: Module): string {
    // The ring is open at the bottom, so it looks centred when it is a little lower.
    const y = (height >> 1) + 6
    return `
// Degrees, clockwise from 3 o'clock.
const START = 135
const END = 405
// A colour is an entry of the palette, where 1 is white.
const TRACK = 2
const LEVEL = 3
display.palette.setAt(TRACK, 0x334155)
display.palette.setAt(LEVEL, 0x22d3ee)

// Drawn by hand, because a PrebuiltGauge needs more memory than this panel leaves.
const gauge = {
    show: percent => {
        display.clear()
        const angle = m.dialAngle(percent, 0, 100, START, END)
        display.fillRoundArc(64, ${y}, 52, 60, angle, END, TRACK)
        display.fillRoundArc(64, ${y}, 52, 60, START, angle, LEVEL)
        display.drawLabel(\`\${Math.round(percent)}%\`, 64, ${y}, 1, 3)
        return display.show()
    },
}`
}
