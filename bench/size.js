// Bytecode sizes of the README's first program, and of variants of it.

import { readFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"
import { Project } from "../dist/host/toolchain/compile.js"
import { codeOf } from "../dist/host/toolchain/program-size.js"

const readme = readFileSync(new URL("../README.md", import.meta.url), "utf8").replaceAll("\r", "")
export const FIRST_PROGRAM = /```ts\n(.*?)```/s.exec(readme)[1]

export const ANTI_ALIASED_CIRCLE = "drawCircle(64, 32, 30, display.smoothColor(1, 0xffffff))"

export function compileFirstProgram(edit = text => text) {
    const source = edit(FIRST_PROGRAM)
    const { binary, dbg } = new Project(tmpdir()).compile(
        join(tmpdir(), "first.ts"),
        (path, text) => (path.endsWith("/first.ts") ? source : text),
    )
    return { bytes: binary.length, functions: dbg.functions.map(({ name }) => name) }
}

/** The bytes of the first program with other calls in place of its circle. */
export function sizeWith(calls) {
    return compileFirstProgram(text =>
        text.replace(/display\.drawCircle.*/, calls.map(call => `display.${call}`).join("\n")),
    ).bytes
}

export function stockSize() {
    return compileFirstProgram(text =>
        text
            .replace(
                /import .*"midpoint-display"/,
                'import { SSD1306Driver } from "@devicescript/drivers"',
            )
            .replace(/new SSD1306.*/, "new SSD1306Driver({ width: 128, height: 64 })")
            .replace(/display\.drawCircle.*/, "display.image.drawCircle(64, 32, 30, 1)"),
    ).bytes
}

/** The first program with another of our drivers, on SPI. */
export function compileWithDriver(driver) {
    const bus = "spiBus({ sck: pins.GP18, mosi: pins.GP19, dc: pins.GP20, cs: pins.GP17 })"
    return compileFirstProgram(text =>
        text.replace("i2cBus()", bus).replace("i2cBus", "spiBus").replaceAll("SSD1306", driver),
    )
}

/** Where an example's code ends, which is the figure that DeviceScript limits to 64 KB. */
export function exampleCode(name) {
    const file = fileURLToPath(new URL(`../examples/${name}.ts`, import.meta.url))
    return codeOf(new Project(dirname(file)).compile(file)).end
}
