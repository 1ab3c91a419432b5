// The parts of Espruino that the shims use or replace.

/** From ../script.ts, which wraps the bundled shims in a function of this argument. */
declare const RUN: {
    /** Begins each line that carries an event. */
    mark: string
    /** The I2C addresses at which something answers. */
    addresses: number[]
    i2cReplies: import("../../inputs/i2c-replies.js").I2CReply[]
    /** In order of time. */
    inputs: PinChange[]
    /** Whether further changes may come, through the console. */
    isLive: boolean
    pinCount: number
    /** The target's memory, if it is known. */
    board?: { variables: number; variableBytes: number }
}

interface PinChange {
    gpio: number
    value: number
    /** Milliseconds from the program's start. */
    time: number
}

declare const global: Record<string, unknown>
declare const E: {
    toString(bytes: unknown): string
    toUint8Array(text: string): Uint8Array
    dumpVariables(): void
    on(event: string, listener: () => void): void
    emit(event: string): void
}
declare const Modules: { getCached(): string[] }
declare const process: {
    on(event: string, listener: (error: Error) => void): void
    /** In variables, of `blocksize` bytes. */
    memory(): { free: number; usage: number; blocksize: number }
}
declare const Pin: { new (gpio: number): object; prototype: Record<string, unknown> }
declare const I2C: { prototype: Record<string, unknown> }
declare const SPI: { prototype: Record<string, unknown> }

declare function btoa(bytes: string): string
/** In seconds. */
declare function getTime(): number
declare function poke8(address: number, bytes: number | Uint8Array): void
declare function print(text: string): void
declare function require(name: string): Record<string, unknown>
declare function setTimeout(callback: () => void, ms: number): unknown
declare function setInterval(callback: () => void, ms: number): unknown
