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
    _malloc(bytes: number): number
    readonly HEAPU8: Uint8Array
}

/** `clock` gives the time in milliseconds. */
export type MachineFactory = (options: { clock(): number }) => Promise<Machine>

/** The most that the VM can have. With a board's 128 KB, the shims would crowd out a program that fits. */
const FLASH_BYTES = 512 * 1024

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
        // The VM prints its panics; we report them better.
        console: { ...console, log: (): void => {}, debug: (): void => {} },
    }
    const body = `${source}\nreturn require_devicescript_vm`
    const create = compileFunction(body, Object.keys(scope))(...Object.values(scope))
    return options => create({ ...options, flashSize: FLASH_BYTES })
}
