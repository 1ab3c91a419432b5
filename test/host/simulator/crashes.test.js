// What a user is told when a DeviceScript program crashes, in the simulator and on the real firmware.

import assert from "node:assert/strict"
import { describe, test } from "node:test"
import { runSource } from "../../support/programs.js"

const OUT_OF_MEMORY = "the program ran out of memory; the heap is 64 KB"
const GREEDY = "const all: Buffer[] = []\nwhile (true) all.push(Buffer.alloc(4000))"
const advice = bytes =>
    `${OUT_OF_MEMORY}. The driver's option partialUpdates: false would free at least ${bytes} bytes, and make frames slower`

/** What it is, the source from line 2 on, the line that is named, and how the message goes on. */
const CRASHES = [
    [
        "a surrogate pair",
        "const s = String.fromCharCode(0xdb81, 0xdd0f)",
        2,
        /^the program made a string that is not valid Unicode.*surrogate pairs$/,
    ],
    [
        "an abort of the VM",
        "function turn() {\nreturn Image.alloc(20, 30, 4).transposed() }\nturn()",
        3,
        "DeviceScript's VM aborted on a fault of its own",
    ],
    [
        "a thrown text",
        'try { throw "first" } catch {}\n// throw "oops"\nthrow "oops " + 1',
        4,
        "the program threw oops 1",
    ],
    [
        "a thrown number",
        'if (ds.millis() < 0) throw new Error("no")\nthrow 42',
        3,
        "the program threw 42",
    ],
    [
        "a value that two lines could throw",
        "const a = 1\nif (a > 1) throw a\nthrow a",
        undefined,
        /^the program threw 1; throw new Error/,
    ],
    [
        "an object after a printed error",
        'new Error("old").print()\nthrow { message: "new" }',
        3,
        "new",
    ],
    ["the opcode limit", "while (true) {}", 2, /131,072 opcodes.*await display\.yield\(\)/],
    [
        "wait() alone",
        "await new ds.Button().down.wait()",
        2,
        /undefined called.*also calls subscribe\(\)/,
    ],
    [
        "no memory beside a driver's copy",
        `const d = new ST7735(spi()); await d.init(); ${GREEDY}`,
        3,
        advice("10,240"),
    ],
    [
        "no memory before init()",
        `const d = new SSD1306(spi()); await ds.sleep(5); ${GREEDY}`,
        3,
        advice("1,024"),
    ],
    [
        "no memory and no copy",
        `const d = new ST7735(spi(), { partialUpdates: false }); await d.init(); ${GREEDY}`,
        3,
        OUT_OF_MEMORY,
    ],
    [
        "no memory on a panel too large for a copy",
        `import { GC9A01 } from "midpoint-display"; const d = new GC9A01(spi()); await d.init(); ${GREEDY}`,
        3,
        OUT_OF_MEMORY,
    ],
    ["no memory and no driver", GREEDY, 3, OUT_OF_MEMORY],
]

function testCrashes(options) {
    for (const [what, source, line, expected] of CRASHES) {
        test(`${what} gets a short error`, async () => {
            const { message } = await runSource(source, options).catch(error => error)
            const [, named, text] = /^(?:.*main\.ts:(\d+): )?(.*)$/.exec(message)
            assert.equal(named, line?.toString(), message)
            assert[typeof expected === "string" ? "equal" : "match"](text, expected)
        })
    }
}

describe("in the simulator", () => {
    testCrashes()

    test("a copy that finds no room itself is named too", async () => {
        const source = "const data = Buffer.alloc(36000)\nconst d = new ST7735(spi())"
        await assert.rejects(
            runSource(source),
            /main\.ts:3: .*partialUpdates: false .* 10,240 bytes/,
        )
    })

    test("an event's wait() works beside a subscribe(), as its error says", async () => {
        const source = `const button = new ds.Button(); button.up.subscribe(() => {}); await button.down.wait()
            const d = new SSD1306(spi()); await d.init(); await d.show()`
        const inputs = [{ name: "button", value: 1, time: 900 }]
        assert.ok((await runSource(source, { inputs, frames: 1 })).frames[0].time > 900)
    })
})

const skip = !process.env.PICO_DIR && "set PICO_DIR, as docs/performance.md describes"

describe("on the real firmware", { skip }, () => {
    testCrashes({
        emulate: true,
        firmware: `${process.env.PICO_DIR}/dist/devicescript-rp2040-pico.uf2`,
    })
})
