// Scratch projects, and ways to run programs in them.

import { spawn } from "node:child_process"
import { once } from "node:events"
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"
import { runProgram } from "midpoint-display/simulator"
import { IMPORT_FLAG, V8_FLAGS } from "./shared-compiler.js"

export const ROOT = fileURLToPath(new URL("../..", import.meta.url))

const scratch = mkdtempSync(join(tmpdir(), "midpoint test "))
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }))

/** A new folder outside the checkout, with a space in its path, that holds these files. */
export function folderWith(files = {}) {
    const folder = mkdtempSync(join(scratch, "project "))
    for (const [name, text] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true })
        writeFileSync(join(folder, name), text)
    }
    return folder
}

export function fileWith(name, text) {
    return join(folderWith({ [name]: text }), name)
}

/** One line, so that a test's own lines begin at 2. `spi()` is a bus with D/C on 1 and CS on 2. */
export const PRELUDE = [
    'import * as ds from "@devicescript/core"',
    'import { Image } from "@devicescript/graphics"',
    'import { drawArc, drawCircle, drawEllipse, drawRoundRect, drawTestPicture, fillArc, fillCircle, fillEllipse, fillRing, fillRoundRect, i2cBus, setShapeCache, spiBus, SSD1306, ST7735 } from "midpoint-display"',
    "function spi(more?: any) { return spiBus(Object.assign({ dc: ds.gpio(1), cs: ds.gpio(2), reset: ds.gpio(3), sck: ds.gpio(6), mosi: ds.gpio(7) }, more ?? {})) }",
].join("; ")

export function programWith(source) {
    return fileWith("main.ts", `${PRELUDE}\n${source}`)
}

/** Runs DeviceScript source, after PRELUDE, in the real VM. */
export function runSource(source, options) {
    return runProgram(programWith(source), options)
}

/** Starts a process. `result` gives its status and text; `until` waits for some output. */
export function launch(command, args, options) {
    const child = spawn(command, args, options)
    const text = { stdout: "", stderr: "" }
    for (const name of ["stdout", "stderr"]) {
        child[name].setEncoding("utf8").on("data", chunk => {
            text[name] += chunk
        })
    }
    const result = once(child, "close").then(([status]) => ({ status, ...text }))
    const until = async pattern => {
        while (!pattern.test(text.stdout)) {
            const ended = await Promise.race([result, once(child.stdout, "data")])
            if (!Array.isArray(ended) && !pattern.test(text.stdout))
                throw new Error(text.stdout + text.stderr)
        }
        return pattern.exec(text.stdout)
    }
    return { child, result, until }
}

export function startMidpoint(args, options) {
    return launch(
        process.execPath,
        [...V8_FLAGS, IMPORT_FLAG, join(ROOT, "dist/host/cli/midpoint.js"), ...args],
        options,
    )
}

export function midpoint(args, options) {
    return startMidpoint(args, options).result
}

/** Imports for a DeviceScript program on a Pico, on one line like PRELUDE. */
export const ON_PICO = [
    'import { pins } from "@dsboard/pico"',
    'import "@devicescript/gpio"',
    'import { configureHardware, startButton, startPotentiometer, startRelay, startRotaryEncoder, startSwitch } from "@devicescript/servers"',
    "configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 400 } })",
].join("; ")
