// Espruino's drivers as a long-running program uses them: turned, refreshed, and sharing their buses.

import assert from "node:assert/strict"
import { test } from "node:test"
import { assertLit, definitions } from "../../support/definitions.js"
import { describePanel } from "../../support/drivers.js"
import { onEachEspruino, onStandIn, run } from "../../support/espruino.js"
import { assertGlass, LOPSIDED_SOURCE, lopsidedColors } from "../../support/glass.js"

/** A frame for each rectangle, and then an unchanged one. */
const DRAW = `function draw(d) {
    var width = d.width, height = d.height;
    return each(${LOPSIDED_SOURCE}, b => {
        d.image.setColor(d.palette.length > 2 ? b[4] : 1).fillRect(b[0], b[1], b[0] + b[2] - 1, b[1] + b[3] - 1);
        return d.showRegion(b[0], b[1], b[2], b[3]);
    }).then(() => d.show());
}`

const withFree = variables => `process.memory = () => ({ free: ${variables}, blocksize: 14 });`

onEachEspruino(() => {
    // With few variables, changes are found by checksums and pixels go out in narrower bands.
    for (const [name, bus, mirror, free] of [
        ["sh1106-128x64", "i2c", true, 12000],
        ["st7789-135x240", "spi", true, 2000],
        ["st7789-170x320", "spi", false, 12000],
        ["gc9a01-240x240", "spi", false, 12000],
    ]) {
        test(`${name} turns while it runs, with ${free} variables`, async () => {
            const { driver, panel, isOled } = describePanel(name)
            const { frames, output, warnings } = await run(`${DRAW}${withFree(free)}
                var write = SPI1.write, longest = 0;
                SPI1.write = function (bytes) { longest = Math.max(longest, bytes.byteLength || bytes.length || 0); write.call(this, bytes) };
                var d = new m.${driver}(${bus}(), { panel: "${panel}", mirror: ${mirror} });
                d.init().then(() => each([90, 0], r => d.setRotation(r).then(() => draw(d)))).then(() => print(longest))`)
            const perTurn = frames.length / 2
            for (const [i, rotation] of [90, 0].entries()) {
                const [first, ...rest] = frames.slice(i * perTurn, (i + 1) * perTurn)
                const { picture, bytes } = rest.at(-1)
                assert.equal(first.picture.count(), 0)
                assertGlass(
                    picture,
                    lopsidedColors(picture, rotation, !isOled, mirror),
                    rotation,
                    name,
                )
                assert.ok(bytes === 0 && rest.at(-2).bytes < first.bytes / 3)
            }
            assert.ok(Number(output[0]) <= 4092)
            assert.deepEqual(warnings, [])
        })
    }

    test("borrow, the backlight, refresh and waiting calls; setup is called only when it must be", async () => {
        const { output, frames, picture, warnings } = await run(`
            var setup = SPI.prototype.setup, write = digitalWrite, levels = {};
            SPI1.setup({ baud: 8000000, mode: 0 });
            SPI1.setup = function (o) { print("setup", o.baud, o.mode); setup.call(this, o) };
            global.digitalWrite = (pin, level) => { levels["" + pin] = +level; write(pin, level) };
            var bus = m.spiBus({ spi: SPI1, dc: D1, cs: D2, backlight: D8 }), d = new m.ST7735(bus), shown = 0;
            var oled = new m.SSD1306(m.spiBus({ spi: SPI1, dc: D1, cs: D4 }));
            var light = () => print("light", levels.D8);
            light();
            d.init().then(light).then(() => oled.init()).then(() => d.sleep()).then(light).then(() => {
                var waking = d.wake();
                print("CS", levels.D2);
                return waking;
            }).then(light).then(() => bus.borrow(() => {
                SPI1.setup({ baud: 100000, mode: 3 });
                for (var x = 0; x < 200; x++) { d.clear(); d.fillCircle(x - 135, 80, 30); d.show().then(() => shown++) }
                return new Promise(resolve => setTimeout(() => { SPI1.write([0x28, 0x10]); resolve(shown) }, 30));
            })).then(early => print("early", early)).then(() => d.refresh()).then(() => print("shown", shown))
            .then(() => bus.borrow(() => { throw new Error("its own") })).catch(error => print(error.message))
            .then(() => d.show())`)
        assert.deepEqual(
            output.filter(line => !line.startsWith("setup")),
            ["light 0", "light 1", "light 0", "CS 1", "light 1", "early 0", "shown 200", "its own"],
        )
        assert.deepEqual(
            output.filter(line => line.startsWith("setup")),
            ["setup 100000 3", "setup 8000000 0"],
        )
        assert.ok(frames.length <= 6, `${frames.length} frames`)
        assert.ok(frames.slice(1).every(frame => !frame.commands.includes("28  DISPOFF")))
        assertLit(picture, definitions.fillCircle(64, 80, 30))
        assert.deepEqual(warnings, [])
    })

    test("a shared reset pin, mode 3 without CS, and options that cannot work", async () => {
        const attempts = [
            ["m.i2cBus({ rst: D16 })", /^Warning: unknown option rst; use: i2c address reset/],
            ["m.spiBus({ spi: SPI1, dc: D1, led: D9 })", /^Warning: unknown option led/],
            ["m.spiBus({ spi: SPI1, dc: D1, cs: 1 })", /^dc and cs are both D1;/],
            ["m.spiBus({ spi: SPI1, dc: D1, cs: 99 })", /^cs is D99, which this board lacks/],
            [
                "m.spiBus({ spi: SPI1, dc: D1, cs: D10 })",
                /^Warning: I2C1's sda and cs are both D10;/,
            ],
            ["m.spiBus({ spi: SPI1, dc: D6 })", /^sck and dc are both D6;/],
            ["m.spiBus({ spi: SPI1, dc: D1, backlight: 99 })", /^Warning: backlight is left out/],
            ["m.i2cBus({ reset: -1 })", /^Warning: reset is left out: reset is D-1/],
            ["m.spiBus({ spi: SPI1, dc: { write() {} }, cs: null }); print('fine')", /^fine/],
        ]
        const { output, picture, warnings } = await run(`
            var wires = { sck: D6, mosi: D7, spi: SPI1, dc: D1, cs: D2, reset: D3 };
            I2C1.setup({ sda: D10, scl: D11 });
            SPI1.setup({ sck: D6, mosi: D7 }); SPI2.setup({});
            ${attempts.map(([call]) => `try { ${call} } catch (error) { print(error.message) }`).join("\n")}
            var d = new m.ST7735(m.spiBus(wires)), oled = new m.SSD1306(m.i2cBus({ reset: D3 }));
            var bare = new m.ST7789(m.spiBus({ spi: SPI2, dc: D5 }), { width: 16, height: 16 });
            d.fillCircle(20, 20, 10);
            d.init().then(() => oled.init()).then(() => bare.init()).then(() => print(SPI2._options.mode)).then(() => d.show())`)
        for (const [i, [, pattern]] of attempts.entries()) assert.match(output[i], pattern)
        assert.equal(output.at(-1), "3")
        assertLit(picture, definitions.fillCircle(20, 20, 10))
        assert.deepEqual(warnings, [])
    })

    test("backlightActiveLow turns the backlight's levels round", async () => {
        const { output } = await run(`
            var write = digitalWrite;
            global.digitalWrite = (pin, level) => { if ("" + pin === "D8") print(level); write(pin, level) };
            var d = new m.ST7735(m.spiBus({ spi: SPI1, dc: D1, cs: D2, backlight: D8, backlightActiveLow: true }));
            d.init().then(() => d.sleep()).then(() => d.wake()).then(() => d.show())`)
        assert.deepEqual(output, ["1", "1", "0", "1", "0"])
    })

    test("calls that nobody waits for share one timer and leave no backlog", async () => {
        // On a board each new timer lets an overdue interval run again, ahead of the timers that wait.
        const { output } = await run(`
            var d = new m.SSD1306(i2c()), timers = 0, settled = 0, ownTimeout = setTimeout;
            d.init().then(() => {
                global.setTimeout = (action, ms) => { timers++; return ownTimeout(action, ms) };
                for (var i = 0; i < 5; i++) {
                    d.drawCircle(10 * i, 30, 8);
                    [d.show(), d.show(), d.showRegion(0, 0, 9, 9), d.invert(false)].forEach(p => p.then(() => settled++));
                }
                return d.show();
            }).then(() => d.show()).then(() => print(timers, settled))`)
        assert.deepEqual(output, ["2 20"])
    })
})

onStandIn(() => {
    test("a panel that the board has no variables for is refused", async () => {
        await assert.rejects(
            run(`${withFree(2000)} new m.GC9A01(spi())`),
            /this panel needs 2358 variables, and 2000 are free/,
        )
    })

    test("on a board, strips are compared through views of memory, which follow a buffer that moves", async () => {
        // JavaScript has no string that changes, so arrays here read a view anew each time.
        const { frames, output } = await run(`${DRAW}
            var base = 1000, reads = 0, push = Array.prototype.push;
            process.env.BOARD = "ESP32";
            E.getAddressOf = () => base;
            E.memoryArea = (at, length) => ({ read: () => { reads++; return E.toString(new Uint8Array(d.image.buffer, at - base, length)) } });
            Array.prototype.push = function (view) {
                return view && view.read ? Object.defineProperty(this, this.length, { get: view.read }).length : push.apply(this, arguments);
            };
            var d = new m.ST7789(spi(), { panel: "135x240", rotation: 90 });
            d.init().then(() => draw(d)).then(() => { base += 70; d.clear(); return d.show() }).then(() => draw(d)).then(() => print(reads))`)
        const { picture, bytes } = frames.at(-1)
        assertGlass(picture, lopsidedColors(picture, 90, true), 90)
        assert.deepEqual([bytes, frames[frames.length >> 1].picture.count()], [0, 0])
        assert.ok(frames.at(-2).bytes < 8000 && Number(output[0]) > 300)
    })
})
