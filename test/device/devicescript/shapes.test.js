// Shapes in the real DeviceScript VM.

import assert from "node:assert/strict"
import { test } from "node:test"
import { assertLit, assertPixels, definitions } from "../../support/definitions.js"
import { bufferReader } from "../../support/glass.js"
import { runSource } from "../../support/programs.js"
import { seeded, shapeArguments } from "../../support/random.js"

for (const [driver, places] of [
    [
        "SSD1306(i2cBus())",
        [
            [64, 32],
            [0, 0],
            [127, 63],
        ],
    ],
    [
        "ST7735(spi())",
        [
            [64, 80],
            [0, 0],
        ],
    ],
]) {
    test(`the outlines of r = 0..80 reach the glass of ${driver}`, async () => {
        const { frames, warnings } = await runSource(
            `
            const display = new ${driver}
            await display.init()
            for (const place of ${JSON.stringify(places)}) for (let r = 0; r <= 80; r++) {
                display.clear()
                display.drawCircle(place[0], place[1], r)
                await display.show()
            }`,
            { seconds: 60 },
        )
        assert.equal(frames.length, 81 * places.length)
        frames.forEach(({ picture }, i) => {
            assertLit(
                picture,
                definitions.drawCircle(...places[Math.floor(i / 81)], i % 81),
                `frame ${i}`,
            )
        })
        assert.deepEqual(warnings, [])
    })
}

test("a sample of every shape is right on 1 and 4 bits, with the cache off, cold and warm", async () => {
    const size = { width: 30, height: 21 }
    const random = seeded(5)
    const names = Object.keys(definitions)
    const calls = Array.from({ length: 30 * names.length }, (_, i) => {
        const name = names[i % names.length]
        return {
            name,
            values: shapeArguments(name, random, size, i % 2 ? 63 : 32000),
            color: random.pick([0, 1, random(0, 15)]),
        }
    })
    const { output } = await runSource(`
        async function draw(shape: any, values: number[], color: number) {
            for (const bpp of [1, 4]) {
                const image = Image.alloc(${size.width}, ${size.height}, bpp as 1 | 4)
                const all: any[] = [image]
                all.pushRange(values)
                all.push(bpp === 1 ? color & 1 : color)
                // Off, and then seen first, stamped, and copied.
                for (let pass = 0; pass < 4; pass++) {
                    if (pass < 2) setShapeCache(pass === 1)
                    image.fill(0)
                    image.fillRect(0, 0, 15, 99, bpp === 1 ? 1 : 9)
                    shape(...all)
                    for (let at = 0; at < image.buffer.length; at += 90) console.log(image.buffer.slice(at, at + 90).toString("hex"))
                }
                await ds.sleep(1)
            }
        }
        ${calls.map(({ name, values, color }) => `await draw(${name}, [${values}], ${color})`).join("\n")}
        const display = new SSD1306(i2cBus())
        await display.init()
        await display.show()`)

    for (const { name, values, color } of calls) {
        const inside = definitions[name](...values)
        for (const bpp of [1, 4]) {
            const passes = [0, 1, 2, 3].map(() => output.splice(0, bpp).join(""))
            const label = `${name}(${values}, ${color}) on ${bpp} bits`
            const [uncached, ...cached] = passes.map(hex =>
                bufferReader(Buffer.from(hex, "hex"), size.height, bpp),
            )
            for (const read of cached) assertPixels(size, read, uncached, `${label}, cached`)
            const expected = (x, y) => {
                if (inside(x, y) === undefined) return undefined
                return (inside(x, y) ? color : x < 15 ? 9 : 0) & ((1 << bpp) - 1)
            }
            assertPixels(size, uncached, expected, label)
        }
    }
    assert.deepEqual(output, [])
})

test("shapes that share the cache keep their own pixels as it turns over", async () => {
    const shapes = [
        ["drawCircle", 20],
        ["fillCircle", 20],
        ["drawCircle", 37],
        ["fillRing", 9, 20],
        ["drawArc", 20, 0, 90],
        ["drawArc", 20, 0, 135],
        ["fillArc", 0, 20, 0, 90],
        ["drawCircle", 63],
        ["fillCircle", 62],
        ["drawCircle", 0],
    ]
    const random = seeded(9)
    const calls = Array.from({ length: 60 }, () => random.pick(shapes)).flatMap(
        ([name, ...values]) =>
            Array.from({ length: random(1, 3) }, () => [
                name,
                random(0, 127),
                random(0, 63),
                ...values,
            ]),
    )
    const { frames } = await runSource(
        `
        const d = new SSD1306(i2cBus())
        await d.init()
        ${calls.map(([name, ...values]) => `d.clear(); d.${name}(${values}); await d.show()`).join("\n")}`,
        { seconds: 60 },
    )
    calls.forEach(([name, ...values], i) => {
        assertLit(frames[i].picture, definitions[name](...values), `${name}(${values})`)
    })
})
