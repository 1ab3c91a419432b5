import { isOnGlass, type Module } from "../panel/modules.js"
import { Picture } from "../pictures/picture.js"
import { type Chip, type ChipObserver, hex, noise, type Region } from "./chip.js"
import { PIXEL_FORMATS, swapRedAndBlue } from "./pixel-formats.js"
import type { Delay, TftFacts } from "./tft-chips.js"

const MY = 0x80
const MX = 0x40
const MV = 0x20
const BGR = 0x08

const NOT_SIMULATED = ["PTLON", "VSCSAD", "IDMON"]
const NO_COMMAND = { opcode: 0, name: "", args: 0 }

/** Programs' timers count whole milliseconds, so a delay may fall short by this much. */
const TIMER_SLACK_MS = 1

/** The controllers with the ST7735's command set. */
export class TftModel implements Chip {
    /** By physical row and column: MADCTL acts when a pixel is written, not when it is shown. */
    private readonly ram: Uint32Array
    private madctl = 0
    private format = PIXEL_FORMATS[6]
    private state: ReturnType<TftModel["registersAfterReset"]>
    /** The delay that the last reset or change of sleep asks for. */
    private quiet = { cause: "", since: 0, delay: { any: 0 } as Delay }

    private current = NO_COMMAND
    private args: number[] = []
    /** `a` counts along CASET's axis and `b` along RASET's. */
    private pointer = { a: 0, b: 0, firstA: 0, lastA: 0, firstB: 0, lastB: 0 }
    private bits = 0
    private bitCount = 0

    constructor(
        private readonly facts: TftFacts,
        private readonly module: Module,
        private readonly observer: ChipObserver,
    ) {
        this.ram = noise(module.ramWidth * module.ramHeight, 0xffffff)
        this.state = this.registersAfterReset()
    }

    /** What both resets restore. SWRESET keeps MADCTL and COLMOD, and both keep RAM. */
    private registersAfterReset() {
        const wholeAxis = (size: number): number[] => [0, 0, (size - 1) >> 8, (size - 1) & 0xff]
        const [CASET, RASET] = this.addressable().map(wholeAxis)
        return {
            asleep: true,
            on: false,
            inverse: false,
            /** The four argument bytes of each. */
            window: { CASET, RASET } as Record<string, number[]>,
            bgrInverted: false,
            mirrored: this.facts.startsMirrored ?? false,
            lock: "locked" as "locked" | "opening" | "open",
            vendorWrites: new Set<number>(),
        }
    }

    get whyDark(): string | undefined {
        if (this.state.asleep) return "the panel is asleep; send 11 (SLPOUT) and wait 120 ms"
        if (!this.state.on) return "29 (DISPON) never followed; send it after the set-up"
        if (this.facts.vendorStartUp && this.state.vendorWrites.size === 0) {
            return "the vendor start-up is missing; send FE, EF and then its table, or use this chip's own driver"
        }
        return undefined
    }

    reset(): void {
        this.needQuiet(
            "the reset pulse",
            this.facts.resetDelays[this.state.asleep ? "asleep" : "awake"],
        )
        this.madctl = 0
        this.format = PIXEL_FORMATS[6]
        this.current = NO_COMMAND
        this.state = this.registersAfterReset()
    }

    private addressable(): number[] {
        const { ramWidth, ramHeight } = this.module
        return this.madctl & MV ? [ramHeight, ramWidth] : [ramWidth, ramHeight]
    }

    command(opcode: number): void {
        if (this.args.length < this.current.args) this.report()
        const { name, args } = this.facts.commands.get(opcode) ?? { name: "unknown", args: 0 }
        const label = `${hex(opcode)} (${name})`
        this.current = { opcode, name, args }
        this.args = []
        if (args === 0) this.report()
        this.checkDelay(name, label)
        this.checkCommand(name, label)

        const state = this.state
        if (name === "SWRESET") this.state = this.registersAfterReset()
        else if (name === "SLPIN" || name === "SLPOUT") state.asleep = name === "SLPIN"
        else if (name === "INVOFF" || name === "INVON") state.inverse = name === "INVON"
        else if (name === "DISPOFF" || name === "DISPON") state.on = name === "DISPON"
        else if (name === "UNLOCK1" && state.lock === "locked") state.lock = "opening"
        else if (name === "UNLOCK2" && state.lock === "opening") state.lock = "open"
        else if (name === "RAMWR") this.openWindow()
    }

    data(bytes: Uint8Array): void {
        // WRMEMC goes on from the last pixel, where RAMWR begins the window anew.
        if (["RAMWR", "WRMEMC"].includes(this.current.name)) this.takePixels(bytes)
        else for (const byte of bytes) this.takeArgument(byte)
    }

    private report(): void {
        this.observer.command(`${hex(this.current.opcode, ...this.args)}  ${this.current.name}`)
    }

    private needQuiet(cause: string, delay: Delay): void {
        this.quiet = { cause, since: this.observer.now(), delay }
    }

    /** A command starts its delay even when it changes nothing, as SLPOUT to a chip that is awake. */
    private checkDelay(name: string, label: string): void {
        const { cause, since, delay } = this.quiet
        const needed = delay[name] ?? delay.any
        if (this.observer.now() - since < needed - TIMER_SLACK_MS) {
            const message = `${label} came less than ${needed} ms after ${cause}`
            this.observer.warn(
                "delay-skipped",
                `${message}; a real panel may ignore it, so wait first`,
            )
            this.quiet.delay = { ...delay, any: 0 }
        }
        if (name in this.facts.delays) this.needQuiet(label, this.facts.delays[name])
    }

    private checkCommand(name: string, label: string): void {
        const { called, risky, vendorStartUp = [] } = this.facts
        const { warn } = this.observer
        if (name === "unknown") {
            const cause = "the driver may be for another controller, or D/C was low for an argument"
            warn(
                "unknown-command",
                `${hex(this.current.opcode)} is not ${called} command; ${cause}`,
            )
        } else if (risky?.[name]) warn("unknown-command", `${label} ${risky[name]}`)
        else if (NOT_SIMULATED.includes(name)) {
            warn("not-simulated", `${label} is not simulated; a real panel will differ`)
        } else if (name === "DISPON" && this.state.vendorWrites.size > 0) {
            const missing = vendorStartUp.filter(opcode => !this.state.vendorWrites.has(opcode))
            if (missing.length === 0) return
            const message = `${label} came without the vendor start-up's ${hex(...missing)}`
            warn("start-up-incomplete", `${message}; send each whole, after FE and EF`)
        }
    }

    private takeArgument(byte: number): void {
        const { opcode, name, args } = this.current
        const state = this.state
        if (this.args.length >= args) return
        if (name in state.window) state.window[name][this.args.length] = byte
        else if (name === "MADCTL") this.madctl = byte
        else if (name === "COLMOD") this.format = PIXEL_FORMATS[byte & 7] ?? this.format
        else if (name === "LCMCTRL") state.bgrInverted = (byte & 0x20) === 0
        if (this.args.push(byte) < args) return
        this.report()
        if (state.lock !== "open") return
        if (this.facts.vendorStartUp?.includes(opcode)) state.vendorWrites.add(opcode)
        if (name === "DISCTRL") state.mirrored = (byte & 0x20) === 0
    }

    private openWindow(): void {
        const sizes = this.addressable()
        const [[firstA, lastA], [firstB, lastB]] = ["CASET", "RASET"].map((name, axis) => {
            const bytes = this.state.window[name]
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
    private takePixels(bytes: Uint8Array): void {
        const { format } = this
        const asBgr = Boolean(this.madctl & BGR) !== this.state.bgrInverted
        const swapped = asBgr !== this.module.bgr
        // A frame is up to 153,600 bytes, and this loop is quicker on locals and an index.
        let { bits, bitCount } = this
        const mask = (1 << format.bits) - 1
        let sent = 0
        let color = 0
        for (let i = 0; i < bytes.length; i++) {
            bits = ((bits << 8) | bytes[i]) & 0xffffff
            bitCount += 8
            if (bitCount < format.bits) continue
            bitCount -= format.bits
            // Most pixels are the same as the one before.
            if (((bits >> bitCount) & mask) !== sent) {
                sent = (bits >> bitCount) & mask
                color = swapped ? swapRedAndBlue(format.color(sent)) : format.color(sent)
            }
            this.store(color)
        }
        this.bits = bits
        this.bitCount = bitCount
    }

    private store(color: number): void {
        const { ramWidth, ramHeight } = this.module
        const { pointer, madctl } = this
        let column = madctl & MV ? pointer.b : pointer.a
        let row = madctl & MV ? pointer.a : pointer.b
        if (column < ramWidth && row < ramHeight) {
            if (madctl & MX) column = ramWidth - 1 - column
            if (madctl & MY) row = ramHeight - 1 - row
            this.observer.willWrite(column, row)
            this.ram[row * ramWidth + column] = color
        }
        if (pointer.a++ < pointer.lastA) return
        pointer.a = pointer.firstA
        pointer.b = pointer.b < pointer.lastB ? pointer.b + 1 : pointer.firstB
    }

    /** The RAM cell at the top left of the glass, and whether each axis runs up or down from it. */
    private corner(): { column: number; row: number; stepX: number; stepY: number } {
        const { ramWidth, ramHeight, offsetX, offsetY } = this.module
        const { upsideDown } = this.facts
        const leftward = upsideDown !== this.state.mirrored
        return {
            column: leftward ? ramWidth - 1 - offsetX : offsetX,
            row: upsideDown ? ramHeight - 1 - offsetY : offsetY,
            stepX: leftward ? -1 : 1,
            stepY: upsideDown ? -1 : 1,
        }
    }

    picture(): Picture {
        const { module, ram } = this
        const { width, height } = module
        const picture = new Picture(width, height)
        if (this.whyDark) return picture
        const negative = this.state.inverse === module.inverted ? 0 : 0xffffff
        const { column, row, stepX, stepY } = this.corner()
        for (let y = 0; y < height; y++) {
            let [left, right] = [0, width - 1]
            while (left <= right && !isOnGlass(module, left, y)) left++
            while (left <= right && !isOnGlass(module, right, y)) right--
            const start = (row + y * stepY) * module.ramWidth + column
            for (let x = left; x <= right; x++)
                picture.pixels[y * width + x] = ram[start + x * stepX] ^ negative
        }
        return picture
    }

    locate(cells: Region): Region {
        const { column, row, stepX, stepY } = this.corner()
        return {
            ...cells,
            x: stepX > 0 ? cells.x - column : column + 1 - cells.x - cells.width,
            y: stepY > 0 ? cells.y - row : row + 1 - cells.y - cells.height,
        }
    }
}
