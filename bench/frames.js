// What a frame costs: bytes on the bus, opcodes and heap.

import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { runProgram } from "midpoint-display/simulator"
import { compile, countOpcodes, heapInUse } from "./vm.js"

export const SCREENS = ["SSD1306", "ST7735"]
export const HEAP_SCREENS = [...SCREENS, "SH1106", "ST7789 135x240", "ST7789 240x240", "GC9A01"]
/** In the order of programs/scenes.ts. */
export const SCENES = ["one ball", "two balls", "unchanged", "all changed"]
/** The ball passes every alignment with the strips that show() compares. */
const FRAMES = [2, 3, 4, 5]

const pins = "dc: ds.gpio(1), cs: ds.gpio(2)"
const DRIVERS = {
    ours: [
        "new SSD1306(i2cBus())",
        `new ST7735(spiBus({ sck: ds.gpio(3), mosi: ds.gpio(4), ${pins} }))`,
    ],
    stock: [
        "new SSD1306Driver({ width: 128, height: 64 })",
        `new ST7735Driver(Image.alloc(128, 160, 4), { ${pins} })`,
    ],
}

const trafficProgram = driver => `
import * as ds from "@devicescript/core"
import { SSD1306Driver, ST7735Driver } from "@devicescript/drivers"
import { Image } from "@devicescript/graphics"
import { configureHardware } from "@devicescript/servers"
import { spi } from "@devicescript/spi"
import { fillCircle, i2cBus, SSD1306, ST7735, spiBus } from "midpoint-display"
import { drawScene } from "./scenes"

configureHardware({ i2c: { pinSDA: ds.gpio(5), pinSCL: ds.gpio(6), kHz: 400 } })
spi.configure({ hz: 15000000 })
const display = ${driver}
await display.init()
for (let i = 0; i < ${SCENES.length * 6}; i++) {
    await ds.sleep(50)
    drawScene(display.image, Math.idiv(i, 6), i % 6, (x, y) => fillCircle(display.image, x, y, 8))
    await display.show()
}`

/** For each scene, the frame with the most bytes, as the simulated panel saw it. */
export async function traffic(screen, driver) {
    const folder = mkdtempSync(join(tmpdir(), "midpoint-bench-"))
    try {
        copyFileSync(new URL("programs/scenes.ts", import.meta.url), join(folder, "scenes.ts"))
        writeFileSync(join(folder, "main.ts"), trafficProgram(DRIVERS[driver][screen]))
        const options = { panel: SCREENS[screen].toLowerCase(), dc: 1, cs: 2 }
        const frames = (await runProgram(join(folder, "main.ts"), options)).frames.slice(
            -6 * SCENES.length,
        )
        return SCENES.map(
            (_, scene) =>
                FRAMES.map(n => frames[6 * scene + n]).sort((a, b) => b.bytes - a.bytes)[0],
        )
    } finally {
        rmSync(folder, { recursive: true })
    }
}

const frameProgram = compile("frame")
const heapProgram = compile("heap")

/** The most opcodes that show() takes in a scene. */
export function frameOpcodes(screen, driver, scene) {
    const input = (frame, counted) => [screen, Number(driver === "stock"), scene, frame, counted]
    return Math.max(
        ...FRAMES.slice(0, 2).map(n => countOpcodes(frameProgram, input(n, 1), input(n, 0))),
    )
}

/** The bytes that a driver holds after some frames. */
export function heap(
    screen,
    { frames = 10, cache = true, partialUpdates = true, firstRadius = 1 } = {},
) {
    const input = [frames, Number(cache), Number(partialUpdates), firstRadius]
    return heapInUse(heapProgram, [screen, ...input]) - heapInUse(heapProgram, [-1, ...input])
}

/** The heap with the cache as full as a run of radii can make it. */
export function fullestHeap(screen) {
    return Math.max(
        ...[1, 6, 7, 8, 9, 10, 11, 12, 20, 33, 47].map(firstRadius =>
            heap(screen, { firstRadius }),
        ),
    )
}
