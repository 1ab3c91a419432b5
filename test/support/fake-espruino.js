#!/usr/bin/env node
// A stand-in for the Espruino interpreter, for machines without it: the few built-ins that the module
// and the simulator's shims use.

import { EventEmitter } from "node:events"
import { readFileSync, writeSync } from "node:fs"
import { createInterface } from "node:readline"
import { createContext, runInContext } from "node:vm"
import { createArrayBuffer } from "./fake-graphics.js"
import { createWire, E } from "./fake-utilities.js"

class Pin {
    constructor(number) {
        this.toString = () => `D${number}`
    }
}
class I2C {}
class SPI {}

/**
 * Espruino keeps a function's body under this name, less a `return` at its start, and runs whatever is
 * put there. The module loads its parts that way, and reads generated fonts.
 */
function exposeSource() {
    Object.defineProperty(Function.prototype, "\xffcod", {
        get() {
            return /\{(?:return)?(.*)\}$/s.exec(this)[1]
        },
        set(body) {
            const replacement = new Function(body)
            this.call = self => replacement.call(self)
            global.bodiesReplaced = (global.bodiesReplaced ?? 0) + 1
        },
    })
}

const modules = {}
const print = (...values) => {
    const line = Buffer.from(`${values.join(" ")}\n`)
    for (let done = 0; done < line.length; ) done += writeSync(1, line, done)
}
const context = createContext({
    ...Object.fromEntries(
        Array.from({ length: 33 }, (_, number) => [`D${number}`, new Pin(number)]),
    ),
    ...{ Pin, I2C, SPI, I2C1: new I2C(), SPI1: new SPI(), SPI2: new SPI() },
    ...{
        print,
        console: { log: print, warn: print },
        atob,
        btoa,
        setTimeout,
        setInterval,
        clearTimeout,
        clearInterval,
        process,
    },
    echo: () => {},
    getTime: () => performance.now() / 1000,
    Graphics: {
        createArrayBuffer: (...values) =>
            (values[2] === 16 ? createWire : createArrayBuffer)(...values),
    },
    E: Object.assign(new EventEmitter(), E),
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
runInContext(`(${exposeSource})()`, context)
print("espruino.com/Donate")
runInContext(readFileSync(process.argv[2], "utf8"), context)
// Like the real one, it runs what is typed at it, and ends when it has no timers.
createInterface(process.stdin).on("line", line => runInContext(line, context))
process.stdin.unref?.()
