// Follows a DeviceScript program on the emulated Pico. The program is the one that a board gets, so
// it reports nothing itself. But the VM reads each opcode from flash, and those reads can be watched.

import { State } from "../../../device/display/driver.js"
import { BEGUN, SHOWN, STARTED } from "../../../device/display/observer.js"
import { RAM } from "../../firmware/datasheet.js"
import type { Crash } from "../../simulator/devicescript/crash.js"
import { LogReader } from "../../simulator/devicescript/log-reader.js"
import { bytesInCopies, readDriver } from "../../simulator/devicescript/memory/drivers.js"
import { Heap } from "../../simulator/devicescript/memory/heap.js"
import { VMMemory } from "../../simulator/devicescript/memory/vm-memory.js"
import { describeDisplay } from "../../simulator/run/display-info.js"
import type { FirmwareHooks, WiredPico } from "../wired-pico.js"
import { FirmwareLog } from "./log.js"
import { Parts } from "./parts.js"
import type { Program } from "./program.js"

const FATAL_LINE =
    /^! (Unhandled exception|Exception: (InfiniteLoop|OutOfMemory|StackOverflow|Panic))/
const ABORT_LINE = "HW PANIC!"
const RESTART_LINE = "* RESTART requested"
/** The rest of a crash's report comes within this time. */
const REPORT_MS = 30
/** The firmware's main loop wakes every 10 ms, and no native call takes seconds. */
const STOPPED_MS = 2000
/** How often free memory is counted, beside at each frame. */
const COUNT_MS = 20
/** A method's first variable. */
const THIS = 0

export class Follower implements FirmwareHooks {
    readonly name = "DeviceScript's firmware"
    private readonly log: FirmwareLog
    private readonly reader: LogReader
    private readonly parts: Parts
    private memory: VMMemory | undefined
    /** The drivers' blocks in the heap, in the order that they started. */
    private readonly drivers: number[] = []
    private crashedAt: number | undefined
    private abortedAt: number[] | undefined
    private copyBytes = 0
    private aliveAt = 0
    private countAt = 0

    /** `base` is the bytecode's address. */
    constructor(
        private readonly board: WiredPico,
        private readonly program: Program,
        private readonly base: number,
    ) {
        this.log = new FirmwareLog(board.pico.mcu.sram)
        this.reader = new LogReader(text => board.emit({ type: "output", text }))
        this.parts = new Parts(board, program)
    }

    /** What ended the program, if it crashed. */
    get crash(): Crash | undefined {
        const { crashedAt, abortedAt, copyBytes } = this
        return crashedAt === undefined
            ? undefined
            : { log: this.reader.lastCrash, abortedAt, copyBytes }
    }

    onSleep(): void {
        this.aliveAt = this.board.pico.ms
        this.watchAllOpcodes()
    }

    poll(): void {
        const { board } = this
        const { pico } = board
        for (const line of this.log.read()) {
            // Before the program, only the firmware's complaints are of interest.
            if (board.hasStarted || line.startsWith("!")) this.reader.take(line)
            if (line === ABORT_LINE && this.memory?.isRunning) this.abortedAt = this.memory.trace
            if (FATAL_LINE.test(line) || this.abortedAt) this.crashedAt ??= pico.ms
            if (line === RESTART_LINE) board.hasEnded = true
        }
        if (pico.ms > (this.crashedAt ?? Number.POSITIVE_INFINITY) + REPORT_MS)
            board.hasEnded = true
        if (pico.ms > this.aliveAt + STOPPED_MS) pico.fault ??= "its main loop no longer runs"
        this.watchAllOpcodes()
    }

    /** Watching all opcodes is slow, so it lasts only until the first. */
    private watchAllOpcodes(): void {
        const { board, base } = this
        const { code, marks } = this.program
        board.pico.watchFlash(base + code.start, code.end - code.start, address => {
            const [first = 0, last = -1] = marks
            board.pico.watchFlash(base + first, last + 1 - first, at => this.atOpcode(at))
            this.memory ??= this.findVM()
            this.atWork()
            this.atOpcode(address)
        })
    }

    /** Undefined while the firmware only checks the bytecode, before it runs it. */
    private findVM(): VMMemory | undefined {
        const { mcu, bytesAt } = this.board.pico
        const heap = Heap.find(mcu.sram, RAM.start)
        const memory = heap && new VMMemory(heap, this.program, bytesAt)
        if (!memory?.isRunning) return undefined
        this.board.start()
        return memory
    }

    private atWork(): void {
        const { board, memory } = this
        if (!memory) return
        board.busy.isWorking = true
        this.aliveAt = board.pico.ms
        this.parts.update(memory.roles)
        // The firmware wipes the heap after a crash, so this is noted while drivers are being made.
        if (this.drivers.length === 0 && this.program.marks.length > 0)
            this.copyBytes = bytesInCopies(memory)
        if (board.time < this.countAt) return
        this.countAt = board.time + COUNT_MS
        board.emit({ type: "free", amount: memory.free })
    }

    private atOpcode(address: number): void {
        const { board, drivers, memory } = this
        const mark = this.program.marks.indexOf(address - this.base)
        if (!memory || mark < 0) return
        const [driver, block] = [readDriver(memory, THIS), memory.blockIn(THIS)]
        if (!drivers.includes(block)) {
            const id = drivers.push(block) - 1
            this.copyBytes = bytesInCopies(memory)
            board.emit({ type: "display", info: describeDisplay(id, driver, pin => pin?.gpio) })
        }
        const stage = mark === 0 ? BEGUN : driver.state === State.RESET_DUE ? STARTED : SHOWN
        if (stage !== BEGUN) board.emit({ type: "free", amount: memory.free })
        const { rotation } = driver.controller
        board.emit({ type: "operation", id: drivers.indexOf(block), stage, rotation })
    }
}
