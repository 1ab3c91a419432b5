// The energy display, with a broker and a web server on loopback that come and go.

import assert from "node:assert/strict"
import { describe, test } from "node:test"
import { PrebuiltGauge, ST7735 } from "midpoint-display"
import { runProgram, SimulatedPanel } from "midpoint-display/simulator"
import { playProgram } from "../../dist/host/simulator/run/run.js"
import {
    assertCodeToSpare,
    assertFreshFaces,
    energyDisplayFor,
    generatedIn,
    mainOf,
} from "../support/examples.js"
import { assertSame } from "../support/glass.js"
import { startBroker, startJSONServer, startTCPServer } from "../support/servers.js"

const EXAMPLE = "energy-display"
const generated = name => generatedIn(EXAMPLE, name)

const NO_WEATHER = { degrees: "--°" }
const SUNNY = { degrees: "24°", icon: "sun" }
const OFFLINE = { isOffline: true }

/** The screen that should show these, drawn in Node. */
async function screenWith({ degrees, icon }, { solar, home, isOffline }) {
    const panel = new SimulatedPanel("st7735")
    const display = new ST7735(panel.bus(), { rotation: 90 })
    await display.init()
    await new PrebuiltGauge(display, generated("solar"), { x: 2, y: 48 }).draw(solar)
    await new PrebuiltGauge(display, generated("home"), { x: 82, y: 48 }).draw(home)
    if (icon) display.drawIcon(generated(icon), 6, 6)
    display.drawText(degrees, 44, 14, display.ink(0xffffff), { font: generated("large") })
    const style = { font: generated("small"), align: "right" }
    if (isOffline) display.drawText("Offline", 154, 17, display.ink(0xf87171), style)
    await display.show()
    return panel.picture
}

/** Each step is the weather and the power that must come to be shown, and what to do once they are. */
async function assertSteps(program, steps) {
    const screens = await Promise.all(steps.map(([weather, power]) => screenWith(weather, power)))
    const stopper = new AbortController()
    let reached = 0
    const listener = {
        output() {},
        async frame({ picture }, { warnings }) {
            assert.deepEqual(warnings, [])
            if (!screens[reached]?.pixels.every((color, i) => color === picture.pixels[i])) return
            await steps[reached++][2]?.()
            if (reached === steps.length) stopper.abort()
        },
    }
    const options = { network: true, seconds: 120, signal: stopper.signal }
    await playProgram(program, options, listener).catch(error => {
        if (!stopper.signal.aborted) throw error
    })
    assert.equal(reached, steps.length, `it never showed ${JSON.stringify(steps[reached])}`)
}

async function startServers(t) {
    const reply = { weather: { celsius: 23.6, sky: "sun" } }
    const web = await startJSONServer(t, () => reply.weather)
    const broker = await startBroker(t)
    await broker.publish("power/solar", "4210")
    await broker.publish("power/home", "860")
    return { reply, web, broker, power: { solar: 4.21, home: 0.86 } }
}

test("the energy display has 10 KB of code to spare, and its faces are up to date", () => {
    assertCodeToSpare(EXAMPLE, 10)
    assertFreshFaces(EXAMPLE, 2)
})

test("with no network it says that it is offline, and keeps running", async () => {
    const { picture, warnings } = await runProgram(mainOf(EXAMPLE), { seconds: 40 })
    assertSame(picture, await screenWith(NO_WEATHER, OFFLINE), "offline")
    assert.deepEqual(new Set(warnings.map(({ code }) => code)), new Set(["not-simulated"]))
})

// These wait on sockets in real time, so they run side by side.
describe("with servers", { concurrency: true }, () => {
    test("it follows them, and recovers when either restarts or crashes", async t => {
        const { reply, web, broker, power } = await startServers(t)
        const evening = { solar: 4.21, home: 5.5 }
        const sleet = { degrees: "-3°", icon: "rain" }
        const restartWeb = () => {
            reply.weather = { celsius: -3, sky: "rain" }
            return web.start()
        }
        await assertSteps(energyDisplayFor(broker, web), [
            [SUNNY, power, () => broker.publish("power/home", "5500")],
            [SUNNY, evening, () => broker.stop()],
            [SUNNY, OFFLINE, () => broker.start()],
            [SUNNY, evening, () => web.stop()],
            [NO_WEATHER, evening, () => broker.stop({ reset: true })],
            [NO_WEATHER, OFFLINE, restartWeb],
            [sleet, OFFLINE, () => broker.start()],
            [sleet, evening],
        ])
    })

    test("it shows dashes for what it cannot read", async t => {
        const { reply, web, broker, power } = await startServers(t)
        const answer = weather => () => {
            reply.weather = weather
        }
        const noSolar = { home: power.home }
        await assertSteps(energyDisplayFor(broker, web), [
            [SUNNY, power, () => broker.publish("power/solar", "unavailable")],
            [SUNNY, noSolar, answer(null)],
            [NO_WEATHER, noSolar, answer({ celsius: "18", sky: "fog" })],
            [{ degrees: "18°" }, noSolar, answer({ error: "no such place" })],
            [NO_WEATHER, noSolar],
        ])
    })

    test("a web server that never answers does not keep it from the broker", async t => {
        const { broker, power } = await startServers(t)
        const silent = await startTCPServer(t, () => {})
        await assertSteps(energyDisplayFor(broker, silent), [[NO_WEATHER, power]])
    })

    test("a broker that never answers does not keep it from the weather", async t => {
        const { reply, web } = await startServers(t)
        const silent = await startTCPServer(t, () => {
            reply.weather = { celsius: 18, sky: "cloud" }
        })
        await assertSteps(energyDisplayFor(silent, web), [
            [{ degrees: "18°", icon: "cloud" }, OFFLINE],
        ])
    })
})
