// Stored pictures hold the layouts of prebuilt gauges.

import { test } from "node:test"
import { matchSnapshot } from "midpoint-display/simulator"
import { faceOf, KINDS, shown } from "../../support/faces.js"

for (const [panel, kinds] of Object.entries({
    "gc9a01-240x240": "ring co2-needle compass half",
    "st7735-128x160-black": "needle co2-ring quarter timer",
    "ssd1306-128x64": "ring needle half timer",
    "ssd1306-72x40": "ring needle",
})) {
    for (const kind of kinds.split(" ")) {
        test(`a prebuilt ${kind} on ${panel} has its stored picture`, async () => {
            const [description, ...call] = KINDS[kind]
            const made = await shown(panel, await faceOf({ ...description, panel }), ...call)
            const stored = new URL(`pictures/${panel}-${kind}.png`, import.meta.url)
            matchSnapshot(made.panel.picture, stored)
        })
    }
}
