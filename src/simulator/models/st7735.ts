import type { Module } from "../modules.js"
import { Picture } from "../picture.js"
import { type Chip, type ChipObserver, hex, noise, type Region } from "./chip.js"

const MY = 0x80
const MX = 0x40
const MV = 0x20
const BGR = 0x08

/** Opcode, name and the most arguments that it takes. */
const COMMANDS = new Map(
    `00 NOP 0, 01 SWRESET 0, 04 RDDID 0, 09 RDDST 0, 0A RDDPM 0, 0B RDDMADCTL 0, 0C RDDCOLMOD 0,
    0D RDDIM 0, 0E RDDSM 0, 0F RDDSDR 0, 10 SLPIN 0, 11 SLPOUT 0, 12 PTLON 0, 13 NORON 0,
    20 INVOFF 0, 21 INVON 0, 26 GAMSET 1, 28 DISPOFF 0, 29 DISPON 0, 2A CASET 4, 2B RASET 4,
    2C RAMWR 0, 2D RGBSET 128, 2E RAMRD 0, 30 PTLAR 4, 33 SCRLAR 6, 34 TEOFF 0, 35 TEON 1,
    36 MADCTL 1, 37 VSCSAD 2, 38 IDMOFF 0, 39 IDMON 0, 3A COLMOD 1, B1 FRMCTR1 3, B2 FRMCTR2 3,
    B3 FRMCTR3 6, B4 INVCTR 1, B6 DISSET5 2, C0 PWCTR1 3, C1 PWCTR2 1, C2 PWCTR3 2, C3 PWCTR4 2,
    C4 PWCTR5 2, C5 VMCTR1 1, C7 VMOFCTR 1, D1 WRID2 1, D2 WRID3 1, D9 NVFCTR1 1, DA RDID1 0,
    DB RDID2 0, DC RDID3 0, DE NVFCTR2 2, DF NVFCTR3 2, E0 GMCTRP1 16, E1 GMCTRN1 16, FC GCV 1`
        .split(/,\s+/)
        .map(entry => entry.split(" "))
        .map(([opcode, name, args]) => [Number.parseInt(opcode, 16), { name, args: Number(args) }]),
)

const NOT_SIMULATED = ["PTLON", "VSCSAD", "IDMON"]

/** The widths of red, green and blue for each COLMOD, and the unused bits after each. */
const FORMATS: Record<number, { widths: number[]; padding: number }> = {
    3: { widths: [4, 4, 4], padding: 0 },
    5: { widths: [5, 6, 5], padding: 0 },
    6: { widths: [6, 6, 6], padding: 2 },
}

/** Programs' timers count whole milliseconds, so a delay may fall short by this much. */
const TIMER_SLACK_MS = 1

export class ST7735Model implements Chip {
    readonly maxSpiHz = 1e9 / 66
    private readonly ram: Uint32Array
    private madctl = 0
    private format = FORMATS[6]
    private asleep = true
    private on = false
    private inverse = false
    /** The four argument bytes of CASET and of RASET. */
    private window: Record<string, number[]> = {}
    /** The delay that the last reset or change of sleep asks for. */
    private quiet = { cause: "", since: 0, beforeAny: 0, beforeWake: 0 }

    private current = { opcode: 0, name: "", args: 0 }
    private args: number[] = []
    private pointer = { a: 0, b: 0, firstA: 0, lastA: 0, firstB: 0, lastB: 0 }
    private bits = 0
    private bitCount = 0

    constructor(
        private readonly module: Module,
        private readonly observer: ChipObserver,
    ) {
        this.ram = noise(module.ramWidth * module.ramHeight, 0xffffff)
        this.softReset()
    }

    get whyDark(): string | undefined {
        if (this.asleep) return "the panel is asleep; send 11 (SLPOUT) and wait 120 ms"
        return this.on ? undefined : "29 (DISPON) never followed; send it after the set-up"
    }

    reset(): void {
        this.needQuiet("the reset pulse", this.asleep ? 5 : 120)
        this.madctl = 0
        this.format = FORMATS[6]
        this.current = { opcode: 0, name: "", args: 0 }
        this.softReset()
    }

    /** Keeps MADCTL, COLMOD and RAM. */
    private softReset(): void {
        const [columns, rows] = this.addressable()
        this.asleep = true
        this.on = false
        this.inverse = false
        this.window = { CASET: [0, 0, 0, columns - 1], RASET: [0, 0, 0, rows - 1] }
    }

    private addressable(): number[] {
        const { ramWidth, ramHeight } = this.module
        return this.madctl & MV ? [ramHeight, ramWidth] : [ramWidth, ramHeight]
    }

    private needQuiet(cause: string, beforeAny: number): void {
        this.quiet = { cause, since: this.observer.now(), beforeAny, beforeWake: 120 }
    }

    receive(byte: number, isData: boolean): void {
        if (!isData) this.begin(byte)
        else if (this.current.name === "RAMWR") this.takePixelByte(byte)
        else if (this.args.length < this.current.args) this.takeArgument(byte)
    }

    private begin(opcode: number): void {
        if (this.args.length < this.current.args) this.report()
        const { name, args } = COMMANDS.get(opcode) ?? { name: "unknown", args: 0 }
        const label = `${hex(opcode)} (${name})`
        this.current = { opcode, name, args }
        this.args = []
        if (args === 0) this.report()

        const { cause, since, beforeAny, beforeWake } = this.quiet
        const needed = name === "SLPOUT" ? beforeWake : beforeAny
        if (this.observer.now() - since < needed - TIMER_SLACK_MS) {
            const message = `${label} came less than ${needed} ms after ${cause}`
            this.observer.warn(
                "delay-skipped",
                `${message}; a real panel may ignore it, so wait first`,
            )
            this.quiet.beforeAny = 0
        }

        if (name === "SWRESET" || name === "SLPIN" || name === "SLPOUT") this.needQuiet(label, 120)
        if (name === "SWRESET") this.softReset()
        else if (name === "SLPIN" || name === "SLPOUT") this.asleep = name === "SLPIN"
        else if (name === "INVOFF" || name === "INVON") this.inverse = name === "INVON"
        else if (name === "DISPOFF" || name === "DISPON") this.on = name === "DISPON"
        else if (name === "RAMWR") this.openWindow()
        else if (NOT_SIMULATED.includes(name)) {
            this.observer.warn(
                "not-simulated",
                `${label} is not simulated; a real panel will differ`,
            )
        } else if (name === "unknown") {
            const cause = "the driver may be for another controller, or D/C was low for an argument"
            this.observer.warn(
                "unknown-command",
                `${hex(opcode)} is not an ST7735 command; ${cause}`,
            )
        }
    }

    private report(): void {
        this.observer.command(`${hex(this.current.opcode, ...this.args)}  ${this.current.name}`)
    }

    private takeArgument(byte: number): void {
        const { name, args } = this.current
        if (name in this.window) this.window[name][this.args.length] = byte
        else if (name === "MADCTL") this.madctl = byte
        else if (name === "COLMOD") this.format = FORMATS[byte & 7] ?? this.format
        if (this.args.push(byte) === args) this.report()
    }

    private openWindow(): void {
        const sizes = this.addressable()
        const [[firstA, lastA], [firstB, lastB]] = ["CASET", "RASET"].map((name, axis) => {
            const bytes = this.window[name]
            const [first, last] = [(bytes[0] << 8) | bytes[1], (bytes[2] << 8) | bytes[3]]
            if (first > last || last >= sizes[axis]) {
                const message = `${hex(0x2a + axis)} (${name}) asks for ${first}..${last}, but RAM has 0..${sizes[axis] - 1}`
                this.observer.warn(
                    "window-outside-ram",
                    `${message}; check the panel, offsets and rotation`,
                )
            }
            return [first, last]
        })
        this.pointer = { a: firstA, b: firstB, firstA, lastA, firstB, lastB }
        this.bitCount = 0
    }

    /** Pixels are one stream of bits, which in 12-bit mode does not keep to byte boundaries. */
    private takePixelByte(byte: number): void {
        const { widths, padding } = this.format
        this.bits = (this.bits << 8) | byte
        this.bitCount += 8
        if (this.bitCount < widths[0] + widths[1] + widths[2] + 3 * padding) return
        let color = 0
        for (const width of widths) {
            this.bitCount -= width + padding
            const level = (this.bits >> (this.bitCount + padding)) & ((1 << width) - 1)
            color = (color << 8) | (level << (8 - width)) | (level >> (2 * width - 8))
        }
        this.store(color)
    }

    private store(color: number): void {
        const { ramWidth, ramHeight, bgr } = this.module
        const pointer = this.pointer
        let column = this.madctl & MV ? pointer.b : pointer.a
        let row = this.madctl & MV ? pointer.a : pointer.b
        if (column < ramWidth && row < ramHeight) {
            if (this.madctl & MX) column = ramWidth - 1 - column
            if (this.madctl & MY) row = ramHeight - 1 - row
            const swapped = ((color & 0xff) << 16) | (color & 0xff00) | (color >> 16)
            this.observer.willWrite(column, row)
            this.ram[row * ramWidth + column] = Boolean(this.madctl & BGR) === bgr ? color : swapped
        }
        if (pointer.a++ < pointer.lastA) return
        pointer.a = pointer.firstA
        pointer.b = pointer.b < pointer.lastB ? pointer.b + 1 : pointer.firstB
    }

    picture(): Picture {
        const { width, height, ramWidth, originX, originY, inverted } = this.module
        const picture = new Picture(width, height)
        if (this.whyDark) return picture
        const negative = this.inverse === inverted ? 0 : 0xffffff
        for (let y = 0; y < height; y++) {
            const rowEnd = (originY + height - 1 - y) * ramWidth + originX + width - 1
            for (let x = 0; x < width; x++)
                picture.pixels[y * width + x] = this.ram[rowEnd - x] ^ negative
        }
        return picture
    }

    locate(cells: Region): Region {
        const { width, height, originX, originY } = this.module
        return {
            ...cells,
            x: originX + width - cells.x - cells.width,
            y: originY + height - cells.y - cells.height,
        }
    }
}
