// A project's .env files, which a program reads as settings.

import assert from "node:assert/strict"
import { join } from "node:path"
import { test } from "node:test"
import { runProgram } from "midpoint-display/simulator"
import { folderWith, PRELUDE } from "../../support/programs.js"

const FILES = {
    "devsconfig.json": "{}",
    ".env.defaults": "CITY=Köln\nLIMIT=5\nWIFI_SSID=home\nCOLOR=#ff0000",
    ".env.local": "LIMIT=7.5\r\nWIFI_PWD=hunter2#secret\r\nexport WIFI_PWD=hunter2secret",
    "src/main.ts": `${PRELUDE}; import { readSetting, writeSetting } from "@devicescript/settings"
        for (const name of ["CITY", "LIMIT", "COLOR", "WIFI_SSID", "WIFI_PWD", "RUNS"])
            console.log(await readSetting<any>(name, "none") + 1)
        await writeSetting("RUNS", 1)
        console.log(await readSetting("RUNS"))
        const d = new SSD1306(spi()); await d.init(); await d.show()`,
}
/** Adding 1 shows whether a value came as a text or as a number. */
const EXPECTED = ["Köln1", "8.5", "none1", "none1", "none1", "none1", "1"]

async function assertSettings(options) {
    const file = join(folderWith(FILES), "src/main.ts")
    const { output, warnings } = await runProgram(file, { frames: 1, ...options })
    assert.deepEqual(output, EXPECTED)
    assert.deepEqual(
        warnings.map(({ code }) => code),
        ["setting-lost"],
    )
    assert.match(warnings[0].message, /cannot read COLOR in \.env\.defaults/)
}

test("a program reads its settings but not the Wi-Fi's, and each run starts afresh", async () => {
    await assertSettings()
    await assertSettings()
})

const skip = !process.env.PICO_DIR && "set PICO_DIR, as docs/performance.md describes"

test("the real firmware gives a program the same settings", { skip }, async () => {
    const firmware = `${process.env.PICO_DIR}/dist/devicescript-rp2040-pico.uf2`
    await assertSettings({ emulate: true, firmware })
})
