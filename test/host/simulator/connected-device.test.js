// A whole device on an ESP32-C3: weather by fetch and power by MQTT, while its servers come and go.

import assert from "node:assert/strict"
import { join } from "node:path"
import { test } from "node:test"
import { faceSource } from "../../../bench/faces.js"
import { playProgram } from "../../../dist/host/simulator/run/run.js"
import { faceOf, shown } from "../../support/faces.js"
import { assertSame } from "../../support/glass.js"
import { folderWith } from "../../support/programs.js"
import { LOOPBACK, startBroker, startJSONServer } from "../../support/servers.js"

const DESCRIPTION = { panel: "st7735", max: 1000, unit: "W", readings: ["1000", "-00 C offline"] }

const PROGRAM = `
import { sleep } from "@devicescript/core"
import { fetch, MQTTClient } from "@devicescript/net"
import { readSetting } from "@devicescript/settings"
import { pins } from "@dsboard/esp32c3_supermini"
import { PrebuiltGauge, spiBus, ST7735 } from "midpoint-display"

const display = new ST7735(spiBus({ sck: pins.P4, mosi: pins.P5, cs: pins.P3, dc: pins.P1 }))
const gauge = new PrebuiltGauge(display, face)
let [celsius, watts, isOnline, isLost, shown] = [0, 0, false, false, ""]

async function draw() {
    const state = [celsius, watts, isOnline].join()
    if (state === shown) return
    shown = state
    await gauge.show(watts, [undefined, celsius + (isOnline ? " C" : " C offline")])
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

async function pictureOf(celsius, watts, isOnline) {
    const texts = [undefined, `${celsius} C${isOnline ? "" : " offline"}`]
    const { panel } = await shown("st7735-128x160-black", await faceOf(DESCRIPTION), watts, texts)
    return panel.picture
}

test("a device gets its values by fetch and by MQTT, and again after its servers restart", async t => {
    const weather = { celsius: 21 }
    const web = await startJSONServer(t, () => weather)
    const broker = await startBroker(t)
    await broker.publish("power", "350")
    const folder = folderWith({
        "main.ts": (await faceSource("face", DESCRIPTION)) + PROGRAM,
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
                assertSame(picture, await pictureOf(...values), `${values}`)
                await next?.()
            },
        },
    )
    assert.deepEqual([steps, warnings], [[], []])
})
