// What every layout must keep to. The stored pictures in test/device/prebuilt show a few.

import assert from "node:assert/strict"
import { test } from "node:test"
import { panelNames } from "midpoint-display/simulator"
import { DEVICESCRIPT } from "../../../dist/host/converters/format.js"
import { storedBytes } from "../../../dist/host/converters/source-file.js"
import { build, faceOf, KINDS, shown } from "../../support/faces.js"

const touch = (a, b) =>
    a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom

function* pixelsOf({ left, top, right, bottom }) {
    for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) yield [x, y]
}

/** No text or icon touches another, the band, or the edge of the glass. */
async function assertApart(description) {
    const { start = 135, end = 405, panel } = description
    const { layout, fields } = await build(description)
    const { dial, drop } = layout
    const boxes = [...layout.readings, ...layout.labels, layout.unit, layout.icon].filter(Boolean)
    const isOnBand = (x, y) => {
        const [across, down] = [x - dial.cx, y - dial.cy]
        const past = ((Math.atan2(down, across) * 180) / Math.PI - Math.min(start, end) + 720) % 360
        const distance = Math.hypot(across, down)
        return (
            past <= Math.abs(end - start) &&
            distance > dial.inner - 1.5 &&
            distance < dial.outer + 1.5
        )
    }
    const isOffGlass = (x, y) =>
        panel.startsWith("gc9a01")
            ? Math.hypot(x - 119.5, y - 119.5) > 118
            : x < 0 || y < 0 || x >= fields.width || y >= fields.height
    for (const [i, box] of boxes.entries()) {
        const label = `${JSON.stringify(description)}: box ${i}`
        assert.ok(!boxes.slice(i + 1).some(other => touch(box, other)), `${label} touches another`)
        const stray = [...pixelsOf(box)].find(([x, y]) => isOnBand(x, y) || isOffGlass(x, y + drop))
        assert.equal(stray, undefined, label)
    }
    return fields
}

test("with only a panel, both styles suit each of the 22, anti-aliased on a TFT", async () => {
    assert.equal(panelNames.length, 22)
    for (const panel of panelNames) {
        for (const style of ["ring", "needle"]) {
            const face = await assertApart({ panel, style })
            const made = await shown(panel, face, 62)
            const colors = new Set(made.panel.picture.pixels).size
            assert.ok(
                /^s[sh]/.test(panel) ? colors === 2 : colors > 6,
                `${panel}: ${colors} colours`,
            )
            assert.deepEqual(made.panel.warnings, [])
        }
    }
})

test("no text touches other text, the band or the rim, on any kind of dial", async () => {
    for (const panel of ["gc9a01", "st7735", "st7789-135x240", "ssd1306"])
        for (const [kind] of Object.values(KINDS)) await assertApart({ ...kind, panel })
})

test("a 72x40 takes ordinary ranges", async () => {
    for (const [min, max, decimals, unit] of [
        [0, 100, 0, "%"],
        [-40, 85, 1, "°C"],
        [0, 3.3, 2, "V"],
        [950, 1050, 0, "hPa"],
        [0, 8000, 0, "rpm"],
        [400, 2000, 0, "ppm"],
    ])
        for (const style of ["ring", "needle"])
            await assertApart({ panel: "ssd1306-72x40", style, min, max, decimals, unit })
})

test("half, quarter and full dials fill their box", async () => {
    for (const [start, end, width, height] of [
        [180, 360, 240, 130],
        [180, 270, 200, 200],
        [-90, 270, 200, 200],
    ]) {
        const panel = "st7789-240x240"
        const face = await faceOf({ panel, start, end, width, height, readings: [] })
        const { pixels } = (await shown(panel, face, 50)).panel.picture
        const columns = [...pixels.keys()].filter(i => pixels[i]).map(i => i % 240)
        const span = Math.max(...columns) - Math.min(...columns)
        assert.ok(span > 0.9 * width && span < width, `${start} to ${end}: ${span} of ${width}`)
    }
})

test("a 240x240 face with its fonts has at most 36,000 bytes", async () => {
    for (const [name, [kind]] of Object.entries(KINDS)) {
        const bytes = storedBytes(await faceOf({ ...kind, panel: "gc9a01" }), DEVICESCRIPT)
        assert.ok(bytes > 5000 && bytes <= 36_000, `${name}: ${bytes}`)
    }
})
