// What shapes may cost in the VM. All are counts; time is left to the benchmark.

import assert from "node:assert/strict"
import { test } from "node:test"
import {
    BUDGETS,
    budgetCases,
    fullestArcCache,
    isSurvived,
    isWithin,
    shapeOpcodes,
} from "../../../bench/shapes.js"
import { compileFirstProgram } from "../../../bench/size.js"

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

for (const budget of BUDGETS) {
    test(`${budget[0]}: within its opcodes on each kind of panel`, () => {
        for (const { calls, limit } of budgetCases(budget))
            for (const call of calls) assertWithin(limit, ...call)
    })
}

test("cost follows what is visible, not the radius", () => {
    for (const r of [200, 1500, 32000]) {
        assertWithin(2500, "drawCircle", [64, r + 60, r])
        assertWithin(1500, "drawCircle", [64, 32, r])
    }
})

test("an anti-aliased ring costs about the same on either side of each limit", () => {
    const ring = r =>
        shapeOpcodes("fillRing", [120, 120, r - 10, r], {
            screen: [240, 240, 4],
            isAntiAliased: true,
        })
    assert.ok(ring(121) < 1.3 * ring(120))
    assert.ok(ring(128) < 2 * ring(127))
})

test("the costliest anti-aliased arcs that searches have found stay within the VM's limit", () => {
    for (const [screen, name, values] of [
        [[160, 128], "fillRoundArc", [46, 164, 42, 120, 276, 273]],
        [[320, 240], "fillRoundArc", [944, 1026, 1123, 1175, 206, 556]],
        [[320, 240], "fillRoundArc", [224, 36, 5, 25164, 46, 45]],
        [[240, 320], "fillRoundArc", [9050, -11642, 810, 14704, 130, 127]],
        [[170, 320], "fillRoundArc", [19483, 19340, 0, 27315, 225, 223]],
        [[240, 320], "fillRoundArc", [22026, 22182, 6, 31138, 227, 225]],
        [[320, 240], "fillRoundArc", [153, -77, 198, 1290, 127, 61]],
        [[320, 240], "fillRoundArc", [277, 0, 0, 4357, 217, 405]],
        [[320, 240], "fillRoundArc", [293, 247, 12, 290, 257, 556]],
        [[240, 320], "fillRoundArc", [385, 332, 191, 382, 233, 565]],
        [[320, 240], "fillRoundArc", [31, 259, 45, 282, -24, 296]],
        [[240, 320], "fillRoundArc", [0, 317, 1, 16325, 38, 220]],
        [[320, 240], "fillArc", [-49, -190, 416, 487, 348, 686]],
        [[320, 240], "drawCircle", [-15855, 13227, 20646]],
        [[240, 320], "fillCircle", [71, 140, 30275]],
    ]) {
        const options = { screen: [...screen, 4], isAntiAliased: true }
        assert.ok(isSurvived(name, values, options), `${name}(${values})`)
    }
})

test("a larger cache serves radii up to 120", () => {
    const options = { screen: [128, 160, 4], earlier: 2, cache: 9000 }
    assertWithin(130, "drawCircle", [64, 80, 120], options)
    assertWithin(3000, "fillArc", [64, 80, 108, 120, 135, 400], options)
    assert.ok(!isWithin(130, "drawCircle", [64, 80, 120], { ...options, cache: true }))
})

test("arcs fill the default cache to no more than 4 KB", () => {
    const bytes = fullestArcCache()
    assert.ok(bytes > 3000 && bytes <= 4096, `${bytes} bytes`)
})

test("only a program that both makes an ink and draws an arc carries the anti-aliasing code", () => {
    const antiAliasing = calls =>
        compileFirstProgram(text => text.replace(/display\.drawCircle.*/, calls)).functions.filter(
            name => /CoverageLevel|mixInk|third|paintLayers/.test(name),
        )
    const shapes =
        "display.fillCircle(1, 2, 3); display.fillRoundArc(1, 2, 3, 4, 5, 6); display.drawArc(1, 2, 3, 4, 5)"
    assert.deepEqual(antiAliasing(shapes), [])
    assert.equal(antiAliasing(`${shapes}; display.smoothColor(1, 0)`).length, 5)
    assert.deepEqual(antiAliasing("display.fillRect(0, 0, 9, 9, display.ink(1))"), ["mixInk"])
})
