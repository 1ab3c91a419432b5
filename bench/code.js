// What the parts of a device add to a program's code, which DeviceScript limits to 64 KB.

import { tmpdir } from "node:os"
import { join } from "node:path"
import { Project } from "../dist/host/toolchain/compile.js"
import { codeOf } from "../dist/host/toolchain/program-size.js"
import { faceSource } from "./faces.js"

const HEAD = `import { pins } from "@dsboard/esp32c3_supermini"
    import { Gauge, PrebuiltGauge, ST7735, spiBus } from "midpoint-display"
    const display = new ST7735(spiBus({ sck: pins.P4, mosi: pins.P5, cs: pins.P3, dc: pins.P1 }))
    await display.init()
    await display.show()`

// Each has its own import, since merely importing a package can add code.
const FETCH = `import { fetch } from "@devicescript/net"
    console.log(await (await fetch("http://example.com")).json())`
const MQTT = `import { MQTTClient } from "@devicescript/net"
    const mqtt = new MQTTClient({ host: "example.com", port: 1883, proto: "tcp" })
    await mqtt.subscribe("power", message => console.log(message.content.toString()))
    await mqtt.start()`
const SETTING = `import { readSetting } from "@devicescript/settings"
    console.log(await readSetting("KEY"))`
const SENSOR = `import { startSHT30 } from "@devicescript/drivers"
    console.log(await (await startSHT30()).temperature.reading.read())`
const BUTTON = `import { startButton } from "@devicescript/servers"
    startButton({ pin: pins.P0 }).down.subscribe(() => console.log("down"))`
const KNOB = `import { startRotaryEncoder } from "@devicescript/servers"
    await startRotaryEncoder({ pin0: pins.P2, pin1: pins.P10 }).reading.read()`

/** Each is added to a program that already has a prebuilt gauge. */
const PARTS = {
    "`fetch`, with JSON": FETCH,
    "An MQTT client": MQTT,
    "Both of them": `${FETCH}\n${MQTT}`,
    "`readSetting`": SETTING,
    "A button": BUTTON,
    "An SHT30, with a reading": SENSOR,
    "The SHT30, a button and an encoder": `${SENSOR}\n${BUTTON}\n${KNOB}`,
    "`drawText`": 'display.drawText("a", 1, 2)',
    "`drawLine` and `fillRect`": "display.drawLine(1, 2, 3, 4); display.fillRect(1, 2, 3, 4)",
    "`drawCircle`": "display.drawCircle(64, 64, 30)",
    "`fillRoundArc`, with an ink": "display.fillRoundArc(64, 64, 20, 30, 0, 90, display.ink(1))",
}

/** The figure that `midpoint build` gives as the program's code. */
function codeWith(source) {
    const { end } = codeOf(
        new Project(tmpdir()).compile(join(tmpdir(), "parts.ts"), (path, text) =>
            path.endsWith("/parts.ts") ? `${HEAD}\n${source}` : text,
        ),
    )
    return end
}

async function prebuiltSource(description) {
    return `${await faceSource("face", description)}; await new PrebuiltGauge(display, face).show(5)`
}

export async function prebuiltCode(description) {
    return codeWith(await prebuiltSource(description))
}

export async function codeRows() {
    const gauge = await prebuiltSource({ panel: "st7735" })
    const base = codeWith(gauge)
    return [
        ["An ST7735's driver alone", codeWith("")],
        ["With a `PrebuiltGauge`", base],
        ["With a `Gauge` instead", codeWith("await new Gauge(display).show(5)")],
        ...Object.entries(PARTS).map(([label, source]) => [
            label,
            `+ ${(codeWith(`${gauge}\n${source}`) - base).toLocaleString("en-US")}`,
        ]),
    ]
}
