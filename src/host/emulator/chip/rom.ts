// A stand-in for the boot ROM, whose floating-point code may be used only on the chip. It has the
// tables of the datasheet's section 2.8.3. Their functions run in JavaScript, and take the cycles
// that the real ones take for usual arguments.

import type { RP2040 } from "rp2040js"
import { RAM } from "../../firmware/datasheet.js"
import { floatFunctions, type RomFunction } from "./rom-floats.js"

/** What the ROM needs of the chip around it. */
interface Host {
    mcu: RP2040
    fault: string | undefined
    onAddress(address: number, hook: () => void): void
    spend(cycles: number): void
}

const INITIAL_STACK = RAM.start + RAM.bytes - 256
/** "Mu", 1, and the ROM's version, 3. With an older one, firmware jumps into its private code. */
const MAGIC = { at: 0x10, word: 0x03_01_75_4d }
const LOOKUP_POINTER = 0x18
// The rest of the layout is free.
const FLOAT_TABLES = { SF: 0x100, SD: 0x200 }
const FIRST_FUNCTION = 0x400
/** Each function is a hook on this instruction, BX LR. */
const RETURN = { opcode: 0x4770, cycles: 2 }
const LOOKUP_CYCLES = 60

export function installRom(host: Host): void {
    const { mcu } = host
    mcu.loadBootrom(Uint32Array.of(INITIAL_STACK))
    const { registers } = mcu.core
    const rom = Buffer.from(mcu.bootrom.buffer)
    let end = FIRST_FUNCTION
    const place = (run: RomFunction): number => {
        const address = end
        end = rom.writeUInt16LE(RETURN.opcode, address)
        host.onAddress(address, () => host.spend(run() - RETURN.cycles))
        return address | 1
    }

    const byCode = new Map<string, number>(Object.entries(FLOAT_TABLES))
    for (const [code, run] of Object.entries(plainFunctions(host))) byCode.set(code, place(run))
    for (const [code, table] of Object.entries(FLOAT_TABLES)) {
        const functions = floatFunctions(mcu.core, code === "SD")
        rom.writeUInt16LE(functions.length, table - 2)
        for (const [i, run] of functions.entries()) rom.writeUInt32LE(place(run), table + 4 * i)
    }
    const lookUp = (): number => {
        registers[0] = byCode.get(String.fromCharCode(registers[1] & 255, registers[1] >> 8)) ?? 0
        return LOOKUP_CYCLES
    }
    rom.writeUInt16LE(place(lookUp), LOOKUP_POINTER)
    rom.writeUInt32LE(MAGIC.word, MAGIC.at)
}

/** By their two-letter codes. */
function plainFunctions(host: Host): Record<string, RomFunction> {
    const { mcu } = host
    const r = mcu.core.registers
    /** Undefined unless they are all in RAM. Other bytes go one by one, since they may be a peripheral's. */
    const inRam = (address: number, length: number): Uint8Array | undefined => {
        const offset = address - RAM.start
        const isInside = offset >= 0 && offset + length <= RAM.bytes
        return isInside ? mcu.sram.subarray(offset, offset + length) : undefined
    }
    const copy = (setUpCycles: number) => (): number => {
        const [to, from] = [inRam(r[0], r[2]), inRam(r[1], r[2])]
        if (to && from) to.set(from)
        else for (let i = 0; i < r[2]; i++) mcu.writeUint8(r[0] + i, mcu.readUint8(r[1] + i))
        if (r[2] < 8) return 13 + 4 * r[2]
        // Words can be copied only if both addresses are aligned alike.
        return (r[0] ^ r[1]) & 3 ? 9 + 7 * r[2] : setUpCycles + (13 / 16) * r[2]
    }
    const fill = (setUpCycles: number) => (): number => {
        const to = inRam(r[0], r[2])
        if (to) to.fill(r[1])
        else for (let i = 0; i < r[2]; i++) mcu.writeUint8(r[0] + i, r[1])
        return r[2] < 8 ? 13 + 2 * r[2] : setUpCycles + r[2] / 2
    }
    const ofWord = (cycles: number, compute: (word: number) => number) => (): number => {
        r[0] = compute(r[0])
        return cycles
    }
    const digits = (word: number): string[] => [...word.toString(2).padStart(32, "0")]
    const nothing = (): number => RETURN.cycles
    return {
        MC: copy(37),
        C4: copy(25),
        MS: fill(37),
        S4: fill(28),
        L3: ofWord(13, Math.clz32),
        T3: ofWord(13, word => (word ? 31 - Math.clz32(word & -word) : 32)),
        P3: ofWord(22, word => digits(word).filter(digit => digit === "1").length),
        R3: ofWord(24, word => parseInt(digits(word).reverse().join(""), 2)),
        // The flash chip needs no connecting and has no cache here, and is written in no time.
        IF: nothing,
        EX: nothing,
        FC: nothing,
        CX: nothing,
        RE() {
            mcu.flash.fill(0xff, r[0], r[0] + r[1])
            return nothing()
        },
        RP() {
            // Programming can only clear bits.
            for (let i = 0; i < r[2]; i++) mcu.flash[r[0] + i] &= mcu.readUint8(r[1] + i)
            return nothing()
        },
        UB() {
            host.fault ??= "it went to the USB boot loader"
            return nothing()
        },
    }
}
