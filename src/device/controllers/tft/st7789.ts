import type { Step } from "../steps.js"
import { TftController, type TftOptions } from "./tft.js"

export type ST7789Panel = "240x240" | "135x240" | "170x320" | "172x320" | "240x280" | "240x320"
export interface ST7789Options extends TftOptions<ST7789Panel> {}

export function st7789(options: ST7789Options, rowMajor: boolean): TftController {
    const panels = {
        "240x240": { width: 240, height: 240, inverted: true },
        "135x240": { width: 135, height: 240, offsetX: 52, offsetY: 40, inverted: true },
        "170x320": { width: 170, height: 320, offsetX: 35, inverted: true },
        "172x320": { width: 172, height: 320, offsetX: 34, inverted: true },
        "240x280": { width: 240, height: 280, offsetY: 20, inverted: true },
        "240x320": { width: 240, height: 320, inverted: true },
    }
    const chip = {
        name: "st7789",
        // The chip takes twice this, but an ESP32 refuses more on most pins.
        spiHz: 31250000,
        modeWithoutCS: 3,
        ramWidth: 240,
        ramHeight: 320,
        upright: 0,
        panels,
    }
    return new TftController(chip, setUp, options, rowMajor)
}

function setUp(reset: Step[], wake: Step[]): Step[][] {
    const table = [
        [0x3a, 0x55], // 16 bits a pixel
        [0x13], // normal mode
    ]
    return [reset, wake, table]
}
