// What shapes may cost in the VM. All are counts; time is left to the benchmark.

import assert from "node:assert/strict"
import { test } from "node:test"
import {
    DIAL_BUDGETS,
    fullestArcCache,
    isWithin,
    LARGE_ARCS,
    shapeOpcodes,
    worstCases,
} from "../../bench/shapes.js"
import { compileFirstProgram } from "../../bench/size.js"

function assertWithin(limit, name, values, options) {
    if (isWithin(limit, name, values, options)) return
    assert.fail(
        `${name}(${values}), ${JSON.stringify(options)}: ${shapeOpcodes(name, values, options)} is above ${limit}`,
    )
}

test("the counters are right: the stock circle of r = 30 has the known 2,230 opcodes", () => {
    const call = ["stock drawCircle", [64, 32, 30]]
    assert.equal(shapeOpcodes(...call), 2230)
    assert.deepEqual([isWithin(2220, ...call), isWithin(2240, ...call)], [false, true])
})

test("the worst calls take at most 25,000 opcodes, at 160x128 and 128x160", () => {
    for (const { name, values, options } of worstCases())
        assertWithin(25_000, name, values, options)
})

test("cost follows what is visible, not the radius", () => {
    for (const r of [200, 1500, 32000]) {
        assertWithin(2500, "drawCircle", [64, r + 60, r])
        assertWithin(1500, "drawCircle", [64, 32, r])
    }
})

test("drawCircle takes no more than in the first release", () => {
    assert.ok(shapeOpcodes("drawCircle", [64, 32, 30]) <= 1133)
    assert.ok(shapeOpcodes("drawCircle", [64, 32, 30], { earlier: 2 }) <= 116)
})

for (const [label, limit, name, options, argumentsBy] of DIAL_BUDGETS) {
    test(`${label}: at most ${limit} opcodes`, () => {
        for (const values of argumentsBy(13)) assertWithin(limit, name, values, options)
    })
}

test("on 160x128 the dearest arcs take at most 25,000 opcodes, and 60,000 if they are smooth", () => {
    for (const [, name, values] of LARGE_ARCS) {
        assertWithin(25_000, name, values, { screen: 2, cache: false })
        assertWithin(60_000, name, values, { screen: 2, cache: false, smooth: true })
    }
})

test("a larger cache serves radii up to 120", () => {
    const options = { screen: 1, earlier: 2, cache: 9000 }
    assertWithin(130, "drawCircle", [64, 80, 120], options)
    assertWithin(3000, "fillArc", [64, 80, 108, 120, 135, 400], options)
    assert.ok(!isWithin(130, "drawCircle", [64, 80, 120], { ...options, cache: true }))
})

test("arcs fill the default cache to no more than 4 KB", () => {
    const bytes = fullestArcCache()
    assert.ok(bytes > 3000 && bytes <= 4096, `${bytes} bytes`)
})

test("only a program that makes an ink carries the smoothing code", () => {
    const smoothing = calls =>
        compileFirstProgram(text => text.replace(/display\.drawCircle.*/, calls)).functions.filter(
            name => /Strength|mixInk|third/.test(name),
        )
    const shapes =
        "display.fillCircle(1, 2, 3); display.fillRoundArc(1, 2, 3, 4, 5, 6); display.drawArc(1, 2, 3, 4, 5)"
    assert.deepEqual(smoothing(shapes), [])
    assert.equal(smoothing(`${shapes}; display.smoothColor(1, 0)`).length, 4)
})
