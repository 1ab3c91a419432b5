// Follows a DeviceScript program on the emulated Pico. The program is the one that a board gets, so
// it reports nothing itself. But the VM reads each opcode from flash, and those reads can be watched.

import { State } from "../../../device/display/driver.js"
import { BEGUN, type Observed, SHOWN, STARTED } from "../../../device/display/observer.js"
import { LogReader } from "../../simulator/devicescript/log-reader.js"
import { describeDisplay } from "../../simulator/run/display-info.js"
import type { FirmwareHooks, WiredPico } from "../wired-pico.js"
import { Heap } from "./heap.js"
import { FirmwareLog } from "./log.js"
import { Parts } from "./parts.js"
import type { Program } from "./program.js"
import { VMMemory } from "./vm-memory.js"

type Driver = Observed<{ gpio: number }> & { state: State }

const FATAL_LINE =
    /^! (Unhandled exception|Exception: (InfiniteLoop|OutOfMemory|StackOverflow|Panic))/
const RESTART_LINE = "* RESTART requested"
/** The rest of a crash's report comes within this time. */
const REPORT_MS = 30
/** The firmware's main loop wakes every 10 ms, and no native call takes seconds. */
const STOPPED_MS = 2000
/** How often free memory is counted, beside at each frame. */
const COUNT_MS = 20
/** From a driver to its bus, to the pins, to one of them. */
const DRIVER_DEPTH = 3

export class Follower implements FirmwareHooks {
    readonly name = "DeviceScript's firmware"
    private readonly log: FirmwareLog
    private readonly reader: LogReader
    private readonly parts: Parts
    private memory: VMMemory | undefined
    /** The addresses of the drivers, in the order that they started. */
    private readonly drivers: number[] = []
    private crashedAt: number | undefined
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

    /** The log of the exception that ended the program, if one did. */
    get crashLog(): string[] | undefined {
        return this.crashedAt === undefined ? undefined : this.reader.lastCrash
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
            if (FATAL_LINE.test(line)) this.crashedAt ??= pico.ms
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
        const { mcu } = this.board.pico
        const heap = Heap.find(mcu.sram)
        const memory = heap && new VMMemory(mcu, heap, this.program.strings, this.base)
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
        if (board.time < this.countAt) return
        this.countAt = board.time + COUNT_MS
        board.emit({ type: "free", amount: memory.free })
    }

    private atOpcode(address: number): void {
        const { board, drivers, memory } = this
        const mark = this.program.marks.indexOf(address - this.base)
        if (!memory || mark < 0) return
        const driver = memory.read(memory.self, DRIVER_DEPTH) as Driver
        if (!drivers.includes(memory.self)) {
            const id = drivers.push(memory.self) - 1
            board.emit({ type: "display", info: describeDisplay(id, driver, pin => pin?.gpio) })
        }
        const stage = mark === 0 ? BEGUN : driver.state === State.RESET_DUE ? STARTED : SHOWN
        if (stage !== BEGUN) board.emit({ type: "free", amount: memory.free })
        const { rotation } = driver.controller
        board.emit({ type: "operation", id: drivers.indexOf(memory.self), stage, rotation })
    }
}
