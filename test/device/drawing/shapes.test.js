import assert from "node:assert/strict"
import { test } from "node:test"
import * as shapes from "midpoint-display"
import { assertPixels, definitions, edgeOfDisc } from "../../support/definitions.js"
import { seeded, shapeArguments } from "../../support/random.js"
import { strictCanvas } from "../../support/strict-canvas.js"

function draw(name, values, width = 128, height = 64) {
    const canvas = strictCanvas(width, height)
    try {
        shapes[name](canvas, ...values)
    } catch (error) {
        throw new Error(`${name}(${values}) on ${width}x${height}: ${error.message}`)
    }
    return canvas
}

function check(name, values, width, height) {
    const canvas = draw(name, values, width, height)
    assertPixels(
        canvas,
        canvas.has,
        definitions[name](...values),
        `${name}(${values}) on ${width}x${height}`,
    )
    return canvas
}

test("the outline is y = round(sqrt(r² - x²)) for r = 0..4096", () => {
    for (let r = 0; r <= 4096; r++) {
        const side = 2 * r + 1
        // How often each of an octant's columns is hit, over all eight octants.
        const hits = new Uint8Array(r + 1)
        const heights = Array.from(hits, (_, a) => Math.round(Math.sqrt(r * r - a * a)))
        const canvas = strictCanvas(side, side)
        canvas.fillRect = (x, y, w, h) => {
            for (let i = 0; i < w * h; i++) {
                const [dx, dy] = [Math.abs(x + (i % w) - r), Math.abs(y + Math.floor(i / w) - r)]
                const a = Math.min(dx, dy)
                if (Math.max(dx, dy) !== heights[a])
                    assert.fail(`r = ${r} has the offset (${dx}, ${dy})`)
                hits[a]++
            }
        }
        shapes.drawCircle(canvas, r, r, r)
        const images = a => (a > heights[a] ? 0 : r === 0 ? 1 : a === 0 || a === heights[a] ? 4 : 8)
        assert.equal(
            hits.findIndex((count, a) => count !== images(a)),
            -1,
            `r = ${r}`,
        )
    }
})

for (const name of Object.keys(definitions)) {
    test(`${name} holds to its definition at any size and place`, () => {
        const random = seeded(name.length * 7919 + name.charCodeAt(4))
        let visible = 0
        for (let i = 0; i < 2500; i++) {
            const [width, height] = i % 25 ? [random(1, 40), random(1, 40)] : [160, 128]
            const values = shapeArguments(name, random, { width, height })
            if (!check(name, values, width, height).isBlank) visible++
        }
        assert.ok(visible > 800, `only ${visible} shapes were in sight`)
    })
}

test("small circles are right at every place on and off each edge", () => {
    for (let r = 0; r <= 13; r++) {
        for (let cx = -r - 1; cx <= 12 + r; cx++) {
            for (let cy = -r - 1; cy <= 9 + r; cy++) {
                check("drawCircle", [cx, cy, r], 12, 9)
                check("fillCircle", [cx, cy, r], 12, 9)
            }
        }
    }
})

test("circles centred on the screen are right however its edges cut them", () => {
    const random = seeded(3)
    for (let i = 0; i < 1500; i++) {
        const [width, height] = [random(1, 160), random(1, 160)]
        check(
            "drawCircle",
            [random(0, width - 1), random(0, height - 1), random(0, width)],
            width,
            height,
        )
    }
})

test("whole circles, and every ring up to r = 40, are right", () => {
    for (let r = 0; r <= 130; r++) {
        const side = 2 * r + 1
        const outline = check("drawCircle", [r, r, r], side, side)
        assertPixels(outline, outline.has, edgeOfDisc(r, r, r), `the edge of r = ${r}`)
        const disc = check("fillCircle", [r, r, r], side, side)
        assertPixels(
            disc,
            draw("fillEllipse", [0, 0, side, side], side, side).has,
            disc.has,
            `a square ellipse of ${side}`,
        )
        for (let inner = 0; r <= 40 && inner <= r + 1; inner++)
            check("fillRing", [r, r, inner, r], side, side)
    }
})

test("every small box gives the right ellipse and rounded rectangle", () => {
    for (let w = 0; w <= 24; w++) {
        for (let h = 0; h <= 24; h++) {
            for (const verb of ["draw", "fill"]) {
                check(`${verb}Ellipse`, [1, 1, w, h], 26, 26)
                for (const r of [-1, 0, 1, 2, 5, 99])
                    check(`${verb}RoundRect`, [1, 1, w, h, r], 26, 26)
            }
        }
    }
})

test("adjoining arcs tile, also where a pixel is next to a ray", () => {
    for (const [cx, cy, r] of [
        [40, 40, 39],
        [-2500, -1400, 2920],
    ]) {
        const canvas = strictCanvas(81, 81)
        for (let degrees = 0; degrees < 360; degrees++)
            shapes.fillArc(canvas, cx, cy, 1, r, degrees, degrees + 1)
        assertPixels(canvas, canvas.has, definitions.fillRing(cx, cy, 1, r))
        assert.ok(canvas.lit.size > 1000)
    }
})

test("each whole degree's ray is within 1/4096 radian at the largest radius", () => {
    for (let degrees = 0; degrees < 360; degrees++) {
        const [cx, cy] = [Math.cos, Math.sin].map(
            f => 16 - Math.round(32000 * f((degrees * Math.PI) / 180)),
        )
        const { size } = check("fillArc", [cx, cy, 0, 32767, degrees, degrees + 90], 33, 33).lit
        assert.ok(size > 0 && size < 33 * 33, `${degrees} degrees`)
    }
})

test("the worked pixel counts", () => {
    const radii = [0, 1, 2, 3, 4, 10, 30, 63]
    const counts = name => radii.map(r => draw(name, [64, 64, r], 128, 128).lit.size)
    assert.deepEqual(counts("drawCircle"), [1, 4, 12, 16, 24, 56, 168, 356])
    assert.deepEqual(counts("fillCircle"), [1, 5, 21, 37, 61, 349, 2909, 12637])
})

test("cases that other libraries got wrong", () => {
    assert.deepEqual([...draw("drawCircle", [5, 5, 0]).lit], [5 * 128 + 5])
    assert.equal(draw("fillCircle", [0, 80, 30], 128, 160).lit.size, 1485)
    for (const [r, count] of [
        [3, 37],
        [4, 61],
    ]) {
        const both = ["fillCircle", "drawCircle"].flatMap(name => [...draw(name, [9, 9, r]).lit])
        assert.equal(new Set(both).size, count)
    }
    const flat = draw("drawCircle", [64, 1030, 1000])
    assert.equal(flat.lit.size, 128)
    for (let x = 32; x <= 96; x++) assert.equal(flat.has(x, 30), x >= 33 && x <= 95)
    assert.ok(draw("fillRing", [64, 32, 17, 20]).has(64 + 13, 32 + 13))

    const arc = (start, end) => [...draw("drawArc", [64, 32, 10, start, end]).lit].sort()
    assert.equal(arc(330, 390).length, 11)
    assert.deepEqual(arc(330, 390), arc(-30, 30))
    const quarters = [0, 90, 180, 270].map(start => arc(start, start + 90))
    assert.deepEqual(
        quarters.map(quarter => quarter.length),
        [14, 14, 14, 14],
    )
    assert.equal(new Set(quarters.flat()).size, 56)
})
