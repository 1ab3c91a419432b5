// Round ends, anti-aliased edges, lines, labels and the dial functions, in Node.

import assert from "node:assert/strict"
import { test } from "node:test"
import * as shapes from "midpoint-display"
import { SimulatedPanel } from "midpoint-display/simulator"
import {
    antiAliasedDefinitions,
    assertPixels,
    definitions,
    fillRect,
    fillRoundArc,
    inTriangle,
} from "../../support/definitions.js"
import { largeArcArguments, pointsNear, seeded, shapeArguments } from "../../support/random.js"
import { strictCanvas } from "../../support/strict-canvas.js"

const { dialAngle, Image, pointOnCircle } = shapes

const colorDisplay = () => new shapes.ST7735(new SimulatedPanel("st7735-128x160-black").bus())
const INDEX = 5
const INK = colorDisplay().smoothColor(INDEX, 0xffffff)

/** Draws on a background of 15, and fails if a rectangle leaves the image. */
function draw(size, name, ...values) {
    const image = Image.alloc(size.width, size.height, 4)
    image.fill(15)
    const fill = image.fillRect
    if (!/Line|Radial|Triangle|Label/.test(name)) {
        image.fillRect = (x, y, w, h, color) => {
            if (Math.min(x, y, w - 1, h - 1, size.width - x - w, size.height - y - h) < 0)
                assert.fail(`${name}(${values}) asked for ${[x, y, w, h]}`)
            fill(x, y, w, h, color)
        }
    }
    shapes[name](image, ...values)
    return image
}

const litIn = image => (x, y) => image.get(x, y) !== 15
const levelIn = image => (x, y) => (litIn(image)(x, y) ? INDEX + 3 - image.get(x, y) : 0)

/** Runs a check on images of many sizes. A third of the pictures that it gives must have pixels. */
function onManyImages(seed, count, check) {
    const random = seeded(seed)
    let visible = 0
    for (let i = 0; i < count; i++) {
        const [width, height] = i % 60 ? [random(1, 30), random(1, 30)] : [160, 128]
        if (check({ width, height }, random)._pixels.some(color => color !== 15)) visible++
    }
    assert.ok(visible > count / 3, `only ${visible} shapes were in sight`)
}

function checkRoundArc(size, values) {
    const image = draw(size, "fillRoundArc", ...values)
    assertPixels(size, litIn(image), fillRoundArc(...values), `fillRoundArc(${values})`)
    return image
}

function checkAntiAliased(size, name, values) {
    const image = draw(size, name, ...values, INK)
    assertPixels(
        size,
        levelIn(image),
        antiAliasedDefinitions[name](...values),
        `${name}(${values})`,
    )
    return image
}

test("fillRoundArc holds to its definition at any size and place", () => {
    onManyImages(1, 700, (size, random) =>
        checkRoundArc(size, shapeArguments("fillRoundArc", random, size)),
    )
})

for (const [seed, name] of Object.keys(antiAliasedDefinitions).entries()) {
    test(`a smooth ${name} holds to its definition at any size and place`, () => {
        onManyImages(seed, 600, (size, random) =>
            checkAntiAliased(size, name, shapeArguments(name, random, size)),
        )
    })
}

test("round ends are right at the tips of large arcs", () => {
    onManyImages(2, 500, (size, random) => {
        const values = largeArcArguments(random, size)
        checkAntiAliased(size, "fillRoundArc", values)
        return checkRoundArc(size, values)
    })
})

test("round ends are right at every angle, on short arcs and where they meet", () => {
    const size = { width: 25, height: 25 }
    for (let angle = 0; angle < 360; angle++) {
        const values = [12, 12, angle % 7, 8 + (angle % 4), angle, angle + [1, 100, 350][angle % 3]]
        checkRoundArc(size, values)
        checkAntiAliased(size, "fillRoundArc", values)
    }
})

test("clipped outlines of every small radius are right on both sides of the diagonal", () => {
    for (let r = 1; r <= 70; r++) {
        const canvas = strictCanvas(r + 1, r + 1)
        shapes.drawCircle(canvas, -1, r + 1, r)
        assertPixels(canvas, canvas.has, definitions.drawCircle(-1, r + 1, r), `r = ${r}`)
    }
})

test("a pixel next to a ray stays on the side where the first release put it", () => {
    for (let degrees = 1; degrees < 90; degrees++) {
        const rounded = Math.round(4096 / Math.tan((degrees * Math.PI) / 180))
        const run = rounded > 32767 ? rounded & ~3 : rounded
        const row = Math.floor(32000 * Math.sin((degrees * Math.PI) / 180))
        const column = Math.floor((row * run) / 4096)
        const image = draw({ width: 2, height: 1 }, "fillArc", -column, -row, 0, 32767, degrees, 90)
        assert.deepEqual([image.get(0, 0), image.get(1, 0)], [1, 15], `${degrees} degrees`)
    }
})

test("smoothColor fades into the background, and other shapes take its ink as the index", () => {
    const display = colorDisplay()
    const entries = first => [0, 1, 2].map(i => display.palette.at(first + i))
    display.palette.setAt(0, 0x0000ff)
    const ink = display.smoothColor(13, 0xff0100)
    assert.deepEqual(entries(13), [0xff0100, 0xaa0155, 0x5500aa])
    display.smoothColor(0, 0x000000, 0x030303)
    assert.deepEqual(entries(0), [0x000000, 0x010101, 0x020202])

    for (const [name, ...values] of [
        ["clear"],
        ["fillRect", 1, 1, 9, 9],
        ["drawLine", 1, 1, 9, 5],
        ["drawRadial", 9, 9, 2, 8, 30],
        ["fillTriangle", 1, 1, 9, 5, 3, 9],
        ["drawLabel", "8", 9, 9],
        ["drawEllipse", 1, 1, 9, 12],
        ["fillRoundRect", 1, 1, 9, 12, 3],
    ]) {
        display.clear(3)
        display[name](...values, ink)
        const colors = new Set(display.image._pixels)
        colors.delete(3)
        assert.deepEqual([...colors], [13], name)
    }
})

test("a wrong ink or colour is refused, and changes nothing", () => {
    const display = colorDisplay()
    const before = display.palette.at(1)
    for (const [values, message] of [
        [[14, 0], /^index must be a number from 0 to 13, not 14/],
        [[1], /^rgb must be a number from 0 to 16777215, not undefined/],
        [[1, 0, "black"], /^background must be/],
    ]) {
        assert.throws(() => display.smoothColor(...values), { message })
    }
    assert.equal(display.palette.at(1), before)

    const oled = new shapes.SSD1306(new SimulatedPanel("ssd1306-128x64").bus())
    assert.throws(() => oled.smoothColor(0, 0xffffff), /needs a colour display/)
    assert.throws(() => oled.fillCircle(9, 9, 5, INK), /color must be a number from 0 to 1/)
    for (const color of [
        0xf800,
        0x07e0,
        0x001f,
        0xffff,
        0xffe0,
        0xff0000,
        0xffffff,
        0xff00ff01,
        INK + 9,
    ]) {
        assert.throws(() => display.fillCircle(9, 9, 5, color), /from 0 to 15.*palette/)
    }
    assert.ok(display.image._pixels.every(color => color === 0))
    assert.throws(() => shapes.setShapeCache(-1), /bytes must be a number from 0 to 65536/)
})

test("fillRect is the box", () => {
    onManyImages(2, 300, (size, random) => {
        const box = [random(-9, 12), random(-9, 12), random(-2, 40), random.pick([0, 9, 30, 32767])]
        const image = draw(size, "fillRect", ...box)
        assertPixels(size, litIn(image), fillRect(...box), `fillRect(${box})`)
        return image
    })
})

test("a line on the image has both ends, and the nearest pixel at each step between", () => {
    onManyImages(3, 500, (size, random) => {
        const [x1, y1, x2, y2] = [0, 1].flatMap(() => [
            random(0, size.width - 1),
            random(0, size.height - 1),
        ])
        const image = draw(size, "drawLine", x1, y1, x2, y2)
        const steps = Math.max(Math.abs(x2 - x1), Math.abs(y2 - y1))
        const isFar = (x, y) => 2 * Math.abs((x - x1) * (y2 - y1) - (y - y1) * (x2 - x1)) > steps
        assertPixels(size, litIn(image), (x, y) => (isFar(x, y) ? false : undefined))
        assert.ok(litIn(image)(x1, y1) && litIn(image)(x2, y2))
        assert.equal(image._pixels.filter(color => color !== 15).length, steps + 1)
        return image
    })
})

test("fillTriangle is the pixels in or on it, and its three sides", () => {
    onManyImages(4, 900, (size, random) => {
        const corners = pointsNear(3, random, size)
        const image = draw(size, "fillTriangle", ...corners)
        const sides = [0, 2, 4].map(i =>
            litIn(draw(size, "drawLine", ...[...corners, ...corners].slice(i, i + 4))),
        )
        const inside = inTriangle(...corners)
        const expected = (x, y) => inside(x, y) || sides.some(side => side(x, y))
        assertPixels(size, litIn(image), expected, `fillTriangle(${corners})`)
        return image
    })
})

test("pointOnCircle is within its bound, and the same in each quadrant", () => {
    for (const r of [0, 1, 7, 31, 120, -45, 5001, 32767, -32767]) {
        for (let angle = -360; angle < 720; angle++) {
            const { x, y } = pointOnCircle(3, -4, r, angle)
            const radians = (angle * Math.PI) / 180
            const errors = [x - 3 - r * Math.cos(radians), y + 4 - r * Math.sin(radians)]
            assert.ok(Number.isInteger(x) && Number.isInteger(y))
            assert.ok(
                Math.max(...errors.map(Math.abs)) <= 0.5 + Math.abs(r) / 16384,
                `${r}, ${angle}`,
            )
            if (Math.abs(r) <= 120)
                assert.deepEqual(pointOnCircle(x, y, r, angle + 180), { x: 3, y: -4 })
        }
    }
    assert.deepEqual(pointOnCircle(0.5, -2.5, 9.5, 3600000000089.5), { x: 1, y: 8 })
    assert.throws(() => pointOnCircle(0, 0, 5), /^Error: angle must be a finite number/)
})

test("drawRadial is the line between two points on circles", () => {
    onManyImages(5, 500, (size, random) => {
        const centre = pointsNear(1, random, size, 3)
        const [inner, outer, angle] = [
            random(-9, 9),
            random.pick([random(-40, 40), 32767]),
            random(-20000, 20000),
        ]
        const [from, to] = [inner, outer].map(r => pointOnCircle(...centre, r, angle))
        const image = draw(size, "drawRadial", ...centre, inner, outer, angle)
        if (Math.max(to.x, to.y, -to.x, -to.y) <= 32767)
            assert.deepEqual(
                image._pixels,
                draw(size, "drawLine", from.x, from.y, to.x, to.y)._pixels,
            )
        return image
    })
})

test("dialAngle clamps its value, keeps its fraction, and gives whole degrees", () => {
    for (const [values, angle] of [
        [[50, 0, 100, 135, 405], 270],
        [[-1, 0, 100, 135, 405], 135],
        [[101, 0, 100, 135, 405], 405],
        [[0.25, 0, 1, 0, 360], 90],
        [[1, 0, 4, 0, -10], -2],
        [[25, 100, 0, 0, 100], 75],
        [[200, 100, 0, 0, 100], 0],
        [[-5, 100, 0, 0, 100], 100],
        [[9, 5, 5, 10, 20], 10],
        [[0, -1e308, 1e308, 0, 100], 50],
        [[0, 0, 1, 0.5, 9], 1],
    ]) {
        assert.equal(dialAngle(...values), angle, `${values}`)
    }
    for (const [i, name] of ["value", "min", "max", "start", "end"].entries()) {
        for (const bad of [NaN, Infinity, "1", undefined])
            assert.throws(
                () => dialAngle(...[1, 0, 2, 0, 90].with(i, bad)),
                new RegExp(`^Error: ${name} must`),
            )
    }
})

test("a label is the image's own text, centred and scaled, wherever it is cut", () => {
    onManyImages(6, 200, (size, random) => {
        const lines = Array.from({ length: random(1, 2) }, () =>
            random.pick(["8", "21.5°", "€ Жg|", "W".repeat(40)]),
        )
        const [[cx, cy], scale] = [pointsNear(1, random, size, 3), random(1, 4)]
        const plain = Image.alloc(240, 10 * lines.length - 2, 1)
        for (const [i, line] of lines.entries()) plain.printCenter(line, 10 * i)
        const image = draw(size, "drawLabel", lines.join("\n"), cx, cy, 0, scale)
        const inText = (x, y) =>
            plain.get(
                120 + Math.floor((x - cx) / scale),
                plain.height / 2 + Math.floor((y - cy) / scale),
            ) === 1
        assertPixels(size, litIn(image), inText, `${lines} at ${[cx, cy, scale]}`)
        return image
    })
    const size = { width: 30, height: 9 }
    assert.deepEqual(
        draw(size, "drawLabel", -1.5, 15, 4)._pixels,
        draw(size, "drawLabel", "-1.5", 15, 4)._pixels,
    )
})
