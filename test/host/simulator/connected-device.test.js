// A whole device on an ESP32-C3: weather by fetch and power by MQTT, while its servers come and go.

import assert from "node:assert/strict"
import { join } from "node:path"
import { test } from "node:test"
import { ST7735 } from "midpoint-display"
import { SimulatedPanel } from "midpoint-display/simulator"
import { playProgram } from "../../../dist/host/simulator/run/run.js"
import { folderWith } from "../../support/programs.js"
import { LOOPBACK, startBroker, startJSONServer } from "../../support/servers.js"

/** All of the drawing. The program and `pictureOf` both run it. */
const DRAW = `
    display.clear()
    display.drawText(celsius + " C", 4, 10, 1, { size: 2 })
    display.drawText(watts + " W", 4, 50, 1, { size: 2 })
    if (!isOnline) display.drawText("offline", 4, 90, 2)
    await display.show()`

const PROGRAM = `
import { sleep } from "@devicescript/core"
import { fetch, MQTTClient } from "@devicescript/net"
import { readSetting } from "@devicescript/settings"
import { pins } from "@dsboard/esp32c3_supermini"
import { spiBus, ST7735 } from "midpoint-display"

const display = new ST7735(spiBus({ sck: pins.P4, mosi: pins.P5, cs: pins.P3, dc: pins.P1 }))
let [celsius, watts, isOnline, isLost, shown] = [0, 0, false, false, ""]

async function draw() {
    const state = [celsius, watts, isOnline].join()
    if (state === shown) return
    shown = state
    ${DRAW}
}

const mqtt = new MQTTClient({ host: "${LOOPBACK}", port: await readSetting("MQTT_PORT"), proto: "tcp" })
mqtt.onerror.subscribe(() => { isLost = true })
mqtt.onclose.subscribe(() => { isLost = true })
await mqtt.subscribe("power", message => {
    watts = parseInt(message.content.toString())
    isOnline = true
})

await display.init()
while (true) {
    try {
        // A board has one socket, so fetch comes while MQTT is stopped.
        const response = await fetch(await readSetting<string>("WEATHER_URL"))
        celsius = (await response.json()).celsius
        await draw()
        isLost = false
        await mqtt.start()
        while (!isLost) {
            await draw()
            await sleep(20)
        }
    } catch (error: any) {
        console.log(error.message)
    }
    await mqtt.stop()
    isOnline = false
    await draw()
    await sleep(1000)
}`

async function pictureOf(values) {
    const panel = new SimulatedPanel("st7735")
    const display = new ST7735(panel.bus())
    await display.init()
    const draw = new Function(
        "display",
        "celsius",
        "watts",
        "isOnline",
        `return (async () => {${DRAW}})()`,
    )
    await draw(display, ...values)
    return panel.picture
}

test("a device gets its values by fetch and by MQTT, and again after its servers restart", async t => {
    const weather = { celsius: 21 }
    const web = await startJSONServer(t, () => weather)
    const broker = await startBroker(t)
    await broker.publish("power", "350")
    const folder = folderWith({
        "main.ts": PROGRAM,
        ".env.local": `WEATHER_URL=${web.url}/now\nMQTT_PORT=${broker.port}`,
    })

    const stop = async options => {
        await web.stop(options)
        await broker.stop(options)
    }
    const restart = async (celsius, watts) => {
        weather.celsius = celsius
        await broker.publish("power", watts)
        await broker.start()
        await web.start()
    }
    /** Each screen that must come, and what the servers do once it has. */
    const steps = [
        [[21, 0, false]],
        [[21, 350, true], () => broker.publish("power", "420")],
        [[21, 420, true], () => stop()],
        [[21, 420, false], () => restart(23, "900")],
        [[23, 420, false]],
        [[23, 900, true], () => stop({ reset: true })],
        [[23, 900, false], () => restart(-4, "75")],
        [[-4, 900, false]],
        [[-4, 75, true]],
    ]
    const { warnings } = await playProgram(
        join(folder, "main.ts"),
        { network: true, frames: steps.length, seconds: 60 },
        {
            output() {},
            async frame({ picture }) {
                const [values, next] = steps.shift()
                assert.ok(picture.toText() === (await pictureOf(values)).toText(), `not ${values}`)
                await next?.()
            },
        },
    )
    assert.deepEqual([steps, warnings], [[], []])
})
