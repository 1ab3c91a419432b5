// Round ends, anti-aliased edges, lines and labels on Espruino.

import assert from "node:assert/strict"
import { test } from "node:test"
import { pointOnCircle } from "midpoint-display"
import { assertPixels, definitions, inTriangle } from "../../support/definitions.js"
import { dialCases, INK_INDEX } from "../../support/dial-cases.js"
import { onEachEspruino, onRealEspruino, run } from "../../support/espruino.js"
import { espruinoLine } from "../../support/fake-graphics.js"
import { pointsNear, seeded } from "../../support/random.js"

const SIZE = { width: 24, height: 16 }

/** Gives what each piece of source draws on `g`, which starts filled with 15, and other output. */
async function pictures(sources, bpp = 4) {
    const { output } = await run(`
        var d = new m.ST7735(spi()), ink = d.smoothColor(${INK_INDEX}, 0xffffff), ERASE = m.ERASE;
        function attempt(draw) {
            var g = Graphics.createArrayBuffer(${SIZE.width}, ${SIZE.height}, ${bpp}, { msb: true });
            draw(g.setColor(15).fillRect(0, 0, 99, 99).setColor(9));
            if (g.getColor() !== 9) throw new Error("the image's own colour changed");
            print(btoa(E.toString(g.buffer)));
        }
        ${sources.map(source => `attempt(g => { ${source} });`).join("\n")}
        d.init().then(() => d.show())`)
    assert.equal(output.length, sources.length)
    return output.map(line => {
        const digits = Buffer.from(line, "base64").toString("hex")
        return (x, y) => parseInt(digits.substr(((y * SIZE.width + x) * bpp) / 4, bpp / 4), 16)
    })
}

function assertDrawn(read, colorAt, label) {
    assertPixels(SIZE, read, (x, y) => (colorAt(x, y) === false ? 15 : colorAt(x, y)), label)
}

function onLine(x1, y1, x2, y2) {
    const pixels = new Set([...espruinoLine(x1, y1, x2, y2), [x1, y1], [x2, y2]].map(String))
    return (x, y) => pixels.has(`${x},${y}`)
}

onEachEspruino(() => {
    test("a sample of the dials holds to the definitions", async () => {
        const cases = dialCases(12, seeded(21), SIZE)
        const calls = cases.map(c => `m.${c.name}(g, ${c.values}, ${c.smooth ?? 3})`)
        for (const [i, read] of (await pictures(calls)).entries())
            assertDrawn(read, (x, y) => cases[i].expected(3, x, y), calls[i])
    })

    test("masked arcs are right for every small ring, and at the largest", async () => {
        const random = seeded(22)
        const arcs = [[-90, -40, 100, 120, 20, 25]]
        for (let outer = 0; outer <= 9; outer++) {
            for (let inner = 0; inner <= outer; inner++)
                arcs.push([11, 8, inner, outer, 45 * random(0, 7), random(0, 359)])
        }
        const calls = arcs.map(values => `m.fillArc(g, ${values}, 0)`)
        for (const [i, read] of (await pictures(calls)).entries())
            assertDrawn(read, (x, y) => definitions.fillArc(...arcs[i])(x, y) && 0, calls[i])
    })

    test("lines are the runtime's own with both ends, and triangles have them as sides", async () => {
        const random = seeded(23)
        const cases = Array.from({ length: 15 }, () => {
            const corners = pointsNear(3, random, SIZE, 300)
            const sides = [0, 2, 4].map(i => onLine(...[...corners, ...corners].slice(i, i + 4)))
            const angle = random(-400, 400)
            const [from, to] = [-3, 9].map(r => pointOnCircle(11, 8, r, angle))
            return [
                [`drawLine(g, ${corners.slice(0, 4)}`, sides[0]],
                [`drawRadial(g, 11, 8, -3, 9, ${angle}`, onLine(from.x, from.y, to.x, to.y)],
                [
                    `fillTriangle(g, ${corners}`,
                    (x, y) => [inTriangle(...corners), ...sides].some(has => has(x, y)),
                ],
            ]
        }).flat()
        cases.push(["drawLine(g, -400, -150, 20, 9", onLine(-400, -150, 20, 9)])
        for (const [i, read] of (await pictures(cases.map(([call]) => `m.${call}, 3)`))).entries())
            assertDrawn(read, (x, y) => cases[i][1](x, y) && 3, cases[i][0])
    })

    test("a label is the runtime's own text, centred and scaled, wherever it is cut", async () => {
        const labels = [
            ["8g", 12, 8, 1],
            ["21.5", 2, 14, 2],
            ["W", 20, -3, 3],
            ["x", 99, 8, 1],
        ]
        const reads = await pictures(
            labels.flatMap(([text, x, y, size]) => [
                `m.drawLabel(g, "${text}", ${x}, ${y}, 0, ${size})`,
                `g.setColor(0).setFont("6x8", ${size}).setFontAlign(0, 0).drawString("${text}", ${x}, ${y}).setColor(9)`,
            ]),
        )
        for (const [i, label] of labels.entries())
            assertPixels(SIZE, reads[2 * i], reads[2 * i + 1], `${label}`)
    })

    test("the dial functions, inks and their errors", async () => {
        const { output } = await run(`
            var d = new m.ST7735(spi()), point = m.pointOnCircle(1, 2, -32767, -200.5);
            m.setShapeCache(8192);
            d.clear(d.smoothColor(13, 0xff0100, 0x0000ff));
            print(point.x, point.y, m.dialAngle(1, 0, 4, 0, -10), d.palette.at(14), d.image.getPixel(0, 0));
            try { new m.SSD1306(i2c()).smoothColor(1, 0) } catch (error) { print(error.message) }
            try { d.drawCircle(5, 5, 5, 0xf800) } catch (error) { print(error.message) }
            d.init().then(() => d.show())`)
        const { x, y } = pointOnCircle(1, 2, -32767, -200)
        assert.equal(output[0], `${x} ${y} -2 ${0xaa0155} 13`)
        assert.match(output[1], /needs a colour display/)
        assert.match(output[2], /from 0 to 15, not 63488.*palette/)
    })
})

onRealEspruino(() => {
    test("the user's clip rectangle and font are obeyed and kept", async () => {
        const [clipped, before, after] = await pictures([
            "m.fillArc(g.setClipRect(0, 0, 11, 15), 11, 8, 3, 7, 10, 300, 3); g.setPixel(20, 8)",
            'g.drawString("ab", 1, 1)',
            'm.drawLabel(g, "8", 12, 8, 15, 2); g.drawString("ab", 1, 1)',
        ])
        assertDrawn(
            clipped,
            (x, y) => x <= 11 && definitions.fillArc(11, 8, 3, 7, 10, 300)(x, y) && 3,
        )
        assertPixels(SIZE, after, before)
    })

    test("arcs and labels keep all 24 bits of a colour", async () => {
        const [arc, label, own] = await pictures(
            [
                "m.fillArc(g, 11, 8, 3, 7, 10, 300, 0xfbbf24)",
                'm.drawLabel(g, "8g", 12, 8, 0xfbbf24)',
                'g.setColor(0xfbbf24).setFont("6x8").drawString("8g", 6, 4).setColor(9)',
            ],
            24,
        )
        assertDrawn(arc, (x, y) => definitions.fillArc(11, 8, 3, 7, 10, 300)(x, y) && 0xfbbf24)
        assertPixels(SIZE, label, own)
    })
})
