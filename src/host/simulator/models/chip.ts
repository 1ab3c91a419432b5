import type { Picture } from "../pictures/picture.js"

export type WarningCode =
    | "charge-pump-off"
    | "display-off"
    | "delay-skipped"
    | "window-outside-ram"
    | "unknown-command"
    | "wrong-controller"
    | "start-up-incomplete"
    | "clock-too-fast"
    | "spi-mode"
    | "spi-write-too-long"
    | "pin-too-early"
    | "i2c-not-configured"
    | "spi-not-configured"
    | "not-simulated"
    | "firmware-differs"
    | "out-of-memory"
    | "palette-misused"
    | "input-missed"
    | "setting-lost"
    | "stale-face"

/** Something that a real panel or board would punish. */
export interface Warning {
    code: WarningCode
    /** Names the command and the likely cause. */
    message: string
}

/** A rectangle on the glass. */
export interface Region {
    x: number
    y: number
    width: number
    height: number
}

/** What the table of every controller gives. */
export interface ChipFacts {
    /** Its name with the article, for messages. */
    called: string
    /** The most RAM that it can address. */
    columns: number
    rows: number
    maxSpiHz: number
    /** The SPI mode that a module without a CS pin needs, if it needs one. */
    modeWithoutCS?: number
}

/** What a chip tells the panel around it. */
export interface ChipObserver {
    /** Milliseconds since power-on. */
    now(): number
    warn(code: WarningCode, message: string): void
    /** A whole command, decoded. */
    command(text: string): void
    /** Comes before each write to a RAM cell. */
    willWrite(column: number, row: number): void
}

/** A display controller, which knows only the bytes and pin levels that reach it. */
export interface Chip {
    /** Why the glass is dark, with the cure; undefined when it is lit. */
    readonly whyDark: string | undefined
    /** An OLED's, from 0 to 255. */
    readonly contrast?: number
    /** Takes a byte that came with D/C low. */
    command(byte: number): void
    /** Takes bytes that came with D/C high. */
    data(bytes: Uint8Array): void
    /** The reset pin was pulsed. */
    reset(): void
    /** Black wherever there is no glass. */
    picture(): Picture
    /** Where a rectangle of RAM cells shows, which may be off the glass. */
    locate(cells: Region): Region
}

export function hex(...bytes: number[]): string {
    return bytes.map(byte => byte.toString(16).toUpperCase().padStart(2, "0")).join(" ")
}

/** Power-on RAM: noise, but the same in every run. */
export function noise(cells: number, mask: number): Uint32Array {
    const ram = new Uint32Array(cells)
    let state = 0x2545f491
    for (let i = 0; i < cells; i++) {
        state ^= state << 13
        state ^= state >>> 17
        state ^= state << 5
        ram[i] = state & mask
    }
    return ram
}
