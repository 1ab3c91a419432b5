// Runs bytecode on DeviceScript's Pico firmware, with its timer patched, or a whole .uf2 of firmware and program.

import { readFileSync } from "node:fs"
import { FirmwareLog } from "../../dist/host/emulator/devicescript/log.js"
import { FLASH, RAM, TIMER } from "../../dist/host/firmware/datasheet.js"
import { programStore } from "../../dist/host/firmware/program-store.js"
import { patchTimer } from "../../dist/host/firmware/timer-patch.js"
import { flashIn, readUF2 } from "../../dist/host/firmware/uf2.js"
import { Heap } from "../../dist/host/simulator/devicescript/memory/heap.js"
import { VMMemory } from "../../dist/host/simulator/devicescript/memory/vm-memory.js"
import { inPicoDir, TimedPico } from "./board.js"

const STORE = { address: 0x100e0000, sectors: 32 }
const BYTECODE_MAGIC = "DevS\n"

/** By whether the firmware is the stock one. */
const firmwares = new Map()

/** As `midpoint flash` writes it. */
function flashWith(bytecode, isStock = false) {
    if (!firmwares.has(isStock)) {
        const stock = readFileSync(inPicoDir("dist/devicescript-rp2040-pico.uf2"))
        firmwares.set(isStock, isStock ? stock : patchTimer(stock).bytes)
    }
    const image = readUF2(firmwares.get(isStock))
    image.write(STORE.address, programStore(STORE.sectors, bytecode))
    return image.readFrom(FLASH.start)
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
 * `longestTurnMs` (of the firmware's main loop), and two ways to read the heap in bytes, also during
 * the run. `heap()` gives { free, largest, sinceCollection } as they stand, and `freeIfCollected()`
 * counts garbage as free.
 *
 * Beside the board's options, `jitter` is a seed for small delays, and `stockFirmware` leaves the
 * timer unpatched. An overdue alarm then stops the firmware, unless `putOffAlarms` delays it by
 * 1 ms, which a board would not.
 */
export function runDeviceScript(program, options = {}) {
    const flash = flashIn(Buffer.from(program)) ?? flashWith(program, options.stockFirmware)
    const board = new TimedPico(flash, "dist/devs.sym", options)
    const { mcu } = board
    let heap
    Object.assign(board, { overdueAlarms: 0, longestTurnMs: 0 })
    const findHeap = () => {
        heap ??= Heap.find(mcu.sram, RAM.start)
        return heap
    }
    const binary = flash.subarray(flash.indexOf(BYTECODE_MAGIC, STORE.address - FLASH.start))
    board.heap = () => findHeap()?.use
    board.freeIfCollected = () => new VMMemory(findHeap(), { binary }, board.pico.bytesAt).free
    if (options.jitter) addJitter(board, options.jitter)

    const timer = mcu.findPeripheral(TIMER.start)
    const writeTimer = timer.writeUint32.bind(timer)
    timer.writeUint32 = (register, value) => {
        const now = Math.floor(board.ms * 1000)
        const overdue = register === TIMER.ALARM0 && value <= now
        if (overdue && board.bytes) board.overdueAlarms++
        writeTimer(register, overdue && options.putOffAlarms ? now + 1000 : value)
    }

    let lastTurn = 0
    board.onCall("jd_process_everything", () => {
        if (board.bytes) board.longestTurnMs = Math.max(board.longestTurnMs, board.ms - lastTurn)
        lastTurn = board.ms
    })
    const log = new FirmwareLog(mcu.sram)
    board.runToEnd(() => {
        for (const line of log.read()) board.print(line)
    })
    board.longestTurnMs = Math.max(board.longestTurnMs, board.ms - lastTurn)
    return board
}
