import type { Chip, Region } from "../models/chip.js"
import type { Picture } from "../pictures/picture.js"

/** What went over the bus in some stretch of time. */
export interface Traffic {
    /** Every byte on the wire, I2C's address and control bytes included. */
    bytes: number
    /** How long those bytes take at the bus's clock. */
    wireMs: number
    /** The commands, decoded: their bytes in hex, two spaces, and a name. The first 200. */
    commands: string[]
}

/** One update of the panel. */
export interface Frame extends Traffic {
    /** Milliseconds from power-on to the frame's end. */
    time: number
    /** The glass afterwards. */
    picture: Picture
    /** The parts of the glass that were sent. */
    regions: Region[]
    /** An OLED's contrast setting, from 0 to 255. `picture` does not depend on it. */
    contrast?: number
    /** Whether the backlight is on, if the driver has its pin. `picture` does not depend on it. */
    backlight?: boolean
    /** With `emulate`: the processor's and the bus's time since the last frame, without sleeps. */
    busyMs?: number
}

const MAX_LISTED = 200

function noTraffic(): Traffic {
    return { bytes: 0, wireMs: 0, commands: [] }
}

function add(total: Traffic, more: Traffic): void {
    total.bytes += more.bytes
    total.wireMs += more.wireMs
    total.commands.push(...more.commands.slice(0, MAX_LISTED - total.commands.length))
}

/** Gathers traffic into frames. */
export class Recorder {
    /** The traffic that readied the panel. */
    readonly startup = noTraffic()
    /** Whether this frame has written to RAM with the glass lit. */
    hasVisiblePixels = false
    /** Traffic up to the last pixel. What follows it may yet turn out to begin the next frame. */
    private settled = noTraffic()
    private trailing = noTraffic()
    private transferHasPixels = false
    private boxes: { left: number; top: number; right: number; bottom: number }[] = []
    private inWindow = false
    private frameNumber = 1
    /** For each RAM cell, the number of the last frame that wrote it. */
    private readonly writtenInFrame: Uint32Array

    constructor(
        private readonly ramColumns: number,
        ramRows: number,
    ) {
        this.writtenInFrame = new Uint32Array(ramColumns * ramRows)
    }

    command(text: string): void {
        if (this.trailing.commands.length < MAX_LISTED) this.trailing.commands.push(text)
        this.inWindow = false
    }

    hasWritten(column: number, row: number): boolean {
        return this.writtenInFrame[row * this.ramColumns + column] === this.frameNumber
    }

    write(column: number, row: number, visible: boolean): void {
        this.writtenInFrame[row * this.ramColumns + column] = this.frameNumber
        this.transferHasPixels = true
        this.hasVisiblePixels ||= visible
        if (!this.inWindow && this.boxes.length < MAX_LISTED) {
            this.boxes.push({ left: column, top: row, right: column, bottom: row })
        }
        this.inWindow = true
        const box = this.boxes[this.boxes.length - 1]
        if (column < box.left) box.left = column
        if (row < box.top) box.top = row
        if (column > box.right) box.right = column
        if (row > box.bottom) box.bottom = row
    }

    endTransfer(bytes: number, wireMs: number): void {
        add(this.trailing, { bytes, wireMs, commands: [] })
        if (this.transferHasPixels) this.settle()
        this.transferHasPixels = false
    }

    /** Counts the traffic since the last pixel as part of this frame. */
    settle(): void {
        add(this.settled, this.trailing)
        this.trailing = noTraffic()
    }

    takeFrame(chip: Chip, time: number, backlight?: boolean): Frame {
        const regions = this.boxes.map(({ left, top, right, bottom }) =>
            chip.locate({ x: left, y: top, width: right + 1 - left, height: bottom + 1 - top }),
        )
        const { contrast } = chip
        return { ...this.restart(), time, picture: chip.picture(), regions, contrast, backlight }
    }

    countAsStartup(): void {
        add(this.startup, this.restart())
    }

    private restart(): Traffic {
        const traffic = this.settled
        this.settled = noTraffic()
        this.boxes = []
        this.inWindow = false
        this.hasVisiblePixels = false
        this.frameNumber++
        return traffic
    }
}
