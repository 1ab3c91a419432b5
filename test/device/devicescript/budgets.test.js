// The budgets for bytecode, frames and heap. All are counts; time is left to the benchmark.

import assert from "node:assert/strict"
import { readdirSync, readFileSync } from "node:fs"
import { test } from "node:test"
import { prebuiltCode } from "../../../bench/code.js"
import { frameOpcodes, fullestHeap, heap, SCREENS, traffic } from "../../../bench/frames.js"
import {
    ANTI_ALIASED_CIRCLE,
    compileFirstProgram,
    compileWithDriver,
    exampleCode,
    sizeWith,
} from "../../../bench/size.js"

const atMost = (value, limit, what) =>
    assert.ok(value <= limit, `${what}: ${value} is above ${limit}`)

test("the first program is at most 14 KB, without the shapes that it does not use", () => {
    const { bytes, functions } = compileFirstProgram()
    atMost(bytes, 14_000, "bytecode")
    assert.ok(functions.includes("paintOutline"))
    assert.deepEqual(
        functions.filter(name =>
            /Arc|Ellipse|RoundRect|Disc|fillCircle|fillRing|cotangent|ST7735|SPIBus/.test(name),
        ),
        [],
    )
})

test("an arc adds at most 9.8 KB to a program, and an anti-aliased circle 13 KB", () => {
    const base = sizeWith([])
    atMost(sizeWith(["fillArc(64, 32, 24, 30, 135, 405)"]) - base, 9_800, "fillArc")
    atMost(sizeWith([ANTI_ALIASED_CIRCLE]) - base, 13_000, "an anti-aliased drawCircle")
})

test("a program with a Gauge has at most 49,500 bytes of code", () => {
    atMost(exampleCode("gauge"), 49_500, "code")
})

test("a program with a PrebuiltGauge of either style has at most 26,000", async () => {
    for (const style of ["ring", "needle"])
        atMost(await prebuiltCode({ panel: "gc9a01", style, unit: "%" }), 26_000, style)
})

test("a program carries neither other controllers nor methods that it does not call", () => {
    const unused =
        /^(sh1106|PagedController|st7789|gc9a01|refresh|setRotation|showRegion|borrow|sleep|wake|invert|setContrast)$/i
    const [oled, tft] = [compileFirstProgram(), compileWithDriver("ST7735")].map(
        ({ functions }) => functions,
    )
    assert.ok(oled.includes("ssd1306") && tft.includes("st7735"))
    assert.deepEqual(
        oled.filter(name => unused.test(name) || /st7735|Tft/i.test(name)),
        [],
    )
    assert.deepEqual(
        tft.filter(name => unused.test(name) || /ssd1306|Oled|I2C/i.test(name)),
        [],
    )
})

test("controllers import nothing but each other and the input checks", () => {
    const folder = new URL("../../../src/device/controllers/", import.meta.url)
    const imports = readdirSync(folder, { recursive: true })
        .filter(name => name.endsWith(".ts"))
        .map(name => new URL(name, folder))
        .flatMap(file =>
            [...readFileSync(file, "utf8").matchAll(/from "(.*)"/g)].map(
                ([, path]) => new URL(path, file).pathname,
            ),
        )
    assert.ok(imports.length > 10)
    assert.deepEqual(
        imports.filter(path => !/device\/(controllers|checks)\//.test(path)),
        [],
    )
})

SCREENS.forEach((name, screen) => {
    test(`${name}: frames send only what changed, at a small cost`, async () => {
        const [ball, balls, still, all] = (await traffic(screen, "ours")).map(frame => frame.bytes)
        const [limit, stock] = [
            [208, 1044],
            [8192, 40961],
        ][screen]
        assert.ok(ball > 0)
        atMost(ball, limit, "one ball")
        atMost(balls, 2 * limit, "two balls")
        assert.equal(still, 0)
        atMost(all, 1.05 * stock, "all changed")
        atMost(frameOpcodes(screen, "ours", 0), 1500, "show()")
    })

    test(`${name}: the heap is within its limit and does not grow`, () => {
        atMost(fullestHeap(screen), [10_000, 28_100][screen], "heap")
        // The allocator's leftovers make a few bytes of difference either way.
        atMost(
            heap(screen, { frames: 1000 }),
            heap(screen, { frames: 10 }) + 64,
            "after 1,000 frames",
        )
        atMost(fullestHeap(screen) - heap(screen, { cache: false }), 4096, "the cache")
        atMost(
            heap(screen, { cache: false, partialUpdates: false }),
            [2500, 12_100][screen],
            "without either",
        )
    })
})
