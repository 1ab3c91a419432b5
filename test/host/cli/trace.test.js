import assert from "node:assert/strict"
import { test } from "node:test"
import { walkOctant } from "../../../dist/device/raster/midpoint.js"
import { midpointHere } from "../../support/commands.js"
import { midpoint } from "../../support/programs.js"

const trace = async (...args) =>
    JSON.parse((await midpointHere(["trace", ...args, "--json"])).stdout)
const sorted = points => points.map(String).sort()

test("the plain walk is y = round(sqrt(r² - x²)) for r = 0..4096, up to the diagonal", () => {
    for (let r = 0; r <= 4096; r++) {
        const expected = Array.from({ length: r + 1 }, (_, x) =>
            Math.round(Math.sqrt(r * r - x * x)),
        ).filter((y, x) => x <= y)
        assert.equal(
            walkOctant(r, false)
                .map(step => step.y)
                .join(),
            expected.join(),
            `r = ${r}`,
        )
    }
})

test("keeping y at p = 0 changes 148 of the radii 0..255", async () => {
    const heights = (r, tieInside) =>
        walkOctant(r, tieInside)
            .map(step => step.y)
            .join()
    assert.equal(
        Array.from({ length: 256 }, (_, r) => r).filter(r => heights(r, true) !== heights(r, false))
            .length,
        148,
    )
    assert.ok(sorted((await trace("4", "--tie", "inside")).points).includes("2,4"))
    assert.ok(sorted((await trace("4")).points).includes("2,3"))
})

test("the worked examples", async () => {
    const { steps, points } = await trace("10", "--center", "4,4")
    assert.equal(
        steps.map(({ x, y, p }) => `(${x},${y},${p})`).join(" "),
        "(0,10,-9) (1,10,-6) (2,10,-1) (3,10,6) (4,9,-3) (5,9,8) (6,8,5) (7,7,6)",
    )
    assert.equal(new Set(sorted(points)).size, 56)
    assert.equal(points.length, 56)
    for (const point of "4,14 5,14 6,14 7,14 8,13 9,13 10,12 11,11 14,4".split(" "))
        assert.ok(sorted(points).includes(point), point)
    assert.deepEqual(
        sorted((await trace("10", "--center", "4,-4")).points),
        sorted(points.map(([x, y]) => [x, y - 8])),
    )
    assert.deepEqual((await trace("0", "--center", "-1,-2")).points, [[-1, -2]])
})

test("the table and the picture", async () => {
    const { stdout } = await midpoint(["trace", "3"])
    assert.match(stdout, /1 +3 +1 +outside +y falls +\+1 +\(1, 3\)/)
    const picture = [
        ". . o o o . .",
        ". o . . . o .",
        "o . . . . . o",
        "o . . + . . o",
        "o . . . . . o",
        ". o . . . # .",
        ". . o # # . .",
    ]
    assert.ok(stdout.includes(picture.join("\n")), stdout)
    const largest = await midpointHere(["trace", "4096"])
    assert.ok(
        largest.stdout
            .split("\n")
            .slice(2)
            .every(line => line.length <= 100),
    )
})

test("bad arguments are refused", async () => {
    for (const [args, pattern] of [
        [["4097"], /from 0 to 4096/],
        [["2.5"], /whole number/],
        [["-1"], /from 0 to 4096/],
        [["ten"], /must be a number/],
        [["3", "--center", "4"], /two numbers/],
        [["3", "--tie", "up"], /outside, inside/],
    ]) {
        const { status, stderr } = await midpointHere(["trace", ...args])
        assert.equal(status, 1)
        assert.match(stderr, pattern)
    }
})
