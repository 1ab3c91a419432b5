// Runs source on a stand-in for Espruino, and on the real interpreter if ESPRUINO names one.

import { join } from "node:path"
import { beforeEach, describe } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { fileWith, ROOT } from "./programs.js"

export const STAND_IN = {
    name: "a stand-in for Espruino",
    path: join(ROOT, "test/support/fake-espruino.js"),
    skip: process.platform === "win32" && "needs #! scripts",
}
// Read once, because the tests then change the variable.
export const REAL = {
    name: "the real Espruino",
    path: process.env.ESPRUINO,
    skip: !process.env.ESPRUINO && "set ESPRUINO to the path of an Espruino interpreter",
}

const PRELUDE = `var m = require("midpoint-display"), spi = () => m.spiBus({ spi: SPI1, dc: D1, cs: D2, reset: D3 }), i2c = () => m.i2cBus({ i2c: I2C1 }); I2C1.setup({}); SPI1.setup({});
    function each(list, act) { return list.reduce((done, item) => done.then(() => act(item)), Promise.resolve()) }`

/** Runs source as it is, on the interpreter of the enclosing suite. */
export const runBare = (source, options) => runProgram(fileWith("main.js", source), options)

export const run = (source, options) =>
    runBare(`${PRELUDE}\n${source}`, { seconds: 300, ...options })

function onInterpreter({ name, path, skip }, defineTests) {
    describe(`on ${name}`, { skip }, () => {
        beforeEach(() => {
            process.env.ESPRUINO = path
        })
        defineTests()
    })
}

export const onRealEspruino = defineTests => onInterpreter(REAL, defineTests)

export const onStandIn = defineTests => onInterpreter(STAND_IN, defineTests)

export function onEachEspruino(defineTests) {
    onStandIn(defineTests)
    onRealEspruino(defineTests)
}
