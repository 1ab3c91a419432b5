// The Espruino module against our models: always on a stand-in, and on the real interpreter too when
// the environment variable ESPRUINO names one.

import assert from "node:assert/strict"
import { join } from "node:path"
import { test } from "node:test"
import { gzipSync } from "node:zlib"
import { variablesUsed } from "../../../bench/espruino.js"
import { assertLit, definitions } from "../../support/definitions.js"
import { onEachEspruino, onRealEspruino, run } from "../../support/espruino.js"
import {
    assertGlass,
    LOPSIDED_SOURCE,
    lopsidedColors,
    PALETTE,
    ROTATIONS,
} from "../../support/glass.js"
import { ACCEPTED, BAD_OPTIONS, REFUSED, SIDE } from "../../support/input-cases.js"
import { midpoint, ROOT } from "../../support/programs.js"
import { seeded, shapeArguments } from "../../support/random.js"

onEachEspruino(() => {
    for (const [driver, bus, panel] of [
        ["SSD1306", "i2c", "96x16"],
        ["SSD1306", "spi", "128x64"],
        ["ST7735", "spi", "80x160-b"],
        ["ST7735", "spi", "128x128"],
    ]) {
        test(`${driver} ${panel} on ${bus}, in each rotation`, async () => {
            await Promise.all(
                ROTATIONS.map(async rotation => {
                    const { picture, warnings, frames } = await run(`
                    var d = new m.${driver}(${bus}(), { panel: "${panel}", rotation: ${rotation} });
                    var width = d.width, height = d.height;
                    d.init().then(() => each(${LOPSIDED_SOURCE}, b => {
                        d.image.setColor(d.palette.length > 2 ? b[4] : 1).fillRect(b[0], b[1], b[0] + b[2] - 1, b[1] + b[3] - 1);
                        return d.show();
                    })).then(() => d.show())`)
                    assertGlass(
                        picture,
                        lopsidedColors(picture, rotation, driver === "ST7735"),
                        rotation,
                    )
                    assert.deepEqual(warnings, [])
                    assert.ok(
                        frames.at(-2).bytes <
                            frames[0].picture.pixels.length / (driver === "ST7735" ? 2 : 7),
                    )
                    assert.equal(frames.at(-1).bytes, 0)
                }),
            )
        })
    }

    for (const [driver, size, rotation, color] of [
        ["SSD1306(i2c(), { rotation: 90 })", { width: 64, height: 128 }, 90, 1],
        ["ST7735(spi())", { width: 128, height: 160 }, 0, 7],
    ]) {
        test(`every shape on ${driver}`, async () => {
            const random = seeded(color)
            const calls = Object.keys(definitions).flatMap(name =>
                Array.from({ length: 10 }, () => [name, shapeArguments(name, random, size)]),
            )
            for (const r of [0, 1, 2, 30, 717, 718, 1500])
                calls.push(["drawCircle", [30, r + 9, r]], ["fillCircle", [30, r + 9, r]])
            const { frames } = await run(`
                var d = new m.${driver};
                d.init().then(() => each(${JSON.stringify(calls)}, call => {
                    d.clear();
                    d[call[0]].apply(d, call[1].concat([${color}]));
                    if (d.image.getColor() !== 1) throw new Error("the image's own colour changed");
                    return d.show();
                }))`)
            assert.equal(frames.length, calls.length)
            calls.forEach(([name, values], i) => {
                const inside = definitions[name](...values)
                const colorAt = (x, y) =>
                    inside(x, y) === undefined ? undefined : PALETTE[inside(x, y) ? color : 0]
                assertGlass(frames[i].picture, colorAt, rotation, `${name}(${values})`)
            })
        })
    }

    test("the input rules, through methods and functions", async () => {
        const list = cases => `[${cases.map(([name, values]) => `["${name}", [${values}]]`)}]`
        const { frames, output } = await run(`
            var d = new m.SSD1306(i2c(), { width: ${SIDE}, height: ${SIDE} });
            d.init().then(() => each(${list(ACCEPTED)}, call => {
                d.clear();
                d[call[0]].apply(d, call[1]);
                return d.show();
            })).then(() => {
                ${list(REFUSED)}.forEach(call => {
                    try { d[call[0]].apply(d, call[1]) } catch (error) { print(error.message) }
                    try { m[call[0]].apply(m, [d.image].concat(call[1])) } catch (error) { print(error.message) }
                });
                return d.show();
            })`)
        ACCEPTED.forEach(([name, given, meant], i) => {
            assertLit(
                frames[i].picture,
                meant ? definitions[name](...meant) : () => false,
                `${name}(${given})`,
            )
        })
        assert.equal(output.length, 2 * REFUSED.length)
        for (const [i, message] of output.entries()) assert.match(message, REFUSED[i >> 1][2])
        assert.equal(frames.at(-1).bytes, 0)
    })

    for (const driver of [
        "SSD1306(m.i2cBus({ i2c: flaky }))",
        "ST7735(m.spiBus({ spi: flaky, dc: D1, cs: D2 }))",
    ]) {
        test(`a failing bus rejects, and the next show() restores the glass: ${driver}`, async () => {
            const { frames, output } = await run(`
                var budget = Infinity;
                function cut(bytes, send) {
                    bytes = E.toString(bytes);
                    var count = Math.min(budget, bytes.length);
                    if (count) send(bytes.substr(0, count));
                    budget -= bytes.length;
                    if (budget < 0) { budget = Infinity; throw new Error("cut") }
                }
                var flaky = {
                    writeTo: (address, control, bytes) => cut(bytes, part => I2C1.writeTo(address, control, part)),
                    write: bytes => cut(bytes, part => SPI1.write(part)),
                };
                var d = new m.${driver};
                d.init().then(() => each([1, 2, 5, 9], bytes => {
                    d.clear();
                    d.fillCircle(40, 30, 10 + bytes);
                    budget = bytes;
                    return d.show().then(() => print("no error"), () => print("rejected")).then(() => d.show());
                }))`)
            assert.deepEqual(output, Array(4).fill("rejected"))
            for (const [i, bytes] of [1, 2, 5, 9].entries())
                assertLit(frames[i].picture, definitions.fillCircle(40, 30, 10 + bytes))
        })
    }

    test("bad options are named, and I2C that was never set up is a warning", async () => {
        const attempts = [
            ...BAD_OPTIONS.map(
                ([name, options]) => `new m.${name}(spi(), ${JSON.stringify(options)})`,
            ),
            "m.i2cBus(I2C1)",
            "m.spiBus({ dc: D1 })",
        ]
        const { output, warnings } = await run(`
            ${attempts.map(attempt => `try { ${attempt} } catch (error) { print(error.message) }`).join("\n")}
            var d = new m.SSD1306(m.i2cBus({ i2c: new I2C() }));
            d.init().then(() => d.show())`)
        const patterns = [
            ...BAD_OPTIONS.map(row => row[2]),
            /use i2cBus\(\{ i2c/,
            /spiBus needs spi/,
        ]
        for (const [i, pattern] of patterns.entries()) assert.match(output[i], pattern)
        assert.deepEqual(
            warnings.map(warning => warning.code),
            ["i2c-not-configured"],
        )
    })

    test("errors, the second address, queued calls and a palette change", async () => {
        const oled = await run(
            `
            var d = new m.SSD1306(i2c()), say = error => print(error.message);
            d.show().catch(say).then(() => new m.SSD1306(m.i2cBus({ address: 0x3c })).init()).catch(say).then(() => {
                d.init(); d.fillCircle(9, 9, 3); d.show(); d.sleep(); d.wake(); d.invert(); d.setContrast(9);
            })`,
            { address: 0x3d },
        )
        assert.match(
            oled.output.join("\n"),
            /init\(\) first\nno display answered at I2C address 0x3c; .*I2C1.setup/,
        )
        assert.deepEqual(
            oled.frames.map(frame => frame.picture.count()),
            [37, 0, 37, 8155, 8155],
        )
        const tft = await run(`
            var d = new m.ST7735(spi(), { partialUpdates: false });
            d.init().then(() => { d.fillCircle(9, 9, 3, 2); d.palette.setAt(2, 0x00ff00); return d.show() })`)
        assert.equal(tft.picture.count(0x00ff00), 37)
    })
})

onRealEspruino(() => {
    test("native circles equal the definitions at every radius that uses them", async () => {
        const { output } = await run(`
            var g = Graphics.createArrayBuffer(720, 720, 1, { msb: true }), d = new m.SSD1306(i2c());
            for (var r = 0; r <= 717; r++) ["drawCircle", "fillCircle"].forEach(name => {
                m[name](g.clear(), 0, 0, r);
                print(E.CRC32(g.buffer));
            });
            d.init().then(() => d.show())`)
        assert.equal(output.length, 2 * 718)
        output.forEach((checksum, i) => {
            const [name, r] = [i & 1 ? "fillCircle" : "drawCircle", i >> 1]
            const inside = definitions[name](0, 0, r)
            const bits = new Uint8Array(90 * 720)
            for (let y = 0; y <= r; y++)
                for (let x = 0; x <= r; x++)
                    if (inside(x, y)) bits[90 * y + (x >> 3)] |= 0x80 >> (x & 7)
            // The trailer of a gzip stream begins with the CRC-32 of its data.
            assert.equal(
                Number(checksum),
                gzipSync(bits, { level: 0 }).subarray(-8).readUInt32LE(),
                `${name} of r = ${r}`,
            )
        })
    })

    test("the board programs run under midpoint sim, and drawString is shown", async () => {
        for (const name of ["pico-ssd1306", "pico-st7735", "esp32-ssd1306", "esp32-st7735"]) {
            const { status, stdout, stderr } = await midpoint([
                "sim",
                join(ROOT, `boards/espruino-${name}.js`),
                "--strict",
            ])
            assert.equal(status, 0, stderr)
            assert.match(stdout, /█/)
        }
        const { picture } = await run(
            `var d = new m.ST7735(spi()); d.init().then(() => { d.image.drawString("Hi", 0, 0); return d.show() })`,
        )
        assert.ok(picture.count(0xffffff) > 10)
    })

    test("an exception names the user's line", async () => {
        await assert.rejects(
            run("var d = new m.SSD1306(i2c());\nd.init().then(() => {\n  d.fillCircle(1, 2);\n})"),
            /main\.js(:5)?: Error: r must be a number/,
        )
        await assert.rejects(run("\nmissing()"), /main\.js:4: .*missing/)
    })

    test("with a 128x64 SSD1306 the module uses at most 2,500 variables", async () => {
        const { variables } = await variablesUsed()
        assert.ok(variables > 500 && variables <= 2500, `${variables} variables`)
    })
})

test("without ESPRUINO the command says what it needs", async () => {
    const file = join(ROOT, "boards/espruino-pico-ssd1306.js")
    for (const [binary, pattern] of [
        ["", /set the environment variable ESPRUINO/],
        ["./no such file", /cannot run ESPRUINO=/],
    ]) {
        const { status, stderr } = await midpoint(["sim", file], {
            env: { ...process.env, ESPRUINO: binary },
        })
        assert.equal(status, 1)
        assert.match(stderr, pattern)
    }
})
