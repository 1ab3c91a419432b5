// The parts of Espruino that this layer uses.

/** What Espruino takes as bytes. */
type Bytes = number | string | number[] | ArrayBuffer | Uint8Array

declare const E: {
    toString(bytes: Bytes): string
    toUint8Array(bytes: Bytes): Uint8Array
    mapInPlace(from: Uint8Array, to: Uint16Array, map: Uint16Array, bits: number): void
}

declare class SPI {
    readonly _options?: { baud?: number }
    setup(options: object): void
    write(bytes: Bytes): void
}

interface I2C {
    writeTo(address: number, ...bytes: Bytes[]): void
}

declare const I2C1: I2C

type Pin = object | number

declare function digitalWrite(pin: Pin, level: number): void
declare function setTimeout(callback: () => void, ms: number): void
declare const exports: Record<string, unknown>

/**
 * The default export, an object, of the file NAME.part.ts. The build bundles each part by itself into
 * a function, which stays in flash and costs next to no variables until this first runs it.
 */
declare function part<Exported>(name: string): Exported
