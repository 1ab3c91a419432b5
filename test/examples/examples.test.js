import assert from "node:assert/strict"
import { join } from "node:path"
import { test } from "node:test"
import { drawText, Image } from "midpoint-display"
import { glassColor, runProgram } from "midpoint-display/simulator"
import { antiAliasedDefinitions, definitions, fillRoundArc } from "../support/definitions.js"
import { importGenerated } from "../support/generated-files.js"
import { assertGlass, PALETTE } from "../support/glass.js"
import { ROOT } from "../support/programs.js"

const CENTRED = { align: "center", baseline: "middle" }

async function runExample(name, options) {
    const run = await runProgram(new URL(`../../examples/${name}.ts`, import.meta.url), options)
    assert.deepEqual(run.warnings, [])
    return run
}

const generated = name => importGenerated(join(ROOT, `examples/generated/${name}.ts`))[name]

test("the gauge's bar goes round to the end of its track", async () => {
    const { frames } = await runExample("gauge")
    assert.equal(frames.length, 26)
    const lengths = frames.map(frame => frame.picture.count(0x38bdf8))
    assert.ok(lengths.every((length, i) => !i || length > lengths[i - 1]))
    const middle = definitions.fillArc(64, 80, 50, 52, 135, 405)
    assertGlass(frames[25].picture, (x, y) => (middle(x, y) ? glassColor(0x38bdf8) : undefined))
})

test("the balls move and stay on the screen", async () => {
    const { frames } = await runExample("balls", { frames: 120 })
    assertGlass(frames[0].picture, (x, y) => {
        const balls = [
            [22, 33, 8, 2],
            [87, 62, 12, 7],
            [51, 116, 16, 9],
        ]
        return PALETTE[
            balls.find(([cx, cy, r]) => definitions.fillCircle(cx, cy, r)(x, y))?.[3] ?? 0
        ]
    })
    // The last ball is drawn on top, so all of it always shows.
    const color = frames[0].picture.pixel(51, 116)
    assert.equal(new Set(frames.map(frame => frame.picture.count(color))).size, 1)
    assert.ok(frames.every(frame => frame.bytes > 0 && frame.bytes < 40961))
})

test("the progress ring fills, around a figure that is dark on light", async () => {
    const { frames } = await runExample("progress")
    assert.equal(frames.length, 51)
    const half = fillRoundArc(32, 31, 25, 31, -90, 90)
    assertGlass(frames[25].picture, (x, y) => (half(x, y) ? 0xffffff : undefined))
    assert.equal(frames[25].picture.pixel(32 - 30, 31), 0)

    const figure = Image.alloc(128, 64, 1)
    drawText(figure, "50%", 33, 32, 1, { font: generated("figures"), ...CENTRED })
    const disc = definitions.fillCircle(32, 31, 22)
    assertGlass(frames[25].picture, (x, y) =>
        disc(x, y) ? (figure.get(x, y) ? 0 : 0xffffff) : undefined,
    )
})

test("the watch's hands sweep, and leave no trace and the face as it was", async () => {
    const { frames, picture } = await runExample("watch", { seconds: 26, frames: 2000 })
    const first = frames[0].picture
    const rim = antiAliasedDefinitions.fillRing(120, 120, 114, 116)
    assertGlass(picture, (x, y) => (rim(x, y) === 3 ? glassColor(0x2dd4bf) : undefined))
    assertGlass(picture, (x, y) =>
        Math.hypot(x - 120, y - 120) > 76 ? first.pixel(x, y) : undefined,
    )
    // The second hand has passed from 12 to 5 o'clock, over the minute hand at 2.
    const passed = definitions.fillArc(120, 120, 20, 74, -15, 50)
    assertGlass(picture, (x, y) => (passed(x, y) ? glassColor(0x0b1020) : undefined))
    assert.equal(picture.pixel(120 + 26, 120 - 14), glassColor(0xf8fafc))
    const reached = definitions.fillArc(120, 120, 20, 74, 50, 75)
    const hand = picture.pixels.filter(
        (color, i) => color === glassColor(0xfb7185) && reached(i % 240, Math.floor(i / 240)),
    )
    assert.ok(hand.length > 40)
})
