// The module finds its parts by their places in its own source, which pretokenising moves.

import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { test } from "node:test"
import { assertPixels, definitions } from "../../support/definitions.js"
import { onRealEspruino, onStandIn, run, runBare } from "../../support/espruino.js"

const source = readFileSync(
    new URL("../../../dist/espruino/midpoint-display.js", import.meta.url),
    "utf8",
)

onStandIn(() => {
    test("the module loads a part by running a slice of its source, as on a board", async () => {
        const { output } = await run(`var d = new m.SSD1306(i2c()), before = bodiesReplaced;
            d.fillArc(8, 8, 3, 7, 20, 250);
            print(bodiesReplaced > before);
            d.init().then(() => d.show())`)
        assert.deepEqual(output, ["true"])
    })
})

onRealEspruino(() => {
    test("the module draws when it is pretokenised", async () => {
        const { output } = await runBare(
            `var m = require("midpoint-display"), g = Graphics.createArrayBuffer(16, 16, 8), copy = {};
            E.setFlags({ pretokenise: 1 });
            new Function("exports", ${JSON.stringify(source)})(copy);
            copy.fillArc(g, 8, 8, 3, 7, 20, 250, 1);
            print(btoa(E.toString(g.buffer)));
            I2C1.setup({});
            var d = new m.SSD1306(m.i2cBus());
            d.init().then(() => d.show())`,
            { seconds: 300 },
        )
        const pixels = Buffer.from(output[0], "base64")
        assert.equal(pixels.length, 16 * 16)
        assertPixels(
            { width: 16, height: 16 },
            (x, y) => pixels[16 * y + x] === 1,
            definitions.fillArc(8, 8, 3, 7, 20, 250),
        )
    })
})
