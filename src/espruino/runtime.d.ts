// The parts of Espruino that this layer uses.

interface Graphics {
    readonly buffer: ArrayBuffer
    getWidth(): number
    getHeight(): number
    getBPP(): number
    getColor(): number
    setColor(color: number): Graphics
    setRotation(quarterTurns: number, reflect: boolean): Graphics
    /** Takes two corners. */
    fillRect(x1: number, y1: number, x2: number, y2: number): Graphics
    drawCircle(x: number, y: number, r: number): Graphics
    fillCircle(x: number, y: number, r: number): Graphics
}

declare const Graphics: {
    createArrayBuffer(width: number, height: number, bpp: number, layout: object): Graphics
}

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
