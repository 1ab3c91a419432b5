import type { Step } from "../steps.js"
import { TftController, type TftOptions } from "./tft.js"

export type ST7735Panel =
    | "128x160-black"
    | "128x160-red"
    | "128x160-green"
    | "128x160-green-b"
    | "128x128"
    | "128x128-b"
    | "80x160"
    | "80x160-b"
export interface ST7735Options extends TftOptions<ST7735Panel> {}

export function st7735(options: ST7735Options, rowMajor: boolean): TftController {
    // biome-ignore format: one panel a row
    const panels = {
        "128x160-black": { width: 128, height: 160, ramWidth: 128, ramHeight: 160 },
        "128x160-red": { width: 128, height: 160, ramWidth: 128, ramHeight: 160, bgr: true },
        "128x160-green": { width: 128, height: 160, offsetX: 2, offsetY: 1, bgr: true },
        "128x160-green-b": { width: 128, height: 160, offsetX: 2, offsetY: 1 },
        "128x128": { width: 128, height: 128, offsetX: 2, offsetY: 3, ramHeight: 132, bgr: true },
        "128x128-b": { width: 128, height: 128, offsetY: 32, ramWidth: 128, ramHeight: 160, bgr: true },
        "80x160": { width: 80, height: 160, offsetX: 24, ramWidth: 128, ramHeight: 160 },
        "80x160-b": { width: 80, height: 160, offsetX: 26, offsetY: 1, bgr: true, inverted: true },
    }
    const chip = {
        name: "st7735",
        // The limit is 15 MHz, which an ESP32 would round up to 16.
        spiHz: 14000000,
        ramWidth: 132,
        ramHeight: 162,
        upright: 0xc0,
        panels,
    }
    return new TftController(chip, setUp, options, rowMajor)
}

function setUp(reset: Step[], wake: Step[]): Step[][] {
    const table = [
        [0xb1, 0x01, 0x2c, 0x2d], // frame rate
        [0xc0, 0xa2, 0x02, 0x84], // power 1
        [0xc1, 0xc5], // power 2
        [0xc5, 0x0e], // VCOM
        [0x3a, 0x05], // 16 bits a pixel
    ]
    return [reset, wake, table]
}
