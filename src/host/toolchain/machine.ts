// DeviceScript's VM: WebAssembly, and the JavaScript that Emscripten made to go with it.

import { createRequire } from "node:module"
import { compileFunction } from "node:vm"

export interface Machine {
    /** Takes Jacdac frames and the shims' messages. A message is valid only during the call. */
    sendPacket(packet: Uint8Array): void
    dmesg(line: string): void
    panicHandler(code: number): void
    devsInit(): void
    devsDeploy(binary: Uint8Array): number
    /** Runs what is due, and returns the microseconds until more is. */
    _jd_em_process(): number
    /** Queues the Jacdac frame at an address in `HEAPU8`. Returns 0 if there was room. */
    _jd_em_frame_received(address: number): number
    /** The VM calls these four for its one socket. A negative port means TLS. */
    sockOpen(hostAddress: number, port: number): number
    sockWrite(address: number, length: number): number
    sockClose(): void
    sockIsAvailable(): boolean
    /** Tells the program what has happened on the socket. */
    _jd_em_tcpsock_on_event(event: number, address: number, length: number): void
    _malloc(bytes: number): number
    _free(address: number): void
    readonly HEAPU8: Uint8Array
}

/** `clock` gives the time in milliseconds, and `store` is what the flash holds at first. */
export type MachineFactory = (options: { clock(): number; store?: Uint8Array }) => Promise<Machine>

/** The most that the VM can have. With a board's 128 KB, the shims would crowd out a program that fits. */
export const FLASH_BYTES = 512 * 1024

/** `source` is the toolchain's `machineSource`. */
export function loadMachine(source: string): MachineFactory {
    const scope = {
        require: createRequire(import.meta.url),
        __dirname: "",
        __commonJS: (files: Record<string, (exports: object, module: object) => void>): unknown => {
            const module = { exports: {} }
            for (const define of Object.values(files)) define(module.exports, module)
            return module.exports
        },
        // The VM prints its panics, here and through `printErr`. We report them better.
        console: { ...console, log: (): void => {}, debug: (): void => {} },
    }
    const body = `${source}\nreturn require_devicescript_vm`
    const create = compileFunction(body, Object.keys(scope))(...Object.values(scope))
    return ({ clock, store }) =>
        create({ clock, flashSize: FLASH_BYTES, flashLoad: store && (() => store), printErr() {} })
}
