import assert from "node:assert/strict"
import { test } from "node:test"
import { drawLabel, Image } from "midpoint-display"
import { glassColor, runProgram } from "midpoint-display/simulator"
import {
    assertPixels,
    definitions,
    fillRoundArc,
    smoothDefinitions,
} from "../support/definitions.js"
import { assertGlass, PALETTE } from "../support/glass.js"

async function runExample(name, options) {
    const run = await runProgram(new URL(`../../examples/${name}.ts`, import.meta.url), options)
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

test("the progress ring fills, around a figure that is dark on light", async () => {
    const { frames } = await runExample("progress")
    assert.equal(frames.length, 51)
    const half = fillRoundArc(32, 31, 25, 31, -90, 90)
    assertGlass(frames[25].picture, (x, y) => (half(x, y) ? 0xffffff : undefined))
    assert.equal(frames[25].picture.pixel(32 - 30, 31), 0)

    const figure = Image.alloc(128, 64, 1)
    drawLabel(figure, "50%", 32, 32)
    const disc = definitions.fillCircle(32, 31, 20)
    assertGlass(frames[25].picture, (x, y) =>
        disc(x, y) ? (figure.get(x, y) ? 0 : 0xffffff) : undefined,
    )
})

test("the watch's hand sweeps, and leaves its smooth rim as it was", async () => {
    const { frames } = await runExample("watch", { frames: 20 })
    const [first, last] = [frames[1].picture, frames[19].picture]
    const rim = smoothDefinitions.fillRing(120, 120, 112, 115)
    assertGlass(last, (x, y) => (rim(x, y) === 3 ? glassColor(0x2dd4bf) : undefined))
    assertGlass(last, (x, y) => (Math.hypot(x - 120, y - 120) > 97 ? first.pixel(x, y) : undefined))
    assert.notDeepEqual(last.pixels, first.pixels)
})
