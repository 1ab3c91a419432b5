// Bars, needles and ERASE, in Node.

import assert from "node:assert/strict"
import { test } from "node:test"
import * as shapes from "midpoint-display"
import { SimulatedPanel } from "midpoint-display/simulator"
import {
    antiAliasedDefinitions,
    assertPixels,
    needleDefinitions,
} from "../../support/definitions.js"
import { needleArguments, seeded, shapeArguments } from "../../support/random.js"

const { ERASE, Image } = shapes
const INDEX = 5
const display = new shapes.ST7735(new SimulatedPanel("st7735-128x160-black").bus())
const INK = display.smoothColor(INDEX, 0xffffff)

/** Gives a function from a pixel to its colour, or to false where it is untouched. */
function draw({ width, height }, name, values, color, bpp = 4) {
    const image = Image.alloc(width, height, bpp)
    const background = (1 << bpp) - 1
    image.fill(background)
    shapes[name](image, ...values, color)
    return (x, y) => image.get(x, y) !== background && image.get(x, y)
}

for (const [seed, [name, define]] of Object.entries(needleDefinitions).entries()) {
    test(`${name} holds to its definition: crisp, smooth and with ERASE`, () => {
        const random = seeded(40 + seed)
        let inSight = 0
        for (let i = 0; i < 1500; i++) {
            const size = i % 100 ? { width: 24, height: 20 } : { width: 320, height: 240 }
            const values = needleArguments(random, size)
            const { level, isPainted } = define(...values)
            const [crisp, smooth, erased] = [2, INK, ERASE].map(c => draw(size, name, values, c))
            const label = `${name}(${values})`
            let count = 0
            const levelAt = (x, y) => (smooth(x, y) ? ++count && INDEX + 3 - smooth(x, y) : 0)
            assertPixels(size, (x, y) => crisp(x, y) === 2, isPainted, label)
            assertPixels(size, levelAt, level, `a smooth ${label}`)
            assertPixels(size, erased, (x, y) => smooth(x, y) && 0, `ERASE in ${label}`)
            if (count) inSight++
        }
        assert.ok(inSight > 750, `only ${inSight} were in sight`)
    })
}

test("a level bar is as wide as it was asked to be, and the same on both sides", () => {
    const size = { width: 11, height: 11 }
    for (const angle of [0, 90, 180, 270]) {
        for (const [width, color, expected] of [
            [3, 2, [0, 2, 2, 2, 0]],
            [2, INK, [0, 6, 5, 6, 0]],
        ]) {
            const read = draw(size, "fillRadial", [5, 5, -3, 3, angle, width], color)
            const across = [3, 4, 5, 6, 7].map(at => (angle % 180 ? read(at, 5) : read(5, at)) || 0)
            assert.deepEqual(across, expected, `${width} wide at ${angle}°`)
        }
    }
})

test("ERASE puts 0 on just the pixels that an ink touches, and on an OLED on those that 1 does", () => {
    const random = seeded(42)
    const size = { width: 24, height: 20 }
    for (const name of [...Object.keys(antiAliasedDefinitions), "fillEllipse", "drawRoundRect"]) {
        for (let i = 0; i < 60; i++) {
            const values = shapeArguments(name, random, size)
            const [inked, erased, plain] = [INK, ERASE, 2].map(c => draw(size, name, values, c))
            assertPixels(size, erased, (x, y) => inked(x, y) && 0, `${name}(${values})`)
            assertPixels(size, draw(size, name, values, ERASE, 1), (x, y) => plain(x, y) && 0)
        }
    }
})

test("a needle's wrong arguments are refused by name", () => {
    const good = [5, 5, 0, 9, 30.5, 3]
    for (const [i, name] of ["cx", "cy", "inner", "outer", "angle", "width"].entries()) {
        for (const bad of [NaN, Infinity, undefined, "3"]) {
            const call = () => display.fillNeedle(...good.with(i, bad))
            assert.throws(call, new RegExp(`^Error: ${name} must`))
        }
    }
    for (const width of [0, 256])
        assert.throws(() => display.fillRadial(...good.with(5, width)), /from 1 to 255/)
    assert.ok(display.image._pixels.every(color => color === 0))
})
