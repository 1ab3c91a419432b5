// The first program of a project: a gauge that suits the panel's size and colours.

import type { Hardware } from "./hardware.js"
import { hasNoRoomForArcs, hasNoRoomForCopy } from "./memory.js"

/** The statements that make `display`. */
export function displaySetup({ board, runtime, panel, driver }: Hardware): string[] {
    const onEspruino = runtime === "espruino"
    const pin = (gpio: number): string =>
        onEspruino ? `D${gpio}` : `pins.${board.devicescript.pinPrefix}${gpio}`
    const [sda, scl] = [board.i2c.sda, board.i2c.scl].map(pin)
    const wires = Object.entries(board.spi).map(([name, gpio]) => `${name}: ${pin(gpio)}`)
    const thrift = !onEspruino && hasNoRoomForCopy(board, panel) ? ", partialUpdates: false" : ""
    const options = `{ panel: "${panel.name.slice(panel.chip.length + 1)}"${thrift} }`
    const display = `const display = new ${onEspruino ? "m." : ""}${driver}(bus, ${options})`
    if (onEspruino && panel.hasI2C) {
        const setup = `I2C1.setup({ sda: ${sda}, scl: ${scl}, bitrate: 400000 })`
        return [setup, "const bus = m.i2cBus({ i2c: I2C1 })", display]
    }
    if (onEspruino) {
        const port = board.espruino?.spi
        // The driver's own clock, so that it need not call `setup` again, of which an ESP32 warns.
        const baud = panel.chip === "st7735" ? 14_000_000 : 31_250_000
        const setup = `${port}.setup({ ${wires.slice(0, 2).join(", ")}, baud: ${baud} })`
        return [
            setup,
            `const bus = m.spiBus({ spi: ${port}, ${wires.slice(2).join(", ")} })`,
            display,
        ]
    }
    if (panel.hasI2C) {
        const setup = `configureHardware({ i2c: { pinSDA: ${sda}, pinSCL: ${scl}, kHz: 400 } })`
        return [setup, "const bus = i2cBus()", display]
    }
    return ["const bus = spiBus({", ...wires.map(wire => `    ${wire},`), "})", display]
}

/** The ring's centre and radii, and the label's centre and size. */
function layOut({ panel: { width, height, round } }: Hardware): Record<string, number> {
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
const END = 405`

const SMOOTH_COLORS = `// A colour is an entry of the palette. A smooth one takes three entries.
const WHITE = 1
const TRACK = display.smoothColor(2, 0x334155)
const LEVEL = display.smoothColor(5, 0x22d3ee)`

const CRISP_COLORS = `// A colour is an entry of the palette.
const WHITE = 1
const TRACK = 2
const LEVEL = 3
display.palette.setAt(TRACK, 0x334155)
display.palette.setAt(LEVEL, 0x22d3ee)`

/** A larger smooth ring is slow to draw unless the shape cache is given more memory. */
const MAX_SMOOTH_RADIUS = 63

/** What both runtimes' programs say alike: the statements before `draw`, and those that draw. */
function gauge(hardware: Hardware): { setup: string; drawing: string } {
    const { x, y, inner, outer, labelX, size } = layOut(hardware)
    const setup = `${displaySetup(hardware).join("\n")}\n\n${ANGLES}`
    const ring = `${x}, ${y}, ${inner}, ${outer}`
    const label = `\`\${percent}%\`, ${labelX}, ${y}`
    if (hardware.panel.hasI2C) {
        const drawing = `display.drawArc(${x}, ${y}, ${(inner + outer) / 2}, angle, END)
    display.fillRoundArc(${ring}, START, angle)
    display.drawLabel(${label}, 1, ${size})`
        return { setup, drawing }
    }
    const drawing = `display.fillRoundArc(${ring}, angle, END, TRACK)
    display.fillRoundArc(${ring}, START, angle, LEVEL)
    display.drawLabel(${label}, WHITE, ${size})`
    const isSmooth = hardware.runtime === "devicescript" && outer <= MAX_SMOOTH_RADIUS
    return { setup: `${setup}\n\n${isSmooth ? SMOOTH_COLORS : CRISP_COLORS}`, drawing }
}

function forDeviceScript(hardware: Hardware): string {
    const { setup, drawing } = gauge(hardware)
    const [servers, bus] = hardware.panel.hasI2C
        ? ['import { configureHardware } from "@devicescript/servers"\n', "i2cBus"]
        : ["", "spiBus"]
    return `import { sleep } from "@devicescript/core"
${servers}import { pins } from "@dsboard/${hardware.boardId}"
import { dialAngle, ${bus}, ${hardware.driver} } from "midpoint-display"

${setup}

async function draw(percent: number) {
    const angle = dialAngle(percent, 0, 100, START, END)
    display.clear()
    ${drawing}
    await display.show()
}

await display.init()
for (let percent = 0; percent <= 75; percent += 5) {
    await draw(percent)
    await sleep(50)
}
`
}

/** The gauge as a ring of dots, for which Espruino's native circles do. */
function dots(hardware: Hardware): string {
    const { x, y, inner, outer, labelX, size } = layOut(hardware)
    const radius = (inner + outer) / 2
    return `display.clear()
    // Dots, because arcs need more variables than this board has left.
    for (let step = 0; step <= 100; step += 5) {
        const radians = ((START + ((END - START) * step) / 100) * Math.PI) / 180
        const x = ${x} + ${radius} * Math.cos(radians)
        const y = ${y} + ${radius} * Math.sin(radians)
        display.fillCircle(x, y, ${outer - radius}, step <= percent ? LEVEL : TRACK)
    }
    display.drawLabel(\`\${percent}%\`, ${labelX}, ${y}, WHITE, ${size})`
}

function forEspruino(hardware: Hardware): string {
    const { setup, drawing } = gauge(hardware)
    const arcs = `const angle = m.dialAngle(percent, 0, 100, START, END)
    display.clear()
    ${drawing}`
    return `const m = require("midpoint-display")

${setup}

function draw(percent) {
    ${hasNoRoomForArcs(hardware.board, hardware.panel) ? dots(hardware) : arcs}
    return display.show()
}

display.init().then(() => draw(75))
`
}

export function programText(hardware: Hardware): string {
    const { board, runtime, panel, driver } = hardware
    const code = runtime === "espruino" ? forEspruino(hardware) : forDeviceScript(hardware)
    const screen = `${panel.width}x${panel.height} ${driver}`
    return `// A gauge for the ${board.title} and a ${screen}. WIRING.md has the wires.\n\n${code}`
}
