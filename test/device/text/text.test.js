// Text, icons and numbers: the same pixels and digits in Node, in the VM and on Espruino.

import assert from "node:assert/strict"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import * as library from "midpoint-display"
import { runProgram, SimulatedPanel } from "midpoint-display/simulator"
import { assertPixels } from "../../support/definitions.js"
import { onEachEspruino } from "../../support/espruino.js"
import { importGenerated, readGenerated } from "../../support/generated-files.js"
import { bufferReader } from "../../support/glass.js"
import { PRELUDE, ROOT } from "../../support/programs.js"
import { seeded } from "../../support/random.js"
import {
    ALIKE,
    FORMATTED,
    INK_INDEX,
    makeAssets,
    SIZE,
    textCases,
} from "../../support/text-cases.js"

const { drawIcon, drawLabel, drawText, formatNumber, Image, textSize } = library
const { width, height } = SIZE
const NAMES = ["smooth", "crisp", "star"]
const folder = await makeAssets()
const assets = Object.assign({}, ...NAMES.map(name => importGenerated(join(folder, `${name}.ts`))))
const display = new library.ST7735(new SimulatedPanel("st7735-128x160-black").bus())
const ink = display.smoothColor(INK_INDEX, 0xffffff)

const alikeCalls = ALIKE.flat().map(text => ({
    bpp: 4,
    call: `drawLabel(image, ${text}, 15, 8, 3)`,
}))

/** Checks the pictures of `cases` and then of `alikeCalls`, and after them the formatted numbers. */
function check(cases, pictures, texts) {
    for (const [i, { call, expected }] of cases.entries())
        assertPixels(SIZE, pictures[i], expected, call)
    for (const [i, [text]] of ALIKE.entries()) {
        const [given, plain] = pictures.slice(cases.length + 2 * i)
        assertPixels(SIZE, given, plain, text)
    }
    assert.deepEqual(
        texts,
        FORMATTED.map(([, text]) => text),
    )
}

test("generated fonts and icons, odd characters and numbers are right in Node", () => {
    const scope = { ...library, ...assets, ink }
    const run = (source, image) =>
        new Function("image", ...Object.keys(scope), `return ${source}`)(
            image,
            ...Object.values(scope),
        )
    const cases = textCases(folder, 500, seeded(51))
    const pictures = [...cases, ...alikeCalls].map(({ call, bpp }) => {
        const image = Image.alloc(width, height, bpp)
        image.fillRect(0, 0, width / 2, height, 15)
        run(call, image)
        return (x, y) => image.get(x, y)
    })
    check(
        cases,
        pictures,
        FORMATTED.map(([values]) => run(`formatNumber(${values})`)),
    )
})

test("and in the VM, where a number's text is the runtime's own", async () => {
    const random = seeded(52)
    const cases = textCases(folder, 90, random)
    const numbers = Array.from({ length: 60 }, () => (random(-1e9, 1e9) / 7) * 10 ** random(-19, 3))
    const calls = [...cases, ...alikeCalls]
    const file = join(folder, "main.ts")
    writeFileSync(
        file,
        `${PRELUDE}
        import { drawIcon, drawLabel, drawText, ERASE, formatNumber } from "midpoint-display"
        ${NAMES.map(name => `import { ${name} } from "./${name}.js"`).join("\n")}
        const display = new ST7735(spi()), ink = display.smoothColor(${INK_INDEX}, 0xffffff)
        async function attempt(bpp: any, draw: (image: Image) => void) {
            const image = Image.alloc(${width}, ${height}, bpp)
            image.fillRect(0, 0, ${width / 2}, ${height}, 15)
            draw(image)
            for (const at of [0, 120]) console.log(image.buffer.slice(at, at + 120).toString("hex") + ".")
            await ds.sleep(1)
        }
        ${calls.map(({ call, bpp }) => `await attempt(${bpp}, image => ${call})`).join("\n")}
        ${FORMATTED.map(([values]) => `console.log(formatNumber(${values}))`).join("\n")}
        for (const value of [${numbers}]) console.log("" + value)
        await display.init(); display.drawCircle(9, 9, 5); await display.show()`,
    )
    const { output } = await runProgram(file, { seconds: 60 })
    const pictures = calls.map(({ bpp }) => {
        const digits = output.splice(0, 2).join("").replaceAll(".", "")
        return bufferReader(Buffer.from(digits, "hex"), height, bpp)
    })
    check(cases, pictures, output.splice(0, FORMATTED.length))
    const pixelsOf = text => {
        const image = Image.alloc(120, 8, 1)
        drawText(image, text, 0, 0)
        return image._pixels
    }
    for (const [i, value] of numbers.entries())
        assert.deepEqual(pixelsOf(value), pixelsOf(output[i]), `${value} is ${output[i]}`)
})

onEachEspruino(() => {
    test("generated fonts and icons, odd characters and numbers are right, in UTF-8 bytes too", async () => {
        const cases = textCases(folder, 40, seeded(53))
        const calls = [...cases, ...alikeCalls]
        // A board holds its program's strings as the bytes of the file.
        const asBytes = call =>
            call.replace(/[^ -~]+/g, text => encodeURIComponent(text).replaceAll("%", "\\x"))
        const attempts = calls.map(
            ({ call, bpp }) => `attempt(${bpp}, image => m.${asBytes(call)});`,
        )
        const file = join(folder, "main.js")
        writeFileSync(
            file,
            `var m = require("midpoint-display"), ERASE = m.ERASE;
            ${NAMES.map(name => `var ${name} = require("${name}").${name};`).join("\n")}
            SPI1.setup({ sck: D6, mosi: D7 });
            var d = new m.ST7735(m.spiBus({ spi: SPI1, dc: D1 })), ink = d.smoothColor(${INK_INDEX}, 0xffffff);
            function attempt(bpp, draw) {
                var image = Graphics.createArrayBuffer(${width}, ${height}, bpp, { msb: true });
                draw(image.setColor(15).fillRect(0, 0, ${width / 2 - 1}, 99));
                print(btoa(E.toString(image.buffer)));
            }
            ${attempts.join("\n")}
            attempt(4, image => m.drawLabel(image, "Жи 5°", 15, 8, 3));
            attempt(4, image => m.drawLabel(image, "?? 5\\xB0", 15, 8, 3));
            ${FORMATTED.map(([values]) => `print(m.formatNumber(${values}));`).join("\n")}
            d.init().then(() => d.show())`,
        )
        const { output } = await runProgram(file, { seconds: 300 })
        const pictures = calls.map(({ bpp }) => {
            const bytes = Buffer.from(output.shift(), "base64")
            const bit = (x, y) => (y * width + x) * bpp
            return (x, y) =>
                (bytes[bit(x, y) >> 3] >> (8 - bpp - (bit(x, y) & 7))) & ((1 << bpp) - 1)
        })
        assert.equal(output.shift(), output.shift(), "a mark for each missing letter")
        check(cases, pictures, output)
    })
})

test("formatNumber is the nearest number with its decimals", () => {
    const random = seeded(54)
    for (let i = 0; i < 20000; i++) {
        const value = random(-2e6, 2e6) / random.pick([1, 7, 8, 200, 1000, 2e4, 2e6])
        const decimals = random(0, 6)
        assert.equal(
            formatNumber(value, decimals),
            value.toFixed(decimals).replace(/^-(?=[0.]*$)/, ""),
        )
    }
    assert.throws(() => formatNumber(1, 7), /decimals must be a number from 0 to 6/)
    assert.throws(() => formatNumber("1"), /value must be a number/)
})

test("drawText in the built-in font is drawLabel, placed by the box that textSize gives", () => {
    for (const [text, size, box] of [
        ["ab", 1, { width: 12, height: 8 }],
        ["°C\r\nCO₂", 2, { width: 36, height: 36 }],
        ["", 3, { width: 0, height: 24 }],
    ]) {
        assert.deepEqual(textSize(text, { size }), box)
        const line = text.split("\r")[0]
        const { width: w, height: h } = textSize(line, { size })
        const images = [0, 1, 2].map(() => Image.alloc(60, 40, 1))
        drawLabel(images[0], line, 30, 20, 1, size)
        drawText(images[1], line, 30 - w / 2, 20 - h / 2, 1, { size })
        drawText(images[2], line, 30 + w / 2, 20 + h / 2, 1, {
            size,
            align: "right",
            baseline: "bottom",
        })
        for (const image of images.slice(1))
            assert.deepEqual(image._pixels, images[0]._pixels, text)
    }
    const font = assets.smooth
    assert.deepEqual(textSize("11\n0", { font }), {
        ...textSize("23", { font }),
        height: font.height + font.lineHeight,
    })
})

test("wrong text, options and generated files are refused by name, and draw nothing", () => {
    const oled = Image.alloc(40, 20, 1)
    const text = options => () => drawText(oled, "Hi", 0, 0, 1, options)
    for (const [call, message] of [
        [() => drawLabel(oled, "Hi", 20, 10, 2), /color comes before the size/],
        [() => drawText(oled, "Hi", 0, 0, { size: 2 }), /color comes before the options/],
        [() => drawText(oled, undefined, 0, 0), /text must be a string or a number/],
        [text(2), /options must be an object/],
        [text({ colour: 1 }), /unknown option colour/],
        [text({ align: "centre" }), /align must be "left" or "center" or "right"/],
        [text({ baseline: "base" }), /baseline must be/],
        [text({ font: assets.star }), /font must be what "midpoint font" makes/],
        [text({ font: assets.crisp, size: 2 }), /only the built-in font/],
        [text({ font: { ...assets.crisp, format: 2 } }), /format 2; update/],
        [() => drawIcon(oled, assets.crisp, 0, 0), /icon must be what "midpoint icon" makes/],
        [() => drawIcon(oled, assets.star, NaN, 0), /x must be/],
    ]) {
        assert.throws(call, message)
    }
    assert.ok(oled._pixels.every(color => color === 0))
})

test("files that were made in format 1 are drawn as it says", () => {
    const stored = name => join(ROOT, "test/host/converters/fixtures", name)
    const { steps, tiny } = {
        ...importGenerated(stored("steps.ts")),
        ...importGenerated(stored("tiny.ts")),
    }
    const rowsOf = (image, left, top, rows) =>
        rows.map((row, y) => Array.from(row, (_, x) => image.get(left + x, top + y)).join(""))
    const drawn = draw => {
        const image = Image.alloc(64, 64, 4)
        draw(image)
        return image
    }

    const icon = readGenerated(stored("steps.ts")).rows
    const indices = icon.map(row =>
        row.replace(/./g, level => (level === "." ? 0 : INK_INDEX + 3 - level)),
    )
    assert.deepEqual(
        rowsOf(
            drawn(image => drawIcon(image, steps, 3, 2, ink)),
            3,
            2,
            icon,
        ),
        indices,
    )
    for (const [character, { left, top, rows }] of readGenerated(stored("tiny.ts")).glyphs) {
        const text = character === "missing" ? "\u4e00" : character
        const image = drawn(on => drawText(on, text, 9, 9, 1, { font: tiny }))
        const bits = rows.map(row => row.replaceAll(".", 0).replaceAll("#", 1))
        assert.deepEqual(rowsOf(image, 9 + left, 9 + top, rows), bits, character)
    }
})
