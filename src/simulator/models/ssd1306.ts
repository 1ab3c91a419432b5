import type { Module } from "../modules.js"
import { Picture } from "../picture.js"
import { type Chip, type ChipObserver, hex, noise, type Region } from "./chip.js"

const COLUMNS = 128
const ROWS = 64
const VERTICAL = 1
const PAGE = 2

/** First opcode, last opcode, argument count, name. */
const COMMANDS: [number, number, number, string][] = [
    [0x00, 0x0f, 0, "column, low nibble"],
    [0x10, 0x1f, 0, "column, high nibble"],
    [0x20, 0x20, 1, "addressing mode"],
    [0x21, 0x21, 2, "column range"],
    [0x22, 0x22, 2, "page range"],
    [0x23, 0x23, 1, "fade or blink"],
    [0x26, 0x27, 6, "horizontal scroll set-up"],
    [0x29, 0x2a, 5, "diagonal scroll set-up"],
    [0x2e, 0x2e, 0, "stop scrolling"],
    [0x2f, 0x2f, 0, "start scrolling"],
    [0x40, 0x7f, 0, "start line"],
    [0x81, 0x81, 1, "contrast"],
    [0x8d, 0x8d, 1, "charge pump"],
    [0xa0, 0xa1, 0, "segment remap"],
    [0xa3, 0xa3, 2, "vertical scroll area"],
    [0xa4, 0xa4, 0, "show RAM"],
    [0xa5, 0xa5, 0, "light everything"],
    [0xa6, 0xa6, 0, "normal"],
    [0xa7, 0xa7, 0, "inverse"],
    [0xa8, 0xa8, 1, "multiplex ratio"],
    [0xad, 0xad, 1, "current reference"],
    [0xae, 0xae, 0, "display off"],
    [0xaf, 0xaf, 0, "display on"],
    [0xb0, 0xb7, 0, "page"],
    [0xc0, 0xc0, 0, "COM scan forward"],
    [0xc8, 0xc8, 0, "COM scan reversed"],
    [0xd3, 0xd3, 1, "display offset"],
    [0xd5, 0xd5, 1, "clock"],
    [0xd6, 0xd6, 1, "zoom"],
    [0xd9, 0xd9, 1, "precharge"],
    [0xda, 0xda, 1, "COM pins"],
    [0xdb, 0xdb, 1, "deselect level"],
    [0xe3, 0xe3, 0, "no operation"],
]

function registersAfterReset() {
    return {
        mode: PAGE,
        column: 0,
        page: 0,
        columns: [0, COLUMNS - 1],
        pages: [0, 7],
        pageModeColumn: 0,
        startLine: 0,
        offset: 0,
        multiplex: ROWS,
        comPins: 0x12,
        remapped: false,
        scanReversed: false,
        allLit: false,
        inverse: false,
        pump: false,
        on: false,
    }
}

/** The pad that a COM output drives under a COM pins setting. */
function padOf(output: number, comPins: number): number {
    const pad = comPins & 0x10 ? (output >> 1) + (output & 1) * 32 : output
    return comPins & 0x20 ? pad ^ 32 : pad
}

export class SSD1306Model implements Chip {
    readonly maxSpiHz = 10_000_000
    /** By page and SEG output: the remap acts when a byte is written, not when it is shown. */
    private readonly ram = noise(COLUMNS * 8, 0xff)
    private state = registersAfterReset()
    private pending: number[] = []

    constructor(
        private readonly module: Module,
        private readonly observer: ChipObserver,
    ) {}

    get whyDark(): string | undefined {
        if (!this.state.on) return "AF (display on) never followed; send it after the set-up"
        return this.state.pump ? undefined : "8D 14 (charge pump on) is missing"
    }

    reset(): void {
        this.state = registersAfterReset()
        this.pending = []
    }

    receive(byte: number, isData: boolean): void {
        if (isData) {
            this.store(byte)
            return
        }
        this.pending.push(byte)
        const [opcode, ...args] = this.pending
        const known = COMMANDS.find(([first, last]) => opcode >= first && opcode <= last)
        if (known && args.length < known[2]) return
        this.pending = []
        this.observer.command(`${hex(opcode, ...args)}  ${known?.[3] ?? "unknown"}`)
        if (known) this.execute(opcode, args, known[3])
        else {
            const cause = "the driver may be for another controller, or an argument went astray"
            this.observer.warn(
                "unknown-command",
                `${hex(opcode)} is not an SSD1306 command; ${cause}`,
            )
        }
    }

    private execute(opcode: number, [a, b]: number[], name: string): void {
        const state = this.state
        if (opcode < 0x20) {
            const [keep, bits] = opcode < 0x10 ? [0x70, opcode] : [0x0f, (opcode & 7) << 4]
            state.pageModeColumn = (state.pageModeColumn & keep) | bits
            state.column = state.pageModeColumn
        } else if (opcode === 0x20) state.mode = a & 3
        else if (opcode === 0x21) {
            state.columns = this.range(opcode, name, a, b, COLUMNS - 1)
            state.column = state.columns[0]
        } else if (opcode === 0x22) {
            // FF for "the last page" is common, and works because the chip keeps three bits.
            state.pages = this.range(opcode, name, a, b === 0xff ? 7 : b, 7)
            state.page = state.pages[0]
        } else if (opcode >= 0x40 && opcode <= 0x7f) state.startLine = opcode & 63
        else if (opcode === 0x8d) state.pump = (a & 4) !== 0
        else if (opcode === 0xa0 || opcode === 0xa1) state.remapped = opcode === 0xa1
        else if (opcode === 0xa4 || opcode === 0xa5) state.allLit = opcode === 0xa5
        else if (opcode === 0xa6 || opcode === 0xa7) state.inverse = opcode === 0xa7
        else if (opcode === 0xa8 && (a & 63) >= 15) state.multiplex = (a & 63) + 1
        else if (opcode === 0xae || opcode === 0xaf) state.on = opcode === 0xaf
        else if (opcode >= 0xb0 && opcode <= 0xb7) state.page = opcode & 7
        else if (opcode === 0xc0 || opcode === 0xc8) state.scanReversed = opcode === 0xc8
        else if (opcode === 0xd3) state.offset = a & 63
        else if (opcode === 0xda) state.comPins = a
        else if (opcode === 0x2f || ((opcode === 0x23 || opcode === 0xd6) && a !== 0)) {
            this.observer.warn(
                "not-simulated",
                `${hex(opcode)} (${name}) is not simulated; a real panel will differ`,
            )
        }
        if (opcode === 0xaf && !state.pump) {
            const cure = "most modules stay dark unless 8D 14 comes first"
            this.observer.warn(
                "charge-pump-off",
                `AF (display on) came with the charge pump off; ${cure}`,
            )
        }
    }

    private range(
        opcode: number,
        name: string,
        first: number,
        last: number,
        max: number,
    ): number[] {
        if (first > last || last > max) {
            const message = `${hex(opcode)} (${name}) asks for ${first}..${last}, but RAM has 0..${max}`
            this.observer.warn("window-outside-ram", `${message}; check the size and offset`)
        }
        return [first & max, last & max]
    }

    private store(byte: number): void {
        const state = this.state
        const segment = state.remapped ? COLUMNS - 1 - state.column : state.column
        this.observer.willWrite(segment, state.page)
        this.ram[state.page * COLUMNS + segment] = byte

        const lastColumn = state.column === state.columns[1]
        const lastPage = state.page === state.pages[1]
        if (state.mode >= PAGE) {
            state.column = state.column === COLUMNS - 1 ? state.pageModeColumn : state.column + 1
            return
        }
        if (state.mode !== VERTICAL || lastPage) {
            state.column = lastColumn ? state.columns[0] : (state.column + 1) % COLUMNS
        }
        if (state.mode === VERTICAL || lastColumn) {
            state.page = lastPage ? state.pages[0] : (state.page + 1) % 8
        }
    }

    /** The RAM row that each row of the glass shows, top first; -1 where none is driven. */
    private ramRows(): number[] {
        const { height, originY, comPins } = this.module
        const { multiplex, offset, scanReversed, startLine } = this.state
        const pads = Array.from({ length: ROWS }, (_, output) => padOf(output, this.state.comPins))
        return Array.from({ length: height }, (_, y) => {
            const output = pads.indexOf(padOf(originY + height - 1 - y, comPins))
            const line = ((scanReversed ? multiplex - 1 - output : output) + offset) & (ROWS - 1)
            return line < multiplex ? (line + startLine) % ROWS : -1
        })
    }

    picture(): Picture {
        const { width, height, originX, inverted } = this.module
        const picture = new Picture(width, height)
        if (this.whyDark) return picture
        const negative = Number(this.state.inverse !== inverted)
        this.ramRows().forEach((row, y) => {
            for (let x = 0; row >= 0 && x < width; x++) {
                const bit =
                    (this.ram[(row >> 3) * COLUMNS + originX + width - 1 - x] >> (row & 7)) & 1
                if (this.state.allLit || bit !== negative) picture.pixels[y * width + x] = 0xffffff
            }
        })
        return picture
    }

    locate(cells: Region): Region {
        const shown = this.ramRows().map(
            row => row >> 3 >= cells.y && row >> 3 < cells.y + cells.height,
        )
        const y = shown.indexOf(true)
        return {
            x: this.module.originX + this.module.width - cells.x - cells.width,
            y: y < 0 ? this.module.height : y,
            width: cells.width,
            height: y < 0 ? 8 * cells.height : shown.lastIndexOf(true) + 1 - y,
        }
    }
}
