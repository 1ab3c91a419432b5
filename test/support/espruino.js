// Runs source on a stand-in for Espruino, and on the real interpreter if ESPRUINO names one.

import { join } from "node:path"
import { beforeEach, describe } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { fileWith, REAL_ESPRUINO as REAL, ROOT } from "./programs.js"

const STAND_IN = join(ROOT, "test/support/fake-espruino.js")

const PRELUDE = `var m = require("midpoint-display"), spi = () => m.spiBus({ spi: SPI1, dc: D1, cs: D2, reset: D3 }), i2c = () => m.i2cBus({ i2c: I2C1 }); I2C1.setup({});
    function each(list, act) { return list.reduce((done, item) => done.then(() => act(item)), Promise.resolve()) }`

export const run = (source, options) =>
    runProgram(fileWith("main.js", `${PRELUDE}\n${source}`), { seconds: 300, ...options })

function onInterpreter(title, binary, skip, defineTests) {
    describe(title, { skip }, () => {
        beforeEach(() => {
            process.env.ESPRUINO = binary
        })
        defineTests()
    })
}

export function onRealEspruino(defineTests) {
    const skip = !REAL && "set ESPRUINO to the path of an Espruino interpreter"
    onInterpreter("on the real Espruino", REAL, skip, defineTests)
}

export function onStandIn(defineTests) {
    const skip = process.platform === "win32" && "needs #! scripts"
    onInterpreter("on a stand-in for Espruino", STAND_IN, skip, defineTests)
}

export function onEachEspruino(defineTests) {
    onStandIn(defineTests)
    onRealEspruino(defineTests)
}
