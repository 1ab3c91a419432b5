// Round ends, anti-aliased edges, lines and labels in the real DeviceScript VM.

import assert from "node:assert/strict"
import { test } from "node:test"
import * as inNode from "midpoint-display"
import { assertPixels, definitions, fillRoundArc } from "../../support/definitions.js"
import { dialCases, INK_INDEX } from "../../support/dial-cases.js"
import { bufferReader } from "../../support/glass.js"
import { runSource } from "../../support/programs.js"
import { pointsNear, seeded, shapeArguments } from "../../support/random.js"

const SIZE = { width: 22, height: 16 }
/** The 4-bit picture's bytes, and a column's. */
const [BYTES, STRIDE] = [176, 8]

/** `attempt` prints what a call draws on a striped picture that lies within a larger buffer. */
const PRELUDE = `
    import { dialAngle, drawLabel, drawLine, drawRadial, ERASE, fillNeedle, fillRadial, fillRect, fillRoundArc, fillTriangle, pointOnCircle } from "midpoint-display"
    const display = new ST7735(spi(), { partialUpdates: false })
    const ink = display.smoothColor(${INK_INDEX}, 0xffffff)
    const memory = Buffer.alloc(${BYTES + 2 * STRIDE})
    async function attempt(shape: any, bpp: any, values: any[]) {
        memory.fillAt(0, memory.length, 0)
        const image = Image.alloc(${SIZE.width}, ${SIZE.height}, bpp, memory, ${STRIDE})
        image.fillRect(0, 0, 11, 99, 15)
        const all: any[] = [image]
        all.pushRange(values)
        shape(...all)
        console.log(memory.slice(0, 96).toString("hex"))
        console.log(memory.slice(96).toString("hex"))
        await ds.sleep(1)
    }`

const background = (x, bpp) => (x < 11 ? (1 << bpp) - 1 : 0)

async function run(source) {
    const { output } = await runSource(
        `${PRELUDE}\n${source}\nawait display.init(); await display.show()`,
        { seconds: 60 },
    )
    /** The next picture that was printed, once it is clear that nothing was written beside it. */
    const next = (bpp, label) => {
        const memory = Buffer.from(output.splice(0, 2).join(""), "hex")
        const beside = [
            ...memory.subarray(0, STRIDE),
            ...memory.subarray(STRIDE + (BYTES * bpp) / 4),
        ]
        assert.ok(!beside.some(Boolean), `${label} wrote outside the image`)
        return bufferReader(memory.subarray(STRIDE), SIZE.height, bpp)
    }
    return { output, next }
}

function assertDrawn(read, bpp, colorAt, label) {
    const expected = (x, y) => (colorAt(x, y) === false ? background(x, bpp) : colorAt(x, y))
    assertPixels(SIZE, read, expected, label)
}

test("a sample of the dials is right with the cache off, cold and warm", async () => {
    const random = seeded(11)
    const cases = dialCases(12, random, SIZE).map(found => {
        const bpp = found.smooth ? 4 : random.pick([1, 4])
        return { ...found, bpp, color: random(0, (1 << bpp) - 1) }
    })
    // Off; and then seen first, masked, with its ends stamped, and with those copied.
    const { next, output } = await run(`
        async function passes(shape: any, bpp: number, values: number[]) {
            for (let pass = 0; pass < 5; pass++) {
                if (pass < 2) setShapeCache(pass * 20000)
                await attempt(shape, bpp, values)
            }
        }
        ${cases.map(c => `await passes(${c.name}, ${c.bpp}, [${c.values}, ${c.smooth ?? c.color}])`).join("\n")}`)
    for (const { name, values, bpp, color, expected } of cases) {
        const label = `${name}(${values}, ${color}) on ${bpp} bits`
        const [uncached, ...cached] = [0, 1, 2, 3, 4].map(() => next(bpp, label))
        assertDrawn(uncached, bpp, (x, y) => expected(color, x, y), label)
        for (const read of cached) assertPixels(SIZE, read, uncached, `${label}, cached`)
    }
    assert.deepEqual(output, [])
})

test("cached rings serve any angles and places, also as a small cache turns over", async () => {
    const random = seeded(12)
    const rings = [
        [0, 9],
        [5, 10],
        [7, 7],
        [0, 0],
        [44, 56],
        [0, 64],
        [100, 120],
    ]
    const calls = Array.from({ length: 330 }, (_, i) => {
        const [inner, outer] = rings[random(0, i < 160 ? 2 : 6)]
        const start = random.pick([135, 90 * random(0, 3), random(0, 359)])
        const end = random.pick([405, start + random(1, 4), random(0, 359)])
        const { x, y } = inNode.pointOnCircle(
            11,
            8,
            -random(inner, outer),
            random.pick([start, end]),
        )
        return [random.pick(["fillArc", "fillRoundArc"]), [x, y, inner, outer, start, end]]
    })
    const { next } = await run(
        calls
            .map(
                ([name, values], i) =>
                    `${{ 0: "setShapeCache(12000);", 240: "setShapeCache(1500);" }[i] ?? ""} await attempt(${name}, 4, [${values}, 3])`,
            )
            .join("\n"),
    )
    for (const [name, values] of calls) {
        const inside = { ...definitions, fillRoundArc }[name](...values)
        assertDrawn(next(4, name), 4, (x, y) => inside(x, y) && 3, `${name}(${values})`)
    }
})

test("lines, triangles and labels are as in Node, and as the runtime's own", async () => {
    const random = seeded(13)
    const calls = Array.from({ length: 60 }, (_, i) => {
        const line = pointsNear(2, random, SIZE, 40)
        const [cx, cy, inner, outer, angle] = shapeArguments("fillArc", random, SIZE)
        const text = random.pick(["21.5°", "€g|\n8", "W".repeat(30), "\u{1f600}a\t"])
        return [
            ["drawLine", 4, [...line, 3]],
            ["stockLine", 4, [...line, 3], "drawLine"],
            ["drawRadial", 4, [cx, cy, random.pick([inner, -32767]), outer, angle, 3]],
            ["fillTriangle", 1, [...pointsNear(3, random, SIZE), i & 1]],
            [
                "drawLabel",
                i & 2 ? 4 : 1,
                [text, ...pointsNear(1, random, SIZE, 3), i & 1, random.pick([1, 1, 2, 3])],
            ],
        ]
    }).flat()
    calls.push(["stockLabel", 4, ["°Жg", 11, 8, 3], "drawLabel"])
    // The runtime's own line writes into the columns beside the image for these.
    const grazing = [
        [47, 37, -4, -37],
        [254, -270, -231, 244],
    ]
    for (const line of grazing) calls.push(["drawLine", 4, [...line, 3]])

    const { next, output } = await run(`
        function stockLine(image: Image, a: number, b: number, c: number, d: number, color: number) { image.drawLine(a, b, c, d, color) }
        function stockLabel(image: Image, text: string, x: number, y: number, color: number) { image.printCenter(text, y - 4, color) }
        ${calls.map(([name, bpp, values]) => `await attempt(${name}, ${bpp}, [${values.map(value => JSON.stringify(value))}])`).join("\n")}
        ${grazing.map(line => `await attempt(stockLine, 4, [${line}, 3])`).join("\n")}
        const point = pointOnCircle(1, 2, -32767, -200.5)
        console.log([point.x, point.y, dialAngle(1, 0, 4, 0, -10), dialAngle(-1, 0, 100, 135, 405)].join(" "))
        try { new SSD1306(i2cBus()).smoothColor(1, 0) } catch (error: any) { console.log(error.message) }`)

    for (const [name, bpp, values, sameAs = name] of calls) {
        const image = inNode.Image.alloc(SIZE.width, SIZE.height, bpp)
        image.fillRect(0, 0, 11, 99, 15)
        inNode[sameAs](image, ...values)
        const label = `${name}(${values})`
        assertPixels(SIZE, next(bpp, label), (x, y) => image.get(x, y), label)
    }
    for (const _ of grazing) assert.throws(() => next(4, "the stock line"), /wrote outside/)
    const { x, y } = inNode.pointOnCircle(1, 2, -32767, -200)
    assert.equal(output[0], `${x} ${y} -2 135`)
    assert.match(output[1], /needs a colour display/)
})
