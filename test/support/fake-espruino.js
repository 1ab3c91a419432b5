#!/usr/bin/env node
// A stand-in for the Espruino interpreter, for machines without it: the few built-ins that the module
// and the simulator's taps use. Whether the real native circles agree is tested only on the real one.

import { readFileSync, writeSync } from "node:fs"
import { createContext, runInContext } from "node:vm"
import { inDisc, onCircle } from "./definitions.js"

function toBytes(data) {
    if (typeof data === "number") return [data & 255]
    if (typeof data === "string") return [...Buffer.from(data, "latin1")]
    return data.length === undefined ? [...new Uint8Array(data)] : [...data].flatMap(toBytes)
}

function createArrayBuffer(columns, rows, bpp, { vertical_byte, msb }) {
    const bytes = new Uint8Array((columns * rows * bpp) / 8)
    const mask = (1 << bpp) - 1
    let color = mask
    let swapped = false
    const locate = (x, y) => {
        const [column, row] = swapped ? [y, x] : [x, y]
        const bit = vertical_byte
            ? 8 * ((row >> 3) * columns + column) + (row & 7)
            : (row * columns + column) * bpp
        return [bit >> 3, msb ? 8 - bpp - (bit & 7) : bit & 7]
    }
    const paint = (x1, y1, x2, y2, inside) => {
        for (let y = Math.max(y1, 0); y <= Math.min(y2, graphics.getHeight() - 1); y++) {
            for (let x = Math.max(x1, 0); x <= Math.min(x2, graphics.getWidth() - 1); x++) {
                const [index, shift] = locate(x, y)
                if (inside(x, y))
                    bytes[index] = (bytes[index] & ~(mask << shift)) | (color << shift)
            }
        }
        return graphics
    }
    const graphics = {
        buffer: bytes.buffer,
        getWidth: () => (swapped ? rows : columns),
        getHeight: () => (swapped ? columns : rows),
        getBPP: () => bpp,
        getColor: () => color,
        setColor(value) {
            color = value & mask
            return graphics
        },
        setRotation(quarterTurns, reflect) {
            if (quarterTurns !== 3 || !reflect)
                throw new Error("the stand-in only exchanges x and y")
            swapped = true
        },
        fillRect: (...corners) => paint(...corners, () => true),
        drawCircle: (cx, cy, r) => paint(0, 0, 999, 999, (x, y) => onCircle(x - cx, y - cy, r)),
        // Like the real one, this spills.
        fillCircle: (cx, cy, r) =>
            paint(
                0,
                0,
                999,
                999,
                (x, y) => inDisc(x - cx, y - cy, r + 1) && !onCircle(x - cx, y - cy, r + 1),
            ),
    }
    return graphics
}

class Pin {
    constructor(number) {
        this.toString = () => `D${number}`
    }
}
class I2C {}
class SPI {}

const modules = {}
const print = (...values) => {
    const line = Buffer.from(`${values.join(" ")}\n`)
    for (let done = 0; done < line.length; ) done += writeSync(1, line, done)
}
const context = createContext({
    ...Object.fromEntries(
        Array.from({ length: 32 }, (_, number) => [`D${number}`, new Pin(number)]),
    ),
    ...{ Pin, I2C, SPI, I2C1: new I2C(), SPI1: new SPI(), SPI2: new SPI() },
    ...{ print, console: { log: print }, atob, btoa, setTimeout, setInterval, process },
    echo: () => {},
    getTime: () => performance.now() / 1000,
    Graphics: { createArrayBuffer },
    E: {
        toString: (...data) => Buffer.from(toBytes(data)).toString("latin1"),
        toUint8Array: data => Uint8Array.from(toBytes(data)),
        mapInPlace(from, to, map, bits) {
            for (let i = 0; i < to.length; i++)
                to[i] =
                    map[
                        (from[(i * bits) >> 3] >> (8 - bits - ((i * bits) & 7))) & ((1 << bits) - 1)
                    ]
        },
    },
    Modules: {
        addCached(name, code) {
            modules[name] = {}
            runInContext(`(function (exports) {${code}\n})`, context)(modules[name])
        },
        getCached: () => Object.keys(modules),
    },
    require: name => modules[name],
})
runInContext("global = this", context)
print("espruino.com/Donate")
runInContext(readFileSync(process.argv[2], "utf8"), context)
