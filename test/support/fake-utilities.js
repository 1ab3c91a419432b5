// What the drivers need of the stand-in interpreter, besides the Graphics that programs draw on.

import { gzipSync } from "node:zlib"
import { nativeMethods } from "./fake-graphics.js"

function toBytes(data) {
    if (typeof data === "number") return [data & 255]
    if (typeof data === "string") return Buffer.from(data, "latin1")
    if (ArrayBuffer.isView(data)) return data
    if (data.length === undefined) return new Uint8Array(data)
    return Buffer.concat(Array.from(data, part => Uint8Array.from(toBytes(part))))
}

export const E = {
    toString: (...data) => Buffer.from(toBytes(data)).toString("latin1"),
    toUint8Array: data => Uint8Array.from(toBytes(data)),
    toArrayBuffer: text => Uint8Array.from(toBytes(text)).buffer,
    // The trailer of a gzip stream begins with the CRC-32 of its data.
    CRC32: data =>
        gzipSync(Uint8Array.from(toBytes(data)), { level: 0 })
            .subarray(-8)
            .readUInt32LE(),
    getAddressOf: () => 0,
}

// The stand-in's `process` is Node's. These are a Pico's figures.
process.memory = () => ({ usage: 0, free: 12000, blocksize: 14 })

/** A Graphics of 16 bits, low byte first, that takes frames of a 4-bit image of its own size. */
export function createWire(width, height) {
    const words = new Uint16Array(width * height)
    const wire = {
        ...nativeMethods,
        buffer: words.buffer,
        /** Takes "#rrggbb", or three parts from 0 to 1. */
        toColor(...parts) {
            const [r, g, b] =
                typeof parts[0] === "string"
                    ? Buffer.from(parts[0].slice(1), "hex")
                    : parts.map(part => Math.min(255, 256 * part))
            return ((r >> 3) << 11) | ((g >> 2) << 5) | (b >> 3)
        },
        drawImage({ buffer, palette }, _x, _y, { frame }) {
            const bytes = new Uint8Array(buffer)
            for (let i = 0, pixel = frame * words.length; i < words.length; i++, pixel++)
                words[i] = palette[(bytes[pixel >> 1] >> (pixel & 1 ? 0 : 4)) & 15]
            return wire
        },
    }
    return wire
}
