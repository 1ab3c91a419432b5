import assert from "node:assert/strict"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { assertPixels, definitions } from "./support/definitions.js"
import { assertGlass, PALETTE } from "./support/glass.js"

async function runExample(name, options) {
    const run = await runProgram(new URL(`../examples/${name}.ts`, import.meta.url), options)
    assert.deepEqual(run.warnings, [])
    return run
}

test("the gauge fills its track", async () => {
    const { frames } = await runExample("gauge")
    assert.equal(frames.length, 26)
    const track = definitions.fillArc(64, 80, 44, 56, 135, 405)
    assertGlass(frames[0].picture, (x, y) => (track(x, y) ? PALETTE[12] : undefined))
    assertGlass(frames[25].picture, (x, y) => (track(x, y) ? PALETTE[7] : undefined))
})

test("the clock ticks once a second, and its second mark reaches 3 o'clock after 15", async () => {
    const { frames } = await runExample("clock", { seconds: 15.9 })
    assert.equal(frames.length, 16)
    assert.deepEqual(
        [0, 15].map(i => frames[i].picture.pixel(64 + 22, 32)),
        [0, 0xffffff],
    )
    const { picture } = frames[15]
    assertPixels(
        picture,
        (x, y) => picture.pixel(x, y) !== 0,
        (x, y) => definitions.drawCircle(64, 32, 31)(x, y) || undefined,
    )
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
