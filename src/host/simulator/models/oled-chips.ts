// What sets each OLED controller apart. Their behaviour is in oled.ts.

import type { ChipFacts } from "./chip.js"

/** First opcode, last opcode, argument count, and the name by which the model acts on it. */
export type OledCommand = [first: number, last: number, args: number, name: string]

export interface OledFacts extends ChipFacts {
    family: "oled"
    commands: OledCommand[]
    /** The bits of a column address that the chip keeps. */
    columnMask: number
    /** Whether page addressing wraps to the column that was last set, and not to 0. */
    remembersColumn: boolean
    /** The bits of the COM pins setting that count. */
    comPinsMask: number
    fewestRows: number
    contrastAtReset: number
    /** The supply of the glass: the bytes that start it, and the state that an argument gives. */
    pump: { start: string; atReset: boolean; after(arg: number, running: boolean): boolean }
    /** The opcodes that give away a driver for a look-alike, and what to tell its user. */
    mistaken?: { opcodes: number[]; message: string }
}

const COMMON: OledCommand[] = [
    [0x00, 0x0f, 0, "column, low nibble"],
    [0x10, 0x1f, 0, "column, high nibble"],
    [0x40, 0x7f, 0, "start line"],
    [0x81, 0x81, 1, "contrast"],
    [0xa0, 0xa1, 0, "segment remap"],
    [0xa4, 0xa4, 0, "show RAM"],
    [0xa5, 0xa5, 0, "light everything"],
    [0xa6, 0xa6, 0, "normal"],
    [0xa7, 0xa7, 0, "inverse"],
    [0xa8, 0xa8, 1, "multiplex ratio"],
    [0xae, 0xae, 0, "display off"],
    [0xaf, 0xaf, 0, "display on"],
    [0xb0, 0xb7, 0, "page"],
    [0xd3, 0xd3, 1, "display offset"],
    [0xd5, 0xd5, 1, "clock"],
    [0xd9, 0xd9, 1, "precharge"],
    [0xda, 0xda, 1, "COM pins"],
    [0xdb, 0xdb, 1, "deselect level"],
    [0xe3, 0xe3, 0, "no operation"],
]

export const ssd1306: OledFacts = {
    family: "oled",
    called: "an SSD1306",
    columns: 128,
    rows: 64,
    maxSpiHz: 10_000_000,
    commands: [
        ...COMMON,
        [0x20, 0x20, 1, "addressing mode"],
        [0x21, 0x21, 2, "column range"],
        [0x22, 0x22, 2, "page range"],
        [0x23, 0x23, 1, "fade or blink"],
        [0x26, 0x27, 6, "horizontal scroll set-up"],
        [0x29, 0x2a, 5, "diagonal scroll set-up"],
        [0x2e, 0x2e, 0, "stop scrolling"],
        [0x2f, 0x2f, 0, "start scrolling"],
        [0x8d, 0x8d, 1, "charge pump"],
        [0xa3, 0xa3, 2, "vertical scroll area"],
        [0xad, 0xad, 1, "current reference"],
        [0xc0, 0xc0, 0, "COM scan forward"],
        [0xc8, 0xc8, 0, "COM scan reversed"],
        [0xd6, 0xd6, 1, "zoom"],
    ],
    columnMask: 0x7f,
    remembersColumn: true,
    comPinsMask: 0x30,
    fewestRows: 16,
    contrastAtReset: 0x7f,
    pump: { start: "8D 14", atReset: false, after: arg => (arg & 4) !== 0 },
}

export const sh1106: OledFacts = {
    family: "oled",
    called: "an SH1106",
    columns: 132,
    rows: 64,
    maxSpiHz: 4_000_000,
    commands: [
        ...COMMON,
        // Not in the datasheet, but sound drivers send it. Its argument then runs as a command.
        [0x20, 0x20, 0, "ignored"],
        [0x30, 0x33, 0, "pump voltage"],
        [0xad, 0xad, 1, "charge pump"],
        [0xc0, 0xc7, 0, "COM scan forward"],
        [0xc8, 0xcf, 0, "COM scan reversed"],
        [0xe0, 0xe0, 0, "begin read-modify-write"],
        [0xee, 0xee, 0, "end read-modify-write"],
    ],
    columnMask: 0xff,
    // The datasheet does not say what follows column 131.
    remembersColumn: false,
    comPinsMask: 0x10,
    fewestRows: 1,
    contrastAtReset: 0x80,
    pump: {
        start: "AD 8B",
        atReset: true,
        after: (arg, running) => arg === 0x8b || (running && arg !== 0x8a),
    },
    mistaken: {
        opcodes: [0x21, 0x22, 0x26, 0x27, 0x29, 0x2a, 0x2e, 0x2f, 0x8d, 0xa3],
        message:
            "the driver sends an SSD1306's commands, but this panel is an SH1106, which lacks 21, 22, 8D and scrolling; use new SH1106(...)",
    },
}
