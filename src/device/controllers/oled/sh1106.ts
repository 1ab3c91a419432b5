import type { Step } from "../steps.js"
import { Oled } from "./commands.js"
import { OledController, type OledOptions } from "./oled.js"

export type SH1106Panel = "128x64"
export interface SH1106Options extends OledOptions<SH1106Panel> {}

/** The SH1106 has no column or page ranges: each page is addressed by itself. */
class PagedController extends OledController {
    override paged = true

    /** Makes ready for the page that begins at a row of the glass, from one of its columns on. */
    override window(row: number, _end: number, column?: number): Step[] {
        const x = this.firstColumn + (column ?? 0)
        return [[Oled.PAGE + (row >> 3), Oled.COLUMN_LOW + (x & 15), Oled.COLUMN_HIGH + (x >> 4)]]
    }
}

export function sh1106(options: SH1106Options, rowMajor: boolean): OledController {
    const panels = { "128x64": { width: 128, height: 64, offsetX: 2 } }
    const chip = { name: "sh1106", spiHz: 4000000, ramWidth: 132, ramHeight: 64, panels }
    return new PagedController(chip, setUp, options, rowMajor)
}

function setUp(): Step {
    return [Oled.SUPPLY, 0x8b, Oled.PUMP_9_VOLTS, Oled.PRECHARGE, 0x1f, Oled.DESELECT_LEVEL, 0x40]
}
