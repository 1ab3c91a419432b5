// The complete devices in examples/, each of which is a folder with a main.ts.

import assert from "node:assert/strict"
import { cpSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { exampleCode } from "../../bench/size.js"
import { findFaces } from "../../dist/host/faces.js"
import { importGenerated } from "./generated-files.js"
import { folderWith, ROOT } from "./programs.js"
import { LOOPBACK } from "./servers.js"

const CODE_LIMIT = 65_532

export const mainOf = example => join(ROOT, "examples", example, "main.ts")

export function generatedIn(example, name) {
    return importGenerated(join(ROOT, "examples", example, "generated", `${name}.ts`))[name]
}

export function assertCodeToSpare(example, kilobytes) {
    const spare = CODE_LIMIT - exampleCode(`${example}/main`)
    assert.ok(spare >= 1024 * kilobytes, `only ${spare} bytes of code to spare`)
}

export function assertFreshFaces(example, count) {
    const staleness = findFaces(mainOf(example)).map(face => face.isStale)
    assert.deepEqual(staleness, Array(count).fill(false))
}

/** The inputs for one press of the button. */
export const press = (time, ms = 100) => [
    { name: "button", value: 1, time },
    { name: "button", value: 0, time: time + ms },
]

/** The input that turns the encoder to a position. */
export const turnTo = (time, value) => ({ name: "rotaryEncoder", value, time })

/** The picture that a run showed just before a time. */
export const pictureAt = (run, time) => run.frames.findLast(frame => frame.time < time).picture

/** A copy of the energy display, whose settings name these servers on loopback. */
export function energyDisplayFor(broker, web) {
    const folder = folderWith()
    cpSync(join(ROOT, "examples/energy-display"), folder, { recursive: true })
    const settings = [
        `MQTT_HOST=${LOOPBACK}`,
        `MQTT_PORT=${broker.port}`,
        `WEATHER_URL=http://${LOOPBACK}:${web.port}/`,
        "WEATHER_SECS=1",
    ]
    writeFileSync(join(folder, ".env.local"), settings.join("\n"))
    return join(folder, "main.ts")
}
