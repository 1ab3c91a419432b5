// The first program of a project: a gauge that suits the panel's size and colours.

import { handDrawnGauge } from "./hand-drawn.js"
import { hasNoRoomForCopy, hasRoomForGauge } from "./memory.js"
import type { Starter } from "./starter.js"

export const DESCRIPTION_FILE = "src/level.gauge.json"
const FACE_COMMENT = "// The face is made from level.gauge.json, and again whenever that changes."

export function descriptionText({ panel }: Starter): string {
    return `// What the gauge looks like. docs/prebuilt-gauges.md in midpoint-display lists all the keys.
{
    "panel": "${panel.name}",
    "style": "ring", // or "needle"
    "min": 0,
    "max": 100,
    "unit": "%"
}
`
}

/** The statements that make `display`. */
export function displaySetup({ board, runtime, panel, driver }: Starter): string[] {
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

function forDeviceScript(starter: Starter): string {
    const [servers, bus] = starter.panel.hasI2C
        ? ['import { configureHardware } from "@devicescript/servers"\n', "i2cBus"]
        : ["", "spiBus"]
    return `import { sleep } from "@devicescript/core"
${servers}import { pins } from "@dsboard/${starter.boardId}"
import { PrebuiltGauge, ${bus}, ${starter.driver} } from "midpoint-display"
${FACE_COMMENT}
import { level } from "./level.js"

${displaySetup(starter).join("\n")}
const gauge = new PrebuiltGauge(display, level)

await display.init()
for (let percent = 0; percent <= 75; percent += 5) {
    await gauge.show(percent)
    await sleep(50)
}
`
}

function forEspruino(starter: Starter): string {
    const { board, runtime, panel } = starter
    const gauge = hasRoomForGauge(board, runtime, panel)
        ? `${FACE_COMMENT}\nconst gauge = new m.PrebuiltGauge(display, require("level").level)`
        : handDrawnGauge(panel)
    return `const m = require("midpoint-display")

${displaySetup(starter).join("\n")}
${gauge}

display.init().then(() => gauge.show(75))
`
}

export function programText(starter: Starter): string {
    const { board, runtime, panel, driver } = starter
    const code = runtime === "espruino" ? forEspruino(starter) : forDeviceScript(starter)
    const screen = `${panel.width}x${panel.height} ${driver}`
    return `// A gauge for the ${board.title} and a ${screen}. WIRING.md has the wires.\n\n${code}`
}
