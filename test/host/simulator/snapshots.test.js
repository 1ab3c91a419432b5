import assert from "node:assert/strict"
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { test } from "node:test"
import { ST7735 } from "midpoint-display"
import { glassColor, matchSnapshot, SimulatedPanel } from "midpoint-display/simulator"
import { folderWith } from "../../support/programs.js"
import { seeded } from "../../support/random.js"

const CHECK = { update: false }

/** The format that users' files are in. It must go on matching in every release. */
const STORED = `................
...aaa..........
..aaaaa.........
.aaaaaaa........
.aaaaaaa........
.aaaaaaa....#...
..aaaaa....#.#..
...aaa......#...
${"................\n".repeat(8)}
a #ff0000
`

async function picture(x = 12, background = 0, disc = 0xff0000) {
    const small = { width: 16, height: 16 }
    const panel = new SimulatedPanel({ panel: "st7735", ...small })
    const display = new ST7735(panel.bus(), small)
    await display.init()
    display.palette.setAt(0, background)
    display.palette.setAt(2, disc)
    display.fillCircle(4, 4, 3, 2)
    display.drawCircle(x, 6, 1)
    await display.show()
    return panel.picture
}

test("a text snapshot has the stored format, and matches however it was re-saved", async () => {
    const glass = await picture()
    assert.equal(glass.toText(), STORED)
    const file = join(folderWith(), "glass.txt")
    const crlf = STORED.replaceAll("\n", "\r\n")
    for (const saved of [
        STORED,
        crlf,
        `\ufeff${crlf}`,
        STORED.trimEnd(),
        `${STORED}\n\n`,
        Buffer.from(`\ufeff${crlf}`, "utf16le"),
    ]) {
        writeFileSync(file, saved)
        matchSnapshot(glass, file, CHECK)
        const moved = await picture(13)
        assert.throws(() => matchSnapshot(moved, file, CHECK), /differs/)
    }
})

for (const name of ["glass.txt", "glass.png"]) {
    test(`${name}: only the update switch writes, and a mismatch shows where`, async () => {
        const [glass, moved] = [await picture(), await picture(13)]
        const file = join(folderWith(), "new folder", name)
        assert.throws(
            () => matchSnapshot(glass, file, CHECK),
            /no snapshot .*\n.*UPDATE_SNAPSHOTS=1/,
        )
        assert.ok(!existsSync(file))
        process.env.UPDATE_SNAPSHOTS = "1"
        matchSnapshot(glass, file)
        process.env.UPDATE_SNAPSHOTS = ""
        const stored = readFileSync(file)
        matchSnapshot(glass, file)
        assert.throws(
            () => matchSnapshot(moved, file),
            /8 of its pixels, first at \(12, 5\).*\n {2}6 \.\.-\+-\+\.\n/s,
        )
        assert.deepEqual(readFileSync(file), stored)
    })
}

test("a damaged snapshot is named with the cause", async () => {
    const glass = await picture()
    const folder = folderWith({
        "a.txt": "..\n...\n",
        "b.txt": ".z\n",
        "c.txt": "",
        "d.png": "not a PNG",
        "e.txt": "..\n",
    })
    for (const [name, pattern] of [
        ["a.txt", /line 2 has 3 pixels/],
        ["b.txt", /line 1 has "z"/],
        ["c.txt", /no picture/],
        ["d.png", /cannot read the snapshot .*d\.png/],
        ["e.txt", /16x16, not 2x1/],
    ]) {
        assert.throws(() => matchSnapshot(glass, join(folder, name), CHECK), pattern)
    }
})

for (const [name, actual] of [
    ["glass.txt", "glass.actual.txt"],
    ["glass.png", "glass.actual.png"],
    ["glass", "glass.actual"],
]) {
    test(`a picture that differs from ${name} is kept as ${actual}, until the two agree`, async () => {
        const [glass, moved] = [await picture(), await picture(13)]
        const file = join(folderWith(), name)
        const kept = join(dirname(file), actual)
        matchSnapshot(glass, file, { update: true })
        for (const agree of [
            () => matchSnapshot(glass, file, CHECK),
            () => matchSnapshot(glass, file, { update: true }),
        ]) {
            assert.throws(
                () => matchSnapshot(moved, file, CHECK),
                error => error.message.includes(kept),
            )
            matchSnapshot(moved, kept, CHECK)
            agree()
            assert.deepEqual(readdirSync(dirname(file)), [name])
        }
        mkdirSync(kept)
        assert.throws(
            () => matchSnapshot(moved, file, CHECK),
            /8 of its pixels.*could not be saved/s,
        )
    })
}

test("a difference can be made out on a background that is not black", async () => {
    const file = join(folderWith(), "glass.png")
    matchSnapshot(await picture(12, 0x0b1020), file, { update: true })
    const moved = await picture(13, 0x0b1020)
    assert.throws(
        () => matchSnapshot(moved, file, CHECK),
        /\n {2}4 \.{7}\n {2}5 \.\.\.-\+\.\.\n {2}6 \.\.-\+-\+\.\n/,
    )
})

test("count() and glassColor() take colours as the program set them", async () => {
    const random = seeded(11)
    for (let i = 0; i < 20; i++) {
        const color = random(0x400000, 0xefffff)
        const glass = await picture(12, 0x0b1020, color)
        assert.equal(glass.pixel(4, 4), glassColor(color))
        assert.deepEqual(
            [color, glassColor(color), 0x0b1020, 0xffffff, 0x00ff00, undefined].map(c =>
                glass.count(c),
            ),
            [37, 37, 256 - 37 - 4, 4, 0, 256],
        )
    }
    assert.equal(glassColor(0xfbbf24), 0xffbe21)
    assert.throws(() => glassColor("red"), /color must be a whole number from 0 to 16777215/)
})

test("a difference too large for a terminal is told by its box, and not drawn", async () => {
    const panel = new SimulatedPanel("st7735-128x160-black")
    const display = new ST7735(panel.bus())
    await display.init()
    await display.show()
    const file = join(folderWith(), "tall.png")
    matchSnapshot(panel.picture, file, { update: true })
    display.fillRect(10, 20, 5, 100)
    await display.show()

    assert.throws(
        () => matchSnapshot(panel.picture, file, CHECK),
        /500 of its pixels.*\nAll are within x = 8\.\.16, y = 18\.\.121\nThe actual picture is in/,
    )
})
