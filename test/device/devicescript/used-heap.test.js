// The heap does not compact, and on a board it soon becomes fragmented.

import assert from "node:assert/strict"
import { test } from "node:test"
import { faceSource } from "../../../bench/faces.js"
import { playProgram } from "../../../dist/host/simulator/run/run.js"
import { programWith, runSource } from "../../support/programs.js"

/** Fills the heap with blocks, frees one for a mask and some of half that size, and runs a last line. */
const program = (blocks, last) => `
    const d = new ST7735(spi(), { width: 16, height: 16 }), ink = d.ink(0xffffff)
    await d.init(); await d.show()
    d.reserveMemory(); setShapeCache(false)
    const image = Image.alloc(124, 124, 4), held: Buffer[] = []
    function draw() { fillRing(image, 0, 0, 112, 123, ink) }
    for (let i = 0; i < 128; i++) held.push(undefined)
    for (let i = 0; i < ${blocks}; i++) held[i] = Buffer.alloc(i ? 1100 : 2400)
    held[0] = undefined
    for (let i = 10; i < 30; i += 2) held[i] = undefined
    ${last}
    console.log(image.get(118, 0) > 0, held.length)`

let most

/** How many blocks fill the heap. */
function mostBlocks() {
    most ??= searchBlocks()
    return most
}

async function searchBlocks() {
    let [fits, fails] = [0, 64]
    while (fails - fits > 1) {
        const blocks = (fits + fails) >> 1
        await runSource(program(blocks, "if (!held) draw()")).then(
            () => {
                fits = blocks
            },
            error => {
                assert.match(error.message, /out of memory/)
                fails = blocks
            },
        )
    }
    return fits
}

test("a large anti-aliased ring needs only one free block of its mask's size", async () => {
    const fits = await mostBlocks()
    assert.ok(fits > 30, `${fits} blocks`)
    assert.deepEqual((await runSource(program(fits, "draw()"))).output, ["true 128"])
})

/** How many blocks of 512 bytes fit after none, one or both of two calls. */
async function roomAfter(calls) {
    const printed = []
    await playProgram(
        programWith(`const d = new ST7735(spi()), held: Buffer[] = []
        for (let i = 0; i < 80; i++) held.push(undefined)
        await d.init(); await d.show()
        const calls: number = ${calls}
        if (calls > 0) d.reserveMemory(120)
        if (calls > 1) setShapeCache(false)
        for (let i = 0; ; i++) { held[i] = Buffer.alloc(512); console.log(i) }`),
        {},
        { frame() {}, output: line => printed.push(line) },
    ).catch(error => assert.match(error.message, /out of memory/))
    return printed.length
}

test("reserveMemory takes about 5 KB, and setShapeCache(false) frees the 4 that are for arcs", async () => {
    const [before, reserved, freed] = [await roomAfter(0), await roomAfter(1), await roomAfter(2)]
    assert.ok(before - reserved >= 9 && before - reserved <= 11, `${before} and ${reserved}`)
    assert.ok(freed - reserved >= 7 && freed < before, `${freed}`)
})

test("after reserveMemory(), a large arc has the same pixels, and needs no large block", async () => {
    const draw = "fillArc(image, 0, 0, 112, 123, 0, 80, ink)"
    const { output } = await runSource(`
        const d = new ST7735(spi(), { width: 16, height: 16 }), ink = d.ink(0xffffff)
        await d.init(); await d.show()
        const image = Image.alloc(124, 124, 4)
        ${draw}
        const masked = image.clone()
        image.fill(0)
        d.reserveMemory()
        ${draw}
        console.log(image.equals(masked))`)
    assert.deepEqual(output, ["true"])

    // The one block that was large enough for a mask is taken again.
    const [blocks, taken] = [await mostBlocks(), "held[0] = Buffer.alloc(2400)"]
    await assert.rejects(runSource(program(blocks, `${taken}; draw()`)), /out of memory/)
    const reserved = await runSource(program(blocks, `${taken}; d.reserveMemory(); draw()`))
    assert.deepEqual(reserved.output, ["true 128"])
})

test("a prebuilt gauge has all its large blocks once it is created", async () => {
    // The blocks fill the heap, and freeing every other one leaves no room for a tile of 2 KB.
    const source = blocks => `import { PrebuiltGauge } from "midpoint-display"
        ${face}
        const d = new ST7735(spi()), gauge = new PrebuiltGauge(d, face), held: Buffer[] = []
        for (let i = 0; i < 128; i++) held.push(undefined)
        await d.init()
        for (let i = 0; i < ${blocks}; i++) { held[i] = Buffer.alloc(500); console.log(i) }
        for (let i = 3; i < ${blocks - 3}; i += 2) held[i] = undefined
        for (const value of [10, 20]) await gauge.show(value)`
    const face = await faceSource("face", { panel: "st7735" })
    let blocks = 0
    const listener = { frame() {}, output: () => blocks++ }
    await assert.rejects(playProgram(programWith(source(128)), {}, listener), /out of memory/)
    const [whole, move] = (await runSource(source(blocks))).frames
    assert.ok(move.bytes > 0 && move.bytes < whole.bytes / 4)
})
