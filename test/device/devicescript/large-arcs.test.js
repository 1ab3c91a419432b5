// Arcs that DeviceScript paints in bands, in the real VM.

import assert from "node:assert/strict"
import { test } from "node:test"
import * as inNode from "midpoint-display"
import { SimulatedPanel } from "midpoint-display/simulator"
import {
    antiAliasedDefinitions,
    assertPixels,
    definitions,
    fillRoundArc,
} from "../../support/definitions.js"
import { bufferReader } from "../../support/glass.js"
import { runSource } from "../../support/programs.js"
import { largeArcArguments, seeded } from "../../support/random.js"

const NAMES = ["fillArc", "fillRoundArc"]
const INK = new inNode.ST7735(new SimulatedPanel("st7735-128x160-black").bus()).smoothColor(1, 0)
const SMALL = { width: 15, height: 16 }

const random = seeded(21)
const atTips = Array.from({ length: 400 }, (_, i) => ({
    size: SMALL,
    values: largeArcArguments(random, SMALL),
    isRound: i & 1,
    isAntiAliased: (i >> 1) & 1,
}))
/** These have several quadrants and bands, or very wide ends. */
const whole = [
    [160, 128, [117, 116, 14, 116, 254, 196]],
    [160, 128, [1046, 1022, 1352, 1419, 226, 225]],
    [128, 160, [60, 150, 0, 140, 271, 269]],
    [170, 136, [100, 5, 30, 125, 100, 80]],
    [170, 136, [150, 130, 50, 130, 45, 405]],
    // Whole bands of these lie under a round end, which hides a rougher cut at the ray.
    [170, 136, [0, 0, 0, 4357, 217, 405]],
    [170, 136, [-150, -140, 10, 600, 43, 200]],
    [170, 136, [320, -150, 20, 640, 10, 139]],
    [136, 168, [300, 330, 0, 700, 226, 300]],
    [136, 168, [-170, 320, 5, 650, 200, 317]],
].flatMap(([width, height, values]) =>
    [0, 1].map(isAntiAliased => ({ size: { width, height }, values, isRound: 1, isAntiAliased })),
)
const cases = [...atTips, ...whole]

/** The cases travel as a table in flash, which compiles far sooner than their calls would. */
function table() {
    const numbers = cases.flatMap(({ size, values, isRound, isAntiAliased }) => [
        size.width,
        size.height,
        isRound,
        isAntiAliased,
        ...values,
    ])
    return Buffer.from(Int16Array.from(numbers).buffer).toString("hex")
}

test("large arcs hold to their definitions, and have the same pixels as in Node", async () => {
    const { output } = await runSource(
        `import { fillRoundArc } from "midpoint-display"
        const display = new ST7735(spi(), { partialUpdates: false })
        const ink = display.smoothColor(1, 0)
        const cases = hex\`${table()}\`
        const memory = Buffer.alloc(12000)
        let at = -2
        const next = () => cases.getAt((at += 2), "i16")
        while (at < cases.length - 2) {
            const image = Image.alloc(next(), next(), 4, memory)
            const shape = next() ? fillRoundArc : fillArc
            const color = next() ? ink : 1
            image.fill(0)
            shape(image, next(), next(), next(), next(), next(), next(), color)
            for (let i = 0; i < (image.width * image.height) >> 1; i += 120)
                console.log(memory.slice(i, i + 120).toString("hex"))
            await ds.sleep(1)
        }
        await display.init(); await display.show()`,
        { seconds: 60 },
    )

    let inSight = 0
    for (const { size, values, isRound, isAntiAliased } of cases) {
        const name = NAMES[isRound]
        const label = `${isAntiAliased ? "a smooth " : ""}${name}(${values})`
        const lines = output.splice(0, Math.ceil((size.width * size.height) / 240))
        const bytes = Buffer.from(lines.join(""), "hex")
        const read = bufferReader(bytes, size.height, 4)
        if (isAntiAliased) {
            const level = (x, y) => read(x, y) && 4 - read(x, y)
            assertPixels(size, level, antiAliasedDefinitions[name](...values), label)
        } else {
            const inside = { ...definitions, fillRoundArc }[name](...values)
            assertPixels(size, (x, y) => read(x, y) === 1, inside, label)
        }
        const image = inNode.Image.alloc(size.width, size.height, 4)
        inNode[name](image, ...values, isAntiAliased ? INK : 1)
        assertPixels(size, read, (x, y) => image.get(x, y), `${label}, beside Node's`)
        if (bytes.some(Boolean)) inSight++
    }
    assert.ok(inSight > 0.8 * cases.length, `only ${inSight} arcs were in sight`)
    assert.deepEqual(output, [])
})
