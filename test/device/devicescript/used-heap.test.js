// The heap does not compact, and on a board it soon becomes fragmented.

import assert from "node:assert/strict"
import { test } from "node:test"
import { runSource } from "../../support/programs.js"

/** Fills the heap with blocks, frees one for a mask and some of half that size, and draws if told to. */
const program = (blocks, draws) => `
    const d = new ST7735(spi(), { width: 16, height: 16 }), ink = d.ink(0xffffff)
    await d.init(); await d.show()
    const image = Image.alloc(124, 124, 4), held: Buffer[] = []
    for (let i = 0; i < 128; i++) held.push(undefined)
    for (let i = 0; i < ${blocks}; i++) held[i] = Buffer.alloc(i ? 1100 : 2400)
    held[0] = undefined
    for (let i = 10; i < 30; i += 2) held[i] = undefined
    if (${draws}) fillRing(image, 0, 0, 112, 123, ink)
    console.log(image.get(118, 0) > 0, held.length)`

test("a large anti-aliased ring needs only one free block of its mask's size", async () => {
    let [fits, fails] = [0, 64]
    while (fails - fits > 1) {
        const blocks = (fits + fails) >> 1
        await runSource(program(blocks, "held.length < 0")).then(
            () => {
                fits = blocks
            },
            error => {
                assert.match(error.message, /out of memory/)
                fails = blocks
            },
        )
    }
    assert.ok(fits > 30, `${fits} blocks`)
    assert.deepEqual((await runSource(program(fits, "held.length > 0"))).output, ["true 128"])
})
