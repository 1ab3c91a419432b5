// A prebuilt gauge's picture depends on its face and its last call alone, on every runtime.

import assert from "node:assert/strict"
import { test } from "node:test"
import { PrebuiltGauge } from "midpoint-display"
import { runProgram } from "midpoint-display/simulator"
import { faceSource } from "../../../bench/faces.js"
import { connect, describePanel, MORE_DRIVERS } from "../../support/drivers.js"
import { onEachEspruino, run } from "../../support/espruino.js"
import { faceOf, KINDS, shown } from "../../support/faces.js"
import { gaugeOptions, gaugeValues } from "../../support/gauge-cases.js"
import { assertSame } from "../../support/glass.js"
import { programWith } from "../../support/programs.js"
import { seeded } from "../../support/random.js"

const [TFT, ROUND, OLED] = ["st7735-128x160-black", "gc9a01-240x240", "ssd1306-128x64"]
const TEXTS = [undefined, undefined, "", "7", "-1.5", "21.5°C", "100%", "9".repeat(30), "?"]
const SURROUND = 0xff00ff

/** Calls of `show`, each as [value, texts]. */
function callsFor(random, { min = 0, max = 100, readings = [""] }, count) {
    return gaugeValues(random, { min, max }, count).map(value => [
        value,
        random(0, 2) ? readings.map(() => random.pick(TEXTS)) : undefined,
    ])
}

/** Draws another page over all of it, in other colours, and then returns. */
async function visitOtherPage(display, gauge) {
    display.resetPalette()
    display.clear(display.color(0x123456))
    display.fillCircle(30, 20, 15, display.ink(0x00ff00))
    await display.show()
    display.resetPalette()
    display.clear()
    gauge.reset()
}

test("after any calls, failures and other pages, the glass is that of a new gauge", async () => {
    const random = seeded(70)
    const descriptions = [
        ...Object.values(KINDS).flatMap(([kind], i) =>
            [[ROUND, TFT][i % 2], [OLED, "sh1106-128x64"][i % 2]].map(panel => ({
                ...kind,
                panel,
            })),
        ),
        ...Array.from({ length: 16 }, (_, i) => ({
            ...gaugeOptions(random, i % 2 ? "ring" : "needle"),
            panel: [TFT, "st7735-80x160", OLED, "ssd1306-128x32"][(i >> 1) % 4],
        })),
    ]
    let [failures, pages] = [0, 0]
    for (const description of descriptions) {
        const face = await faceOf(description)
        const { panel, display, gauge } = await shown(description.panel, face, 0)
        const calls = callsFor(random, description, 20)
        for (const [count, call] of calls.entries()) {
            const event = random(0, 11)
            if (event === 0)
                await visitOtherPage(display, gauge).then(
                    () => pages++,
                    () => gauge.reset(),
                )
            if (event === 1) await gauge.draw(...random.pick(calls))
            if (event === 2 || event === 3) {
                panel.failAfter(random(0, 40))
                await gauge.show(...random.pick(calls)).catch(() => failures++)
            }
            // A failure may be left over from a call that sent too little to meet it.
            await gauge.show(...call).catch(() => gauge.show(...call))
            if (count % 4 !== 3) continue
            const fresh = await shown(description.panel, face, ...call)
            const label = JSON.stringify([description, calls.slice(0, count + 1)])
            assertSame(panel.picture, fresh.panel.picture, label)
        }
    }
    assert.ok(failures > 40 && pages > 20, `${failures} failures and ${pages} pages`)
})

test("nothing outside its box changes, and all within it does not depend on what was there", async () => {
    const random = seeded(71)
    for (const [kind] of Object.values(KINDS)) {
        const box = { width: random(150, 200), height: random(150, 200) }
        const place = { x: random(0, 240 - box.width), y: random(0, 320 - box.height) }
        // A third zone would leave no palette entry for the surround.
        const zones = kind.zones?.slice(1)
        const face = await faceOf({ ...kind, ...box, zones, panel: "st7789-240x320" })
        const { panel, display } = connect("st7789-240x320")
        const gauge = new PrebuiltGauge(display, face, place)
        await display.init()
        display.clear(display.color(SURROUND))
        for (const call of callsFor(random, kind, 12)) await gauge.show(...call)
        const wrong = panel.picture.pixels.findIndex((color, i) => {
            const [x, y] = [(i % 240) - place.x, Math.floor(i / 240) - place.y]
            return (color === SURROUND) === (x >= 0 && x < box.width && y >= 0 && y < box.height)
        })
        assert.equal(wrong, -1, JSON.stringify(kind))
    }
})

/** Gauges for another runtime: the driver and the calls as source, and the glass that Node ends with. */
async function samples(seed) {
    const random = seeded(seed)
    const all = []
    for (const [panel, kind] of [
        [ROUND, "co2-needle"],
        [TFT, "co2-ring"],
        [OLED, "compass"],
        ["sh1106-128x64", "timer"],
    ]) {
        const description = { ...KINDS[kind][0], panel }
        const calls = [...callsFor(random, description, 8), KINDS[kind].slice(1)]
        const textsOf = texts => texts && `[${texts.map(text => `${JSON.stringify(text)}`)}]`
        all.push({
            description,
            driver: describePanel(panel).driver,
            calls: `[${calls.map(([value, texts]) => `[${value}, ${textsOf(texts)}]`)}]`,
            expected: (await shown(panel, await faceOf(description), ...calls.at(-1))).panel
                .picture,
        })
    }
    return all
}

function assertCutAndRight({ picture, output }, { description, expected }) {
    assert.ok(output.length >= 1 && output.every(line => line === "cut"), `${output}`)
    assertSame(picture, expected, JSON.stringify(description))
}

test("in the VM, the glass after calls, failures and another page is Node's after the last call", async () => {
    for (const sample of await samples(72)) {
        const source = `import { PrebuiltGauge } from "midpoint-display"; ${MORE_DRIVERS}
            ${await faceSource("face", sample.description)}
            const display = new ${sample.driver}(spi()), gauge = new PrebuiltGauge(display, face)
            await display.init()
            const firmware = ds as any, send = firmware.spiXfer
            let writesLeft = 0, count = 0
            firmware.spiXfer = async (bytes: Buffer) => {
                if (--writesLeft === 0) throw new Error("cut")
                await send(bytes, null)
            }
            for (const call of ${sample.calls} as any[]) {
                if (++count === 5) {
                    display.resetPalette(); display.clear(display.color(0x123456)); await display.show()
                    display.resetPalette(); display.clear(); gauge.reset()
                }
                writesLeft = count % 4 === 3 ? 2 : 0
                try { await gauge.show(call[0], call[1]) } catch (error: any) { console.log(error.message) }
                writesLeft = 0
            }`
        assertCutAndRight(await runProgram(programWith(source), { seconds: 60 }), sample)
    }
})

onEachEspruino(() => {
    test("the glass after calls, failures and another page is Node's after the last call", async () => {
        for (const sample of await samples(73)) {
            const source = `${await faceSource("face", sample.description, "js")}
                var writesLeft = 0, count = 0, flaky = { write: bytes => {
                    if (--writesLeft === 0) throw new Error("cut");
                    SPI1.write(bytes);
                } };
                var d = new m.${sample.driver}(m.spiBus({ spi: flaky, dc: D1, cs: D2 }));
                var gauge = new m.PrebuiltGauge(d, face);
                d.init().then(() => each(${sample.calls}, call => {
                    if (++count === 5) { d.resetPalette(); d.clear(d.color(0x123456)); d.resetPalette(); d.clear(); gauge.reset() }
                    writesLeft = count % 4 === 3 ? 2 : 0;
                    return gauge.show(call[0], call[1]).catch(error => print(error.message));
                }))`
            assertCutAndRight(await run(source.replace("exports.face", "var face")), sample)
        }
    })
})

test("a needle points at its value and wraps on a full turn, and a bar ends at its value", async () => {
    /** The angles of the red pixels that are far from the middle. */
    const redAngles = async (description, value) => {
        const face = await faceOf({ ...description, panel: ROUND, color: "#f00", readings: [] })
        const { pixels } = (await shown(ROUND, face, value)).panel.picture
        return [...pixels.keys()]
            .filter(i => pixels[i] === 0xff0000)
            .map(i => [(i % 240) - 120, Math.floor(i / 240) - 120])
            .filter(point => Math.hypot(...point) > 45)
            .map(([x, y]) => (((Math.atan2(y, x) * 180) / Math.PI + 270) % 360) + 90)
    }
    const [compass] = KINDS.compass
    for (const [description, value, from, to] of [
        [{ style: "needle" }, 25, 202.5, 202.5],
        [{ style: "needle" }, 900, 405, 405],
        [compass, 370, 280, 280],
        [compass, -45, 225, 225],
        [{}, 50, 135, 270],
        [{ min: -50, max: 50, origin: 0 }, -25, 202.5, 270],
        [{ start: 405, end: 135 }, 25, 337.5, 405],
    ]) {
        const angles = await redAngles(description, value)
        // A round end, or half of a needle's width, reaches a little further.
        const misses = [from - Math.min(...angles), Math.max(...angles) - to]
        assert.ok(
            misses.every(miss => miss > -1 && miss < 7),
            `${value}: ${misses}`,
        )
    }
    assert.deepEqual(await redAngles({ style: "needle" }, NaN), [])
})

test("a small move sends a small part of the screen, and the same call again nothing", async () => {
    for (const kind of ["co2-needle", "co2-ring"]) {
        const [description, value, texts] = KINDS[kind]
        const face = await faceOf({ ...description, panel: ROUND })
        const { panel, gauge } = await shown(ROUND, face, value, texts)
        await gauge.show(value + 40, texts)
        await gauge.show(value + 40, texts)
        const [whole, move, still] = panel.frames.slice(-3).map(frame => frame.bytes)
        assert.ok(move > 0 && move < whole / 8 && still === 0, `${[whole, move, still]}`)
    }
})

test("two gauges share their colours, and leave the text's as the default and room for white", async () => {
    const description = { ...KINDS["co2-needle"][0], panel: "st7789-240x320", height: 160 }
    const face = await faceOf({ ...description, color: "#38bdf8", textColor: "#f8fafc" })
    const { display } = connect("st7789-240x320")
    await display.init()
    const entries = () => Array.from({ length: 16 }, (_, i) => display.palette.at(i))
    await new PrebuiltGauge(display, face, { y: 0 }).show(500)
    const afterOne = entries()
    await new PrebuiltGauge(display, face, { y: 160 }).show(1900)
    assert.deepEqual(entries(), afterOne)
    assert.equal(display.palette.at(1), 0xf8fafc)
    display.fillCircle(9, 9, 5, display.ink(0xffffff))
    assert.ok([0xf8fafc, 0xffffff].includes(display.palette.at(display.image.get(9, 9))))
})

test("wrong arguments get an error that says what to change", async () => {
    const face = await faceOf({ panel: TFT })
    const { display, gauge } = await shown(TFT, face, 0)
    for (const [make, message] of [
        [() => new PrebuiltGauge(face), /first argument must be a display/],
        [() => new PrebuiltGauge(display, { min: 0 }), /must be what "midpoint gauge" makes/],
        [() => new PrebuiltGauge(display, { ...face, format: 2 }), /format 2; update/],
        [() => new PrebuiltGauge(display, face, { x: 1 }), /x must be a number from 0 to 0/],
        [() => new PrebuiltGauge(display, face, { top: 0 }), /unknown option top/],
        [
            () => new PrebuiltGauge(connect(OLED).display, face),
            /128x160 face for a TFT does not fit/,
        ],
    ])
        assert.throws(make, message)
    await assert.rejects(gauge.show("5"), /value must be a number/)
    await assert.rejects(gauge.show(5, [5]), /must be a string, not 5; use formatNumber/)
    await assert.rejects(gauge.show(5, ["a", "b"]), /at most 1/)
})
