// Two screens of each complete device in examples/, as rows of decoded PNGs, for pictures.js.

import { runProgram } from "midpoint-display/simulator"
import { PNG } from "pngjs"
import { playProgram } from "../dist/host/simulator/run/run.js"
import { energyDisplayFor, mainOf, pictureAt, press, turnTo } from "../test/support/examples.js"
import { startBroker, startJSONServer } from "../test/support/servers.js"

const MINUTE_MS = 60_000

const decoded = (picture, scale) => PNG.sync.read(picture.toPNG(scale))

function withClearCorners(png) {
    const centre = (png.width - 1) / 2
    for (let at = 0; at < png.width * png.height; at++) {
        const [x, y] = [at % png.width, Math.floor(at / png.width)]
        const inside = png.width / 2 + 0.5 - Math.hypot(x - centre, y - centre)
        png.data[4 * at + 3] = 255 * Math.max(0, Math.min(inside, 1))
    }
    return png
}

/** A room that fills up, is aired after 35 minutes, and fills up again. */
function stuffinessAt(minute) {
    if (minute < 35) return 0.08 + 0.75 * Math.sin(minute / 32) ** 1.5
    return 0.72 * Math.exp((35 - minute) / 4) + 0.0185 * (minute - 35)
}

async function co2Monitor() {
    const pressAt = 59.5 * MINUTE_MS
    const inputs = Array.from({ length: 60 }, (_, minute) => ({
        name: "potentiometer",
        value: stuffinessAt(minute),
        time: Math.max(0, minute - 0.5) * MINUTE_MS,
    }))
    // An hour's frames are too many to keep, so this does not use runProgram.
    let dial
    const { picture } = await playProgram(
        mainOf("co2-monitor"),
        { seconds: pressAt / 1000 + 1, inputs: [...inputs, ...press(pressAt)] },
        {
            output() {},
            frame(frame) {
                if (frame.time < pressAt) dial = frame.picture
            },
        },
    )
    return [[dial, picture].map(page => withClearCorners(decoded(page, 1)))]
}

async function energyDisplay() {
    const endings = []
    const context = { after: ending => endings.push(ending) }
    const web = await startJSONServer(context, () => ({ celsius: 18, sky: "cloud" }))
    const broker = await startBroker(context)
    await broker.publish("power/solar", "4210")
    await broker.publish("power/home", "1650")
    const options = { network: true, upright: true, seconds: 3 }
    const online = await runProgram(energyDisplayFor(broker, web), options)
    await broker.stop()
    const offline = await runProgram(energyDisplayFor(broker, web), options)
    for (const ending of endings) await ending()
    return [[online, offline].map(run => decoded(run.picture, 2))]
}

async function kitchenTimer() {
    const inputs = [...press(500), ...press(88_000, 600), turnTo(88_800, 1)]
    const run = await runProgram(mainOf("kitchen-timer"), { seconds: 89, inputs })
    return [pictureAt(run, 88_000), run.picture].map(picture => [decoded(picture, 2)])
}

export const DEVICES = {
    "co2-monitor": co2Monitor,
    "energy-display": energyDisplay,
    "kitchen-timer": kitchenTimer,
}
