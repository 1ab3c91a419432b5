import type { Module } from "../panel/modules.js"
import { Picture } from "../pictures/picture.js"
import { type Chip, type ChipObserver, hex, noise, type Region, type WarningCode } from "./chip.js"
import type { OledFacts } from "./oled-chips.js"

const ROWS = 64
const VERTICAL = 1
const PAGE = 2

/** Unless their argument is 0, which turns them off. */
const NOT_SIMULATED = ["start scrolling", "fade or blink", "zoom"]

function registersAfterReset(facts: OledFacts) {
    return {
        mode: PAGE,
        column: 0,
        page: 0,
        columns: [0, facts.columns - 1],
        pages: [0, 7],
        pageModeColumn: 0,
        columnBeforeModify: 0,
        startLine: 0,
        offset: 0,
        multiplex: ROWS,
        comPins: 0x12,
        remapped: false,
        scanReversed: false,
        allLit: false,
        inverse: false,
        pump: facts.pump.atReset,
        on: false,
        contrast: facts.contrastAtReset,
    }
}

/** The pad that a COM output drives under a COM pins setting. */
function padOf(output: number, comPins: number): number {
    const pad = comPins & 0x10 ? (output >> 1) + (output & 1) * 32 : output
    return comPins & 0x20 ? pad ^ 32 : pad
}

/** The controllers with the SSD1306's RAM layout and most of its commands. */
export class OledModel implements Chip {
    /** By page and SEG output: the remap acts when a byte is written, not when it is shown. */
    private readonly ram: Uint32Array
    private state: ReturnType<typeof registersAfterReset>
    private pending: number[] = []
    private hasWrongDriver = false

    constructor(
        private readonly facts: OledFacts,
        private readonly module: Module,
        private readonly observer: ChipObserver,
    ) {
        this.ram = noise(facts.columns * 8, 0xff)
        this.state = registersAfterReset(facts)
    }

    get whyDark(): string | undefined {
        if (!this.state.on) return "AF (display on) never followed; send it after the set-up"
        return this.state.pump ? undefined : `${this.facts.pump.start} (charge pump on) is missing`
    }

    get contrast(): number {
        return this.state.contrast
    }

    reset(): void {
        this.state = registersAfterReset(this.facts)
        this.pending = []
    }

    command(byte: number): void {
        const { commands, called, mistaken } = this.facts
        this.pending.push(byte)
        const [opcode, ...args] = this.pending
        const known = commands.find(([first, last]) => opcode >= first && opcode <= last)
        if (known && args.length < known[2]) return
        this.pending = []
        this.observer.command(`${hex(opcode, ...args)}  ${known?.[3] ?? "unknown"}`)
        if (known) this.execute(opcode, args, known[3])
        else if (mistaken?.opcodes.includes(opcode)) {
            this.warn("wrong-controller", mistaken.message)
            this.hasWrongDriver = true
        } else {
            const cause = "the driver may be for another controller, or an argument went astray"
            this.warn("unknown-command", `${hex(opcode)} is not ${called} command; ${cause}`)
        }
    }

    data(bytes: Uint8Array): void {
        for (const byte of bytes) this.store(byte)
    }

    /** The wrong driver's arguments run as commands, and warnings of those would hide the cause. */
    private warn(code: WarningCode, message: string): void {
        if (!this.hasWrongDriver) this.observer.warn(code, message)
    }

    private execute(opcode: number, [a, b]: number[], name: string): void {
        const { state, facts } = this
        if (name === "column, low nibble") this.setColumnNibble(0xf0, opcode)
        else if (name === "column, high nibble") this.setColumnNibble(0x0f, opcode << 4)
        else if (name === "page") state.page = opcode & 7
        else if (name === "addressing mode") state.mode = a & 3
        else if (name === "column range") {
            state.columns = this.range(opcode, name, a, b, facts.columns - 1)
            state.column = state.columns[0]
        } else if (name === "page range") {
            // FF for "the last page" is common, and works because the chip keeps three bits.
            state.pages = this.range(opcode, name, a, b === 0xff ? 7 : b, 7)
            state.page = state.pages[0]
        } else if (name === "begin read-modify-write") state.columnBeforeModify = state.column
        else if (name === "end read-modify-write") state.column = state.columnBeforeModify
        else if (name === "start line") state.startLine = opcode & 63
        else if (name === "contrast") state.contrast = a
        else if (name === "charge pump") state.pump = facts.pump.after(a, state.pump)
        else if (name === "segment remap") state.remapped = opcode === 0xa1
        else if (name === "show RAM" || name === "light everything") state.allLit = opcode === 0xa5
        else if (name === "normal" || name === "inverse") state.inverse = name === "inverse"
        else if (name === "display off" || name === "display on") state.on = name === "display on"
        else if (name === "COM scan forward") state.scanReversed = false
        else if (name === "COM scan reversed") state.scanReversed = true
        else if (name === "display offset") state.offset = a & 63
        else if (name === "COM pins") state.comPins = a & facts.comPinsMask
        else if (name === "multiplex ratio") {
            const rows = (a & 63) + 1
            if (rows >= facts.fewestRows) state.multiplex = rows
        } else if (NOT_SIMULATED.includes(name) && a !== 0) {
            const message = `${hex(opcode)} (${name}) is not simulated; a real panel will differ`
            this.warn("not-simulated", message)
        }
        if (name === "display on" && !state.pump) {
            const cure = `most modules stay dark unless ${facts.pump.start} comes first`
            this.warn("charge-pump-off", `AF (display on) came with the charge pump off; ${cure}`)
        }
    }

    private setColumnNibble(keep: number, bits: number): void {
        const { state, facts } = this
        const before = facts.remembersColumn ? state.pageModeColumn : state.column
        state.column = ((before & keep) | bits) & facts.columnMask
        if (facts.remembersColumn) state.pageModeColumn = state.column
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
            this.warn("window-outside-ram", `${message}; check the size and offset`)
        }
        return [first & max, last & max]
    }

    private store(byte: number): void {
        const state = this.state
        const { columns } = this.facts
        if (state.column < columns) {
            const segment = state.remapped ? columns - 1 - state.column : state.column
            this.observer.willWrite(segment, state.page)
            this.ram[state.page * columns + segment] = byte
        } else {
            const message = `data went to column ${state.column}, but RAM has 0..${columns - 1}`
            this.warn("window-outside-ram", `${message}; check the size and offset`)
        }

        const lastColumn = state.column === state.columns[1]
        const lastPage = state.page === state.pages[1]
        if (state.mode >= PAGE) {
            state.column = state.column >= columns - 1 ? state.pageModeColumn : state.column + 1
            return
        }
        if (state.mode !== VERTICAL || lastPage) {
            state.column = lastColumn ? state.columns[0] : (state.column + 1) % columns
        }
        if (state.mode === VERTICAL || lastColumn) {
            state.page = lastPage ? state.pages[0] : (state.page + 1) % 8
        }
    }

    /** The RAM row that each row of the glass shows, top first; -1 where none is driven. */
    private ramRows(): number[] {
        const { height, offsetY, comPins } = this.module
        const { multiplex, offset, scanReversed, startLine } = this.state
        const pads = Array.from({ length: ROWS }, (_, output) => padOf(output, this.state.comPins))
        return Array.from({ length: height }, (_, y) => {
            const output = pads.indexOf(padOf(offsetY + height - 1 - y, comPins))
            const line = ((scanReversed ? multiplex - 1 - output : output) + offset) & (ROWS - 1)
            return line < multiplex ? (line + startLine) % ROWS : -1
        })
    }

    /** The SEG output at the left of the glass. They count down from there. */
    private get leftSegment(): number {
        return this.module.ramWidth - 1 - this.module.offsetX
    }

    picture(): Picture {
        const { width, height, inverted } = this.module
        const picture = new Picture(width, height)
        if (this.whyDark) return picture
        const negative = Number(this.state.inverse !== inverted)
        this.ramRows().forEach((row, y) => {
            const start = (row >> 3) * this.facts.columns + this.leftSegment
            for (let x = 0; row >= 0 && x < width; x++) {
                const bit = (this.ram[start - x] >> (row & 7)) & 1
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
            x: this.leftSegment + 1 - cells.x - cells.width,
            y: y < 0 ? this.module.height : y,
            width: cells.width,
            height: y < 0 ? 8 * cells.height : shown.lastIndexOf(true) + 1 - y,
        }
    }
}
