import assert from "node:assert/strict"
import { existsSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { ST7735 } from "midpoint-display"
import { matchSnapshot, SimulatedPanel } from "midpoint-display/simulator"
import { folderWith } from "./support/programs.js"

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

async function picture(x = 12) {
    const small = { width: 16, height: 16 }
    const panel = new SimulatedPanel({ panel: "st7735", ...small })
    const display = new ST7735(panel.bus(), small)
    await display.init()
    display.palette.setAt(2, 0xff0000)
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
