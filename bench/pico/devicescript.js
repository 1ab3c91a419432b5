// Runs bytecode on DeviceScript's unchanged Pico firmware, or a whole .uf2 of firmware and program.

import { readFileSync } from "node:fs"
import { readUF2 } from "../../dist/firmware/uf2.js"
import { FLASH, TIMER } from "../../dist/simulator/emulator/chip/datasheet.js"
import { Heap } from "../../dist/simulator/emulator/devicescript/heap.js"
import { FirmwareLog } from "../../dist/simulator/emulator/devicescript/log.js"
import { Board, inPicoDir } from "./board.js"

const STORE = { offset: 0xe0000, size: 128 * 1024, program: 4 * 4096, header: 128 }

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

function flashWith(bytecode) {
    const flash = Buffer.alloc(FLASH.bytes, 0xff)
    const uf2 = readFileSync(inPicoDir("dist/devicescript-rp2040-pico.uf2"))
    for (let at = 0; at < uf2.length; at += 512) {
        const page = uf2.subarray(at + 32, at + 32 + uf2.readUInt32LE(at + 16))
        flash.set(page, uf2.readUInt32LE(at + 12) - FLASH.start)
    }
    flash.set(flashStore(bytecode), STORE.offset)
    return flash
}

/** In place of flash-cache misses: up to 1 µs more in setting the timer, and 100 µs in each run of a fiber. */
function addJitter(board, seed) {
    let state = seed
    const random = () => {
        state = (state * 48271) % 2147483647
        return state / 2147483647
    }
    // Each seed also starts the firmware at another point of its millisecond.
    board.clock.tick(seed * 137136)
    board.onCall("tim_set_timer", () => board.pico.spend(125 * random()))
    board.onCall("devs_fiber_run", () => board.pico.spend(12500 * random()))
}

/**
 * Gives the board after the run, with `overdueAlarms` (timer alarms set for no later than now),
 * `longestTurnMs` (of the firmware's main loop) and `heap()`, which gives { free, largest,
 * sinceCollection } in bytes, also during the run. Beside the board's options, `jitter` is a seed
 * for small delays, and `mendTimer` puts overdue alarms off by 1 ms.
 */
export function runDeviceScript(program, options = {}) {
    const flash = readUF2(Buffer.from(program))?.readFrom(FLASH.start) ?? flashWith(program)
    const board = new Board(flash, "dist/devs.sym", options)
    const { mcu } = board
    let heap
    Object.assign(board, { overdueAlarms: 0, longestTurnMs: 0 })
    board.heap = () => {
        heap ??= Heap.find(mcu.sram)
        return heap?.use
    }
    if (options.jitter) addJitter(board, options.jitter)

    const timer = mcu.findPeripheral(TIMER.start)
    const writeTimer = timer.writeUint32.bind(timer)
    timer.writeUint32 = (register, value) => {
        const now = Math.floor(board.ms * 1000)
        const overdue = register === TIMER.ALARM0 && value <= now
        if (overdue && board.bytes) board.overdueAlarms++
        writeTimer(register, overdue && options.mendTimer ? now + 1000 : value)
    }

    let lastTurn = 0
    board.onCall("jd_process_everything", () => {
        if (board.bytes) board.longestTurnMs = Math.max(board.longestTurnMs, board.ms - lastTurn)
        lastTurn = board.ms
    })
    const log = new FirmwareLog(mcu.sram)
    board.run(() => {
        for (const line of log.read()) board.print(line)
    })
    board.longestTurnMs = Math.max(board.longestTurnMs, board.ms - lastTurn)
    return board
}
