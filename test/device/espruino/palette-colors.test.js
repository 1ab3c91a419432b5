// The Graphics' own ways to name a colour, on a TFT's palette.

import assert from "node:assert/strict"
import { test } from "node:test"
import { onEachEspruino, run } from "../../support/espruino.js"

/** Each with what it must give. At first 0 is black, 1 white, 2 red, 5 yellow and 8 blue. */
const CASES = [
    ["g.setColor(1, 0, 0).getColor()", 2],
    ["g.setColor(1, 1, 1).getColor()", 1],
    ["g.setColor(0, 0, 0).getColor()", 0],
    ['g.setColor("#ffff00").getColor()', 5],
    ["g.setColor(9).getColor()", 9],
    ["g.setBgColor(0, 0, 0.7).getBgColor()", 8],
    ["g.clear().getPixel(3, 3)", 8],
    ["g.getColor()", 9],
    ['g.toColor("#ff0000")', 2],
    ["(d.palette.setAt(12, 0xff0000), g.toColor(1, 0, 0))", 12],
    ["g.reset().getColor()", 1],
    ["g.setColor(4).setBgColor(3).clear(true).getColor()", 1],
    ["g.getPixel(3, 3)", 0],
]

onEachEspruino(() => {
    test("a colour gives the palette's nearest and reset() colour 1, also after a rotation", async () => {
        const { output } = await run(`var d = new m.ST7735(spi(), { width: 32, height: 32 });
            d.init().then(() => d.setRotation(90)).then(() => {
                var g = d.image;
                ${CASES.map(([call]) => `print(${call});`).join("\n")}
                return d.show();
            })`)
        assert.deepEqual(
            output.map(Number),
            CASES.map(([, expected]) => expected),
        )
    })
})
