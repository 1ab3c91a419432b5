import type { Step } from "../controller.js"
import { OledController, type OledOptions } from "./oled.js"

export type SH1106Panel = "128x64"
export interface SH1106Options extends OledOptions<SH1106Panel> {}

/** The SH1106 has no column or page ranges: each page is addressed by itself. */
export class PagedController extends OledController {
    paged?: boolean

    /** Makes ready for the page that begins at a row of the glass, from one of its columns on. */
    override window(row: number, _end: number, column?: number): Step[] {
        const x = this.firstColumn + (column ?? 0)
        return [[0xb0 + (row >> 3), x & 15, 0x10 + (x >> 4)]]
    }
}

export function sh1106(options: SH1106Options, rowMajor: boolean): PagedController {
    const panels = { "128x64": { width: 128, height: 64, offsetX: 2 } }
    const chip = { name: "sh1106", spiHz: 4000000, ramWidth: 132, panels }
    const controller = new PagedController(chip, setUp, options, rowMajor)
    controller.paged = true
    return controller
}

function setUp(): Step {
    // biome-ignore format: one command a row
    return [
        0xad, 0x8b, // DC-DC converter on
        0x33, // pump voltage
        0xd9, 0x1f, // precharge
        0xdb, 0x40, // deselect level
    ]
}
