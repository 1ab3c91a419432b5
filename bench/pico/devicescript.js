// Runs bytecode on DeviceScript's unchanged Pico firmware.

import { readFileSync } from "node:fs"
import { Board, inPicoDir } from "./board.js"

const STORE = { offset: 0xe0000, size: 128 * 1024, program: 4 * 4096, header: 128 }
const TIMER = 0x40054
const ALARM0 = 0x10

/** The firmware's flash store, holding one program. */
function flashStore(bytecode) {
    const store = Buffer.alloc(STORE.size, 0xff)
    const write = (at, words) => {
        for (const [i, word] of words.entries()) store.writeUInt32LE(word, at + 4 * i)
    }
    const hash = bytecode.reduce((sum, byte) => Math.imul(sum ^ byte, 0x1000193) >>> 0, 0x811c9dc5)
    store.fill(0, 0, 48).fill(0, STORE.program, STORE.program + STORE.header)
    write(0, [0x52545346, 0x6becea0a, 1, 4096, 32 | (2 << 16)])
    store.write("*prog", 24)
    write(40, [STORE.program, STORE.header + bytecode.length])
    write(STORE.program, [0x8d8abd53, bytecode.length, 0xb27c4b2b, hash])
    store.set(bytecode, STORE.program + STORE.header)
    return store
}

/**
 * Gives the board after the run, with `overdueAlarms` (timer alarms set for no later than now) and
 * `longestTurnMs` (of the firmware's main loop). `mendTimer` puts such alarms off by 1 ms.
 */
export function runDeviceScript(bytecode, options = {}) {
    const board = Object.assign(new Board("dist/devs.sym", options), {
        overdueAlarms: 0,
        longestTurnMs: 0,
    })
    const { mcu } = board
    const uf2 = readFileSync(inPicoDir("dist/devicescript-rp2040-pico.uf2"))
    for (let at = 0; at < uf2.length; at += 512) {
        mcu.flash.set(
            uf2.subarray(at + 32, at + 32 + uf2.readUInt32LE(at + 16)),
            uf2.readUInt32LE(at + 12) - 0x10000000,
        )
    }
    mcu.flash.set(flashStore(bytecode), STORE.offset)

    const timer = mcu.peripherals[TIMER]
    const writeTimer = timer.writeUint32.bind(timer)
    timer.writeUint32 = (register, value) => {
        const now = Math.floor(board.ms * 1000)
        const overdue = register === ALARM0 && value <= now
        if (overdue && board.bytes) board.overdueAlarms++
        writeTimer(register, overdue && options.mendTimer ? now + 1000 : value)
    }

    let lastTurn = 0
    board.onCall("jd_process_everything", () => {
        if (board.bytes) board.longestTurnMs = Math.max(board.longestTurnMs, board.ms - lastTurn)
        lastTurn = board.ms
    })
    board.onCall("jd_dmesg_write", () => {
        const [text, length] = mcu.core.registers
        board.print(
            String.fromCharCode(
                ...Array.from({ length }, (_, i) => mcu.readUint8(text + i)),
            ).trimEnd(),
        )
    })
    board.run()
    board.longestTurnMs = Math.max(board.longestTurnMs, board.ms - lastTurn)
    return board
}
