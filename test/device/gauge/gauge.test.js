// The gauge: its picture depends on its options and its last value alone, on every runtime.

import assert from "node:assert/strict"
import { join } from "node:path"
import { test } from "node:test"
import * as library from "midpoint-display"
import { panelNames, SimulatedPanel } from "midpoint-display/simulator"
import { onEachEspruino, run } from "../../support/espruino.js"
import { gaugeOptions, gaugeValues } from "../../support/gauge-cases.js"
import { importGenerated } from "../../support/generated-files.js"
import { assertSame } from "../../support/glass.js"
import { ROOT, runSource } from "../../support/programs.js"
import { seeded } from "../../support/random.js"

const { Gauge } = library
const STYLES = ["ring", "needle"]
const [TFT, ROUND, OLED] = ["st7735-128x160-black", "gc9a01-240x240", "ssd1306-128x64"]
const { big, medium, small, leaf } = Object.assign(
    importGenerated(join(ROOT, "examples/generated/medium.ts")),
    ...["big", "small", "leaf"].map(name =>
        importGenerated(join(ROOT, `test/device/gauge/fixtures/${name}.ts`)),
    ),
)

async function screen(name, background) {
    const panel = new SimulatedPanel(name)
    const [chip, ...size] = name.split("-")
    const display = new library[chip.toUpperCase()](panel.bus(), { panel: size.join("-") })
    if (background) display.palette.setAt(0, background)
    await display.init()
    return { panel, display }
}

async function shown(name, options, value, background) {
    const made = await screen(name, background)
    const gauge = new Gauge(made.display, options)
    await gauge.show(value)
    return { ...made, gauge }
}

/** The pixels that differ between two pictures, as [x, y] from the middle. */
function differences(a, b) {
    const places = [...a.pixels.keys()].filter(i => a.pixels[i] !== b.pixels[i])
    return places.map(i => [
        (i % a.width) - (a.width >> 1),
        Math.floor(i / a.width) - (a.height >> 1),
    ])
}

const angleOf = ([x, y]) => ((Math.atan2(y, x) * 180) / Math.PI + 360) % 360

for (const [seed, style] of STYLES.entries()) {
    test(`after any values and failures, a ${style}'s glass is that of a new gauge`, async () => {
        const random = seeded(60 + seed)
        let failures = 0
        for (let i = 0; i < 30; i++) {
            const name = [TFT, OLED, ROUND, "ssd1306-128x32", "st7735-80x160", OLED][i % 6]
            const options = gaugeOptions(random, style)
            if (name === ROUND)
                Object.assign(options, { font: medium, smallFont: small, icon: leaf })
            const { panel, display } = await screen(name)
            const gauge = new Gauge(display, options)
            const values = gaugeValues(random, options, 14)
            for (const [count, value] of values.entries()) {
                if (random(0, 5) === 0) panel.failAfter(random(0, 60))
                const failed = await gauge.show(value).then(
                    () => false,
                    () => ++failures,
                )
                if (failed) await gauge.show(value)
                if (count % 3 !== 1) continue
                const label = `${name}, ${JSON.stringify({ ...options, font: 0, smallFont: 0, icon: 0 })}, ${values.slice(0, count + 1)}`
                assertSame(panel.picture, (await shown(name, options, value)).panel.picture, label)
            }
        }
        assert.ok(failures > 20, `only ${failures} transfers failed`)
    })
}

test("an aliased ring that falls in steps of any size leaves nothing behind", async () => {
    for (const radius of [22, 25, 28, 31]) {
        for (const [start, end] of [
            [135, 405],
            [360, 0],
        ]) {
            const options = { radius, start, end }
            const { panel, gauge } = await shown(OLED, options, 100)
            for (let value = 100, step = 0.4; value > 0; value -= step, step += 0.3) {
                await gauge.show(value)
                const fresh = await shown(OLED, options, value)
                assertSame(panel.picture, fresh.panel.picture, `${radius}, ${start}, ${value}`)
            }
        }
    }
})

/** Gauges for another runtime, as source: the driver, the options and the values. */
function samples(seed) {
    const random = seeded(seed)
    return STYLES.flatMap(style =>
        ["ST7735", "SSD1306"].map(driver => {
            const options = gaugeOptions(random, style)
            return {
                driver,
                options,
                values: [...gaugeValues(random, options, 9), options.max * 0.7],
            }
        }),
    )
}

test("in the VM, the glass after a series of values is Node's after the last", async () => {
    for (const { driver, options, values } of samples(62)) {
        const { picture, warnings } = await runSource(
            `import { Gauge } from "midpoint-display"
            const display = new ${driver}(spi())
            const gauge = new Gauge(display, ${JSON.stringify(options)})
            await display.init()
            for (const value of [${values}]) await gauge.show(value)`,
            { seconds: 60 },
        )
        assert.deepEqual(warnings, [])
        const inNode = await shown(driver === "ST7735" ? TFT : OLED, options, values.at(-1))
        assertSame(picture, inNode.panel.picture, JSON.stringify(options))
    }
})

test("in the VM, so it is after transfers that failed", async () => {
    for (const { driver, options, values } of samples(64)) {
        const { picture, output } = await runSource(
            `import { Gauge } from "midpoint-display"
            const display = new ${driver}(spi())
            const gauge = new Gauge(display, ${JSON.stringify(options)})
            await display.init()
            const firmware = ds as any, send = firmware.spiXfer
            let writesLeft = 0
            firmware.spiXfer = async (bytes: Buffer) => {
                if (--writesLeft === 0) throw new Error("cut")
                await send(bytes, null)
            }
            let count = 0
            for (const value of [${values}]) {
                // Every other value is cut short, but not the last.
                writesLeft = ++count % 2 ? 2 : 0
                try { await gauge.show(value) } catch (error: any) { console.log(error.message) }
            }`,
            { seconds: 60 },
        )
        assert.ok(output.length >= 2 && output.every(line => line === "cut"), `${output}`)
        const inNode = await shown(driver === "ST7735" ? TFT : OLED, options, values.at(-1))
        assertSame(picture, inNode.panel.picture, JSON.stringify(options))
    }
})

test("in the VM, the largest gauges are not killed, from one fiber or two", async () => {
    const zones = [25, 50, 75, 100].map((to, i) => ({ to, color: 0x3f << (6 * i) }))
    const options = { style: "needle", ticks: 48, unit: "km/h", zones }
    const { picture } = await runSource(
        `import { Gauge, ST7789 } from "midpoint-display"
        const display = new ST7789(spi(), { panel: "240x320" })
        const gauge = new Gauge(display, ${JSON.stringify(options)})
        await display.init()
        async function other() { await gauge.show(10) }
        other.start()
        await ds.sleep(1)
        for (let value = 0; value <= 100; value += 5) await gauge.draw(value)
        await gauge.show(100)`,
        { seconds: 60 },
    )
    assertSame(picture, (await shown("st7789-240x320", options, 100)).panel.picture, "240x320")
})

onEachEspruino(() => {
    test("the glass after a series of values is that of a new gauge, and is aliased", async () => {
        for (const { driver, options, values } of samples(63)) {
            const glass = async series => {
                const { picture } = await run(`
                    var d = new m.${driver}(spi()), gauge = new m.Gauge(d, ${JSON.stringify(options)});
                    d.init().then(() => each([${series}], value => gauge.show(value)))`)
                return picture
            }
            const picture = await glass(values)
            assertSame(picture, await glass(values.slice(-1)), JSON.stringify(options))
            const colors = new Set(picture.pixels).size
            assert.ok(colors >= 2 && colors <= 4 + options.zones.length, `${colors} colours`)
        }
    })

    test("so it is after transfers that failed", async () => {
        for (const { driver, options, values } of samples(65)) {
            // Every other value is cut short, but not the last.
            const show = series =>
                run(`var writesLeft = 0, count = 0, flaky = { write: bytes => {
                        if (--writesLeft === 0) throw new Error("cut");
                        SPI1.write(bytes);
                    } };
                    var d = new m.${driver}(m.spiBus({ spi: flaky, dc: D1, cs: D2 }));
                    var gauge = new m.Gauge(d, ${JSON.stringify(options)});
                    d.init().then(() => each([${series}], value => {
                        writesLeft = (${series.length} - ++count) % 2 ? 2 : 0;
                        return gauge.show(value).catch(error => print(error.message));
                    }))`)
            const { picture, output } = await show(values)
            assert.ok(output.length >= 2 && output.every(line => line === "cut"), `${output}`)
            assertSame(picture, (await show(values.slice(-1))).picture, JSON.stringify(options))
        }
    })
})

test("with no options both styles suit every panel, and the same value again sends nothing", async () => {
    for (const name of panelNames) {
        for (const style of STYLES) {
            const { panel, gauge } = await shown(name, { style }, 62)
            const colors = new Set(panel.picture.pixels).size
            assert.ok(
                /^s[sh]/.test(name) ? colors === 2 : colors > 6,
                `${name} has ${colors} colours`,
            )
            const sent = () => panel.frames.reduce((sum, frame) => sum + frame.bytes, 0)
            const before = sent()
            await gauge.show(62)
            assert.equal(sent(), before, name)
            assert.deepEqual(panel.warnings, [])
        }
    }
})

test("it draws nothing outside its disc, keeps the background, and shares the screen", async () => {
    const { panel, display } = await screen("st7789-240x320", 0x102030)
    display.clear(display.color(0xff00ff))
    const discs = [
        { cx: 60, cy: 70, radius: 50, style: "needle", unit: "V" },
        { cx: 150, cy: 230, radius: 80, color: 0xfbbf24, ticks: 4 },
    ]
    const gauges = discs.map(options => new Gauge(display, options))
    for (const value of [100, -1e6, 12345, 0, 70])
        for (const gauge of gauges) await gauge.draw(value)
    await display.show()
    const { picture } = panel
    for (const [i, color] of picture.pixels.entries()) {
        const distances = discs.map(
            ({ cx, cy, radius }) => Math.hypot((i % 240) - cx, Math.floor(i / 240) - cy) - radius,
        )
        if (Math.min(...distances) > 0.6) assert.equal(color, 0xff00ff)
        else if (Math.min(...distances) < 0) assert.notEqual(color, 0xff00ff)
    }
    assert.equal(display.palette.at(0), 0x102030)
    assert.ok(picture.count(0x102030) > 15000 && picture.count(0xfbbf24) > 1000)
})

test("a bar covers the angles from its origin to its value, either way round", async () => {
    for (const [options, value, from, to] of [
        [{}, 50, 135, 270],
        [{ start: 405, end: 135 }, 25, 337.5, 405],
        [{ min: -50, max: 50, origin: 0 }, -25, 202.5, 270],
        [{ min: 100, max: 0 }, 75, 135, 202.5],
        [{}, 500, 135, 405],
    ]) {
        const { picture } = (await shown(TFT, { ...options, color: 0xff0000 }, value)).panel
        const red = differences(picture, {
            pixels: picture.pixels.map(color => (color === 0xff0000 ? 0 : color)),
        })
        const angles = red.map(point => ((angleOf(point) + 270) % 360) + 90)
        // A round end reaches about five degrees further.
        const misses = [from - Math.min(...angles), Math.max(...angles) - to]
        assert.ok(
            misses.every(miss => miss > 2 && miss < 7),
            `${JSON.stringify(options)}: ${misses}`,
        )
    }
})

test("a needle points at its value, and NaN leaves it out", async () => {
    const options = { style: "needle", color: 0xff0000, start: 200, end: 20 }
    const { panel, gauge } = await shown(TFT, options, 25)
    const redBeyondHub = () =>
        differences(panel.picture, {
            pixels: panel.picture.pixels.map(color => (color === 0xff0000 ? 0 : color)),
        }).filter(point => Math.hypot(...point) > 20)
    assert.ok(
        redBeyondHub().length > 10 &&
            redBeyondHub().every(point => Math.abs(angleOf(point) - 155) < 4),
    )
    await gauge.show(NaN)
    assert.deepEqual(redBeyondHub(), [])
})

test("the reading is the value's text, also beyond the range and with none", async () => {
    for (const [value, text] of [
        [21.2998, "21.3"],
        [104, "104.0"],
        [NaN, "--"],
        [undefined, "--"],
    ]) {
        const { display } = await shown(ROUND, { max: 99, decimals: 1, font: big }, value)
        const drawn = display.image._pixels.slice()
        display.fillCircle(120, 120, 80, 0)
        display.drawText(text, 120, 120, display.ink(0xf8fafc), {
            font: big,
            align: "center",
            baseline: "middle",
        })
        assert.ok(Buffer.from(drawn).equals(display.image._pixels), text)
    }
})

test("no seam shows: nothing on a track is darker than it, and a hub is solid", async () => {
    const brightness = color => (color >> 16) + ((color >> 8) & 255) + (color & 255)
    const empty = (await shown(ROUND, {}, NaN)).panel.picture
    for (const value of [0, 1, 2, 40, 100]) {
        const { picture } = (await shown(ROUND, {}, value)).panel
        const bar = differences(picture, empty).filter(point => Math.hypot(...point) > 80)
        assert.ok(bar.length > 100)
        for (const [x, y] of bar) {
            const at = (dx, dy) => brightness(picture.pixel(120 + x + dx, 120 + y + dy))
            assert.ok(at(0, 0) > brightness(empty.pixel(120 + x, 120 + y)))
            const isDip = (dx, dy) => at(0, 0) < Math.min(at(dx, dy), at(-dx, -dy))
            // The bar covers the radii 96 to 111, and its edges are meant to be fainter.
            const isInside = Math.abs(Math.hypot(x, y) - 103.5) < 6.5
            assert.ok(
                !isInside || (!isDip(1, 0) && !isDip(0, 1)),
                `${value}: a seam at (${x}, ${y})`,
            )
        }
        const needle = (await shown(ROUND, { style: "needle" }, value)).panel.picture
        for (let i = 0; i < 121; i++)
            assert.equal(
                needle.pixel(115 + (i % 11), 115 + Math.floor(i / 11)),
                needle.pixel(120, 120),
            )
    }
})

test("ticks have round numbers, and no caption touches another", async () => {
    for (const [options, numbers] of [
        [{}, "0 20 40 60 80 100"],
        [{ min: 400, max: 2000 }, "400 800 1200 1600 2000"],
        [{ max: 120 }, "0 20 40 60 80 100 120"],
        [{ min: 1, max: -1, ticks: 4 }, "-1.0 -0.5 0.0 0.5 1.0"],
        [{ min: 3.3, max: 97.1 }, "20 40 60 80"],
    ]) {
        const { display } = await screen(ROUND)
        const boxes = []
        display.drawText = (text, x, y, _color, style) => {
            const { width, height } = library.textSize(text, style)
            boxes.push({ text, x, y, width, height })
        }
        await new Gauge(display, {
            ...options,
            style: "needle",
            unit: "kPa",
            smallFont: small,
        }).show(NaN)
        const texts = boxes.map(({ text }) => text).filter(text => /\d/.test(text))
        assert.equal(texts.sort((a, b) => a - b).join(" "), numbers)
        for (const [i, a] of boxes.entries()) {
            const touches = b =>
                a.x <= b.x + b.width &&
                b.x <= a.x + a.width &&
                a.y <= b.y + b.height &&
                b.y <= a.y + a.height
            assert.deepEqual(boxes.slice(i + 1).filter(touches), [], a.text)
        }
    }
})

test("reset draws it whole again, also on a screen that has turned", async () => {
    const { panel, display, gauge } = await shown(TFT, {}, 30)
    const first = panel.picture
    await display.setRotation(90)
    gauge.reset()
    await gauge.show(30)
    assert.ok(Math.abs(panel.picture.count() - first.count()) < 20)
    await display.setRotation(0)
    gauge.reset()
    await gauge.show(30)
    assertSame(panel.picture, first, "turned back")
})

test("wrong options get an error that says what to change", async () => {
    const { display } = await screen(TFT)
    const zones = count => Array.from({ length: count }, (_, i) => ({ to: i + 1, color: i + 1 }))
    for (const [options, message] of [
        [{ zones: zones(2).reverse() }, /zones in order from min to max: 1 cannot follow 2/],
        [{ zones: zones(12) }, /room for 6 zones; use fewer/],
        [{ radius: 10 }, /radius must be a number from 18/],
        [{ radius: 30, font: big }, /radius 30 is too small for a reading of \d+x\d+ pixels; use/],
        [{ min: 5, max: 5 }, /min and max must differ/],
        [{ start: 0, end: 400 }, /1 to 360 degrees apart/],
        [{ style: "bar" }, /style must be "ring" or "needle"/],
        [{ colour: 1 }, /unknown option colour/],
        [{ color: "red" }, /color must be a number/],
        [{ font: leaf }, /font must be what/],
    ]) {
        assert.throws(() => new Gauge(display, options), message)
    }
    assert.throws(() => new Gauge({ min: 0 }), /first argument must be a display/)
    await assert.rejects(new Gauge(display).show("5"), /value must be a number/)
    await new Gauge(display, { zones: zones(2) }).show(1)
    await assert.rejects(
        new Gauge(display, { color: 0xff }).show(1),
        /use fewer zones or colours.*palette is full/,
    )
})
