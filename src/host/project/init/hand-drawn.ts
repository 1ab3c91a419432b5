// The first program's gauge on a board that has too little memory for the library's own.

import type { Starter } from "./hardware.js"

/** The ring's centre and radii, and the label's centre and size. */
function layOut({ panel: { width, height, round } }: Starter): Record<string, number> {
    const side = Math.min(width, height)
    const outer = (side >> 1) - (round ? 12 : Math.ceil(side / 32))
    const inner = outer - 2 * Math.max(1, Math.round(outer / 14))
    // The ring is open at the bottom, so it looks centred when it is a little lower.
    const y = (height >> 1) + (round ? 0 : Math.floor(outer / 10))
    // A ring too small to hold the label has it on its right.
    if (side < 40) {
        const size = width >= 128 ? 2 : 1
        return { x: outer + 2, y, inner, outer, labelX: (width + side) >> 1, size }
    }
    const x = width >> 1
    return { x, y, inner, outer, labelX: x, size: Math.min(5, Math.ceil((inner - 11) / 14)) }
}

const ANGLES = `// Degrees, clockwise from 3 o'clock.
const START = 135
const END = 405
`

const COLORS = `// A colour is an entry of the palette, where 1 is white.
const TRACK = 2
const LEVEL = 3
display.palette.setAt(TRACK, 0x334155)
display.palette.setAt(LEVEL, 0x22d3ee)
`

/** The statements that draw the ring. */
function ring(hardware: Starter): string[] {
    const { runtime, panel } = hardware
    const { x, y, inner, outer } = layOut(hardware)
    const middle = (inner + outer) / 2
    const arc = `display.fillRoundArc(${x}, ${y}, ${inner}, ${outer}`
    const angle = `const angle = ${runtime === "espruino" ? "m." : ""}dialAngle(percent, 0, 100, START, END)`
    return panel.hasI2C
        ? [angle, `display.drawArc(${x}, ${y}, ${middle}, angle, END)`, `${arc}, START, angle)`]
        : [angle, `${arc}, angle, END, TRACK)`, `${arc}, START, angle, LEVEL)`]
}

/** The statements that make `gauge`, which has a `show` like the library's. */
export function handDrawnGauge(hardware: Starter): string {
    const { y, labelX, size } = layOut(hardware)
    const onEspruino = hardware.runtime === "espruino"
    const body = [
        "display.clear()",
        ...ring(hardware),
        `display.drawLabel(\`\${Math.round(percent)}%\`, ${labelX}, ${y}, 1, ${size})`,
        `${onEspruino ? "return" : "await"} display.show()`,
    ]
    return `
${ANGLES}${hardware.panel.hasI2C ? "" : COLORS}
// Drawn by hand, because the library's Gauge needs more memory than this panel leaves.
const gauge = {
    show: ${onEspruino ? "percent" : "async (percent: number)"} => {
        ${body.join("\n        ")}
    },
}`
}
