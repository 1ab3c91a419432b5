import assert from "node:assert/strict"
import { test } from "node:test"
import { glassColor, runProgram } from "midpoint-display/simulator"
import {
    assertCodeToSpare,
    assertFreshFaces,
    generatedIn,
    mainOf,
    pictureAt,
    press,
} from "../support/examples.js"
import { shown } from "../support/faces.js"
import { assertSame } from "../support/glass.js"

const EXAMPLE = "co2-monitor"
const [GREEN, YELLOW, RED] = [0x22c55e, 0xfacc15, 0xef4444].map(glassColor)

const co2 = (time, ppm) => ({ name: "potentiometer", value: (ppm - 400) / 1600, time })
const light = (time, value) => ({ name: "lightLevel", value, time })

async function runMonitor(seconds, inputs) {
    const run = await runProgram(mainOf(EXAMPLE), { seconds, inputs })
    assert.deepEqual(run.warnings, [])
    return run
}

async function assertDial(picture, ppm, climate) {
    const face = generatedIn(EXAMPLE, "dial")
    const { panel } = await shown("gc9a01-240x240", face, ppm, [undefined, climate])
    assertSame(picture, panel.picture, `${ppm} ppm, ${climate}`)
}

/** The colour and the height of the bar that is so many minutes old. */
function barOf(picture, age) {
    const column = Array.from({ length: 100 }, (_, y) => picture.pixel(207 - 3 * age, 179 - y))
    return [column[0], column.filter(Boolean).length]
}

test("the CO2 monitor has 15 KB of code to spare, and its face is up to date", () => {
    assertCodeToSpare(EXAMPLE, 15)
    assertFreshFaces(EXAMPLE, 1)
})

test("the dial follows the sensors, and is whole again after the history", async () => {
    const run = await runMonitor(6, [
        co2(2000, 800),
        { name: "temperature", value: -4.5, time: 2000 },
        { name: "humidity", value: 100, time: 2000 },
        ...press(4000),
        ...press(5000),
    ])
    await assertDial(pictureAt(run, 2000), 1200, "21.0°C  45%")
    await assertDial(pictureAt(run, 4000), 800, "-4.5°C  100%")
    assert.deepEqual(barOf(pictureAt(run, 5000), 0), [YELLOW, 60])
    await assertDial(run.picture, 800, "-4.5°C  100%")
})

test("the history gains a bar each minute, and its reading leaves no trace as it changes", async () => {
    const readings = [co2(0, 610), co2(30_000, 1810), co2(90_000, 1010), co2(121_000, 450)]
    const run = await runMonitor(125, [
        ...readings,
        ...press(1000),
        ...press(123_000),
        ...press(124_000),
    ])
    assert.deepEqual(
        [3, 2, 1, 0].map(age => barOf(pictureAt(run, 123_000), age)),
        [
            [0, 0],
            [GREEN, 30],
            [RED, 90],
            [YELLOW, 50],
        ],
    )
    assertSame(pictureAt(run, 123_000), run.picture, "the page, drawn afresh")
})

test("the screen dims at night on both pages, and does not flicker at dusk", async () => {
    const levels = [0.12, 0.05, 0.12, 0.05, 0.2].map((level, i) => light(2000 * i, level))
    const run = await runMonitor(10, [...levels, ...press(6500)])
    const isDimmedAt = time => pictureAt(run, time).count(0xffffff) === 0
    assert.deepEqual([2000, 4000, 6000, 8000, 10_000].map(isDimmedAt), [
        false,
        true,
        true,
        true,
        false,
    ])
    assert.ok(pictureAt(run, 8000).count() > 500)
})
