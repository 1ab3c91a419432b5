import type { Step } from "../steps.js"
import { Oled } from "./commands.js"
import { OledController, type OledOptions } from "./oled.js"

export type SSD1306Panel = "128x64" | "128x32" | "96x16" | "72x40" | "64x48" | "64x32"
export interface SSD1306Options extends OledOptions<SSD1306Panel> {}

export function ssd1306(options: SSD1306Options, rowMajor: boolean): OledController {
    const panels = {
        "128x64": { width: 128, height: 64 },
        "128x32": { width: 128, height: 32, comPins: 0x02 },
        "96x16": { width: 96, height: 16, comPins: 0x02 },
        "72x40": { width: 72, height: 40, offsetX: 28 },
        "64x48": { width: 64, height: 48, offsetX: 32 },
        "64x32": { width: 64, height: 32, offsetX: 32 },
    }
    const chip = { name: "ssd1306", spiHz: 8000000, ramWidth: 128, ramHeight: 64, panels }
    return new OledController(chip, setUp, options, rowMajor)
}

function setUp(controller: OledController): Step {
    // biome-ignore format: one command a row
    const commands = [
        Oled.SCROLL_OFF,
        Oled.CHARGE_PUMP, 0x14, // on
        Oled.ADDRESSING, controller.byPage ? 0 : 1, // horizontal or vertical
        Oled.PRECHARGE, 0xf1,
        Oled.DESELECT_LEVEL, 0x30,
    ]
    // This module is dim without its internal current reference; older chips lack the command.
    if (controller.options.panel === "72x40") commands.push(Oled.SUPPLY, 0x30)
    return commands
}
