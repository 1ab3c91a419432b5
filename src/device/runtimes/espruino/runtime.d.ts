// The parts of Espruino that this layer uses.

interface Graphics {
    /** On a driver's image only: the native `setColor`, which a TFT's slower one hides. */
    _setIndex(index: number): Graphics
    toColor(red: unknown, green: unknown, blue: unknown): number
    setBgColor(index: number): Graphics
    reset(): Graphics
    /** With `frame`, the image's buffer holds several images in a row. */
    drawImage(image: object, x: number, y: number, options?: { frame: number }): Graphics
}

/** What Espruino takes as bytes. */
type Bytes = number | string | number[] | ArrayBuffer | Uint8Array

declare const E: {
    toString(...bytes: Bytes[]): string
    /** From 2v18. Before that, `toString` does the same. */
    toFlatString?(bytes: Bytes): string
    toUint8Array(bytes: string): Uint8Array
    toArrayBuffer(text: string): ArrayBuffer
    CRC32(bytes: Bytes): number
    /** With `flat`, where the data lies; 0 if it is not in one piece. */
    getAddressOf(value: unknown, flat: 1): number
    memoryArea(address: number, length: number): string
}

type SPISettings = { baud?: number; mode?: number }

declare class SPI {
    /** What `setup` was last given. */
    readonly _options?: SPISettings
    setup(options: object): void
    write(bytes: Bytes): void
}

interface I2C {
    readonly _options?: { bitrate?: number }
    writeTo(address: number, ...bytes: Bytes[]): void
}

declare const I2C1: I2C

type Pin = object | number

/** Espruino has none. Only text/encoding.ts uses it, which the build replaces. */
declare const Buffer: { from(text: string): { length: number } }
declare function atob(base64: string): string
declare function digitalWrite(pin: Pin, level: number): void
declare function setTimeout(callback: () => void, ms: number): void
declare const console: { log(text: string): void; warn(text: string): void }
declare const global: Record<string, unknown>
declare const process: { env: { BOARD: string }; memory(): { free: number; blocksize: number } }
declare const exports: Record<string, unknown>

/**
 * The default export, an object, of the file NAME.part.ts. The name must be a literal. Each part
 * is bundled by itself, stays in flash and costs no variables until this first runs it.
 * When variables run short, parts are let go and loaded again, so they keep no state between calls.
 */
declare function part<Exported>(name: string): Exported
