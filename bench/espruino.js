// Time and memory on the Espruino interpreter that the environment variable ESPRUINO names.

import { execFile } from "node:child_process"
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join, resolve } from "node:path"
import { promisify } from "node:util"
import { ESPRUINO_MODULE } from "../dist/host/simulator/espruino/sources.js"

/** Runs source that calls `report` once. It starts with a driver `d`, on a bus that does nothing. */
async function measure(source, install, driver = "SSD1306") {
    const cwd = mkdtempSync(join(tmpdir(), "midpoint-bench-"))
    // In a file of its own, or its source would count as memory that was in use before.
    copyFileSync(ESPRUINO_MODULE, join(cwd, "module.js"))
    writeFileSync(
        join(cwd, "run.js"),
        `
        function report(value) { print("REPORT" + JSON.stringify(value)) }
        ${install}("midpoint-display", require("fs").readFileSync("module.js"));
        var before = process.memory().usage, idle = { writeTo: function () {}, write: function () {} };
        var m = require("midpoint-display");
        var d = new m.${driver}(${driver === "SSD1306" ? "m.i2cBus({ i2c: idle })" : "m.spiBus({ spi: idle, dc: D1 })"});
        global.digitalWrite = function () {};
        ${source}`,
    )
    try {
        const { ESPRUINO } = process.env
        const { stdout } = await promisify(execFile)(
            ESPRUINO.includes("/") ? resolve(ESPRUINO) : ESPRUINO,
            ["run.js"],
            { cwd },
        )
        const reported = /REPORT(.*)/.exec(stdout)
        if (!reported) throw new Error(stdout)
        return JSON.parse(reported[1])
    } finally {
        rmSync(cwd, { recursive: true })
    }
}

/** The variables that the module, from Storage, and a driver hold after a frame, and the bytes in each. */
export function variablesUsed(driver) {
    return measure(
        `d.init().then(() => { d.drawCircle(64, 32, 30); return d.show() }).then(() => {
        var memory = process.memory();
        report({ variables: memory.usage - before, size: memory.blocksize, version: process.version });
    })`,
        'require("Storage").write',
        driver,
    )
}

/** How many times as long as the native circle of r = 30 each call takes: the median of 15 rounds. */
export function relativeTimes(calls) {
    const loops = ["", "g.drawCircle(64, 32, 30)", ...calls.map(call => `d.${call}`)].map(
        call =>
            `function (n) { var t = getTime(); for (var i = 0; i < n; i++) { ${call} } return (getTime() - t) / n }`,
    )
    return measure(
        `
        var g = d.image, loops = [${loops}];
        report(loops.slice(2).map(function (loop) {
            var ratios = [], n = loop(1) > 0.0005 ? 5 : 300;
            for (var round = 0; round < 15; round++) {
                var empty = loops[0](300);
                ratios.push((loop(n) - empty) / (loops[1](300) - empty));
            }
            return ratios.sort(function (a, b) { return a - b })[7];
        }))`,
        // On Linux, Storage is a file, and far slower to run from than a board's flash.
        "Modules.addCached",
    )
}
