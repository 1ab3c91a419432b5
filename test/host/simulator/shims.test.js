// The shims share a program's code and heap, so they must take little, and keep the firmware's limits.

import assert from "node:assert/strict"
import { join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { projectFiles } from "../../../dist/host/project/init/files.js"
import { chooseStarter } from "../../../dist/host/project/init/starter.js"
import { prepareProgram } from "../../../dist/host/project/prepare.js"
import { callCompiler, inCompilerThread } from "../../../dist/host/toolchain/compiler.js"
import { codeOf } from "../../../dist/host/toolchain/program-size.js"
import { inFolder } from "../../support/commands.js"
import { folderWith, runSource } from "../../support/programs.js"

const callShimmed = inCompilerThread(
    new URL("../../../dist/host/simulator/devicescript/shimmed-program.js", import.meta.url),
)

/** The program that `init` writes, between two more lines. */
async function starter(board, panel, [first, last] = ["", ""]) {
    const files = projectFiles(chooseStarter({ board, panel, runtime: "devicescript" }))
    const folder = folderWith({
        "main.ts": `${first}\n${files["src/main.ts"]}\n${last}`,
        "level.gauge.json": files["src/level.gauge.json"],
    })
    await inFolder(folder, () => prepareProgram("main.ts"))
    return join(folder, "main.ts")
}

test("the shims add at most 1,000 bytes of code", async t => {
    const file = await starter("pico", "st7735")
    const plain = await callCompiler("buildPlain", [file])
    const shimmed = await callShimmed("buildShimmed", [file])
    const added = codeOf(shimmed.program).end - codeOf({ binary: plain.program }).end
    t.diagnostic(`${added} bytes`)
    assert.ok(added > 0 && added <= 1000, String(added))
})

test("the starters with the least heap to spare run to their end, also beside 2 KB of data", async () => {
    for (const [board, panel] of [
        ["pico", "st7789-240x320"],
        ["esp32s3", "st7789-240x320"],
        ["pico", "st7789-135x240"],
    ]) {
        const lines = ["const data = Buffer.alloc(2048)", 'console.log("end")']
        const { output, warnings } = await runProgram(await starter(board, panel, lines))
        assert.deepEqual([output, warnings], [["end"], []], `${board} ${panel}`)
    }
})

test("SPI refuses what the firmware refuses", async () => {
    const { output } = await runSource(`import { spi as port } from "@devicescript/spi"
        import { Palette, SpiImageFlags, spiSendImage } from "@devicescript/graphics"
        async function attempt(task: () => Promise<void>) { try { await task() } catch (error: any) { console.log(error.message) } }
        async function write() { await port.write(hex\`01 02\`) }
        await attempt(write)
        port.configure({ hz: 1000 })
        await attempt(async () => await port.write(Buffer.alloc(0)))
        await attempt(async () => await port.write(5 as any))
        await attempt(async () => await spiSendImage({ spi: port, image: Image.alloc(2, 3, 4), palette: Palette.arcade(), flags: SpiImageFlags.MODE_565 }))
        write.start(); await ds.sleep(1); await attempt(write); await ds.sleep(50)
        const d = new SSD1306(i2cBus()); await d.init(); await d.show()`)
    assert.deepEqual(output, [
        "SPI is not configured",
        "SPI error: a board writes 1 to 4,096 bytes at once",
        "SPI error: a board writes 1 to 4,096 bytes at once",
        "image height has to be even",
        "SPI busy",
    ])
})
