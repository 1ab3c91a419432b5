import assert from "node:assert/strict"
import { test } from "node:test"
import { drawText, Image } from "midpoint-display"
import { runProgram } from "midpoint-display/simulator"
import {
    assertFreshFaces,
    generatedIn,
    mainOf,
    pictureAt,
    press,
    turnTo,
} from "../support/examples.js"
import { shown } from "../support/faces.js"
import { assertGlass, assertSame } from "../support/glass.js"

const EXAMPLE = "kitchen-timer"
const skip = !process.env.PICO_DIR && "set PICO_DIR, as docs/performance.md describes"

const hold = time => press(time, 600)

/** Turns to 00:00, chooses steps of 5 s and a dim screen, sets 00:40, and runs for two seconds. */
const SESSION = {
    seconds: 9,
    inputs: [
        turnTo(300, -6),
        ...hold(1100),
        ...press(1900),
        ...press(2200),
        turnTo(2500, -2),
        ...press(3200),
        ...hold(3500),
        turnTo(4500, 6),
        ...press(5700),
        turnTo(6200, 9),
        ...press(8200),
    ],
}

async function runTimer(options) {
    const run = await runProgram(mainOf(EXAMPLE), options)
    assert.deepEqual(run.warnings, [])
    return run
}

async function assertTimer(picture, part, ...texts) {
    const { panel } = await shown("ssd1306-128x64", generatedIn(EXAMPLE, "ring"), part, texts)
    assertSame(picture, panel.picture, `${texts}`)
}

/** The row is dark on light, with the setting's name on the left and its value on the right. */
function assertChosenRow(picture, row, name, value) {
    const texts = Image.alloc(128, 64, 1)
    const font = generatedIn(EXAMPLE, "words")
    drawText(texts, name, 4, 16 * row + 1, 1, { font })
    drawText(texts, value, 124, 16 * row + 1, 1, { font, align: "right" })
    assertGlass(picture, (x, y) => {
        if (y >= 16 * row && y < 16 * row + 15) return texts.get(x, y) ? 0 : 0xffffff
        return x === 0 ? 0 : undefined
    })
}

test("the kitchen timer's face is up to date", () => {
    assertFreshFaces(EXAMPLE, 1)
})

test("the knob sets the time and works the menu, and the button starts and pauses", async () => {
    const run = await runTimer(SESSION)
    await assertTimer(pictureAt(run, 300), 1, "05:00", "Set")
    await assertTimer(pictureAt(run, 1100), 0, "00:00", "Set")
    assertChosenRow(pictureAt(run, 2500), 0, "Step", "5 s")
    assertChosenRow(pictureAt(run, 3500), 2, "Screen", "Dim")
    await assertTimer(pictureAt(run, 5700), 1, "00:40", "Set")
    await assertTimer(pictureAt(run, 7300), 39 / 40, "00:39", "Running")
    await assertTimer(run.picture, 38 / 40, "00:38", "Paused")
    assert.equal(run.frames.at(-1).contrast, 10)
})

test("it counts down to the end without drifting, and a press sets the same time again", async () => {
    const run = await runTimer({ seconds: 303, inputs: [...press(900), ...press(302_500)] })
    await assertTimer(pictureAt(run, 300_900), 1 / 300, "00:01", "Running")
    await assertTimer(pictureAt(run, 301_100), 0, "00:00", "Done")
    await assertTimer(run.picture, 1, "05:00", "Set")
})

test("a Pico's firmware misses no input, and ends on the same picture", { skip }, async () => {
    const firmware = `${process.env.PICO_DIR}/dist/devicescript-rp2040-pico.uf2`
    const emulated = await runTimer({ ...SESSION, emulate: true, firmware })
    assertSame(emulated.picture, (await runTimer(SESSION)).picture, "emulated")
})
