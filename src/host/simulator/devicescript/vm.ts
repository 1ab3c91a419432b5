// Runs a compiled DeviceScript program, on a clock that skips idle time.

import type { Machine, MachineFactory } from "../../toolchain/machine.js"
import type { InputChange } from "../inputs/input.js"
import { Timeline } from "../inputs/timeline.js"
import type { Action, ProgramEvent } from "../run/events.js"
import { LogReader } from "./log-reader.js"
import { answer, readPacket } from "./messages.js"
import { type BoardSetup, type Host, VirtualBoard } from "./virtual-board.js"

export interface VMRequest extends BoardSetup {
    binary: Uint8Array
    inputs: InputChange[]
}

export interface Batch {
    events: ProgramEvent[]
    time: number
    isLast?: boolean
    crashLog?: string[]
}

/** Hands a batch over, and gives the inputs' new changes. It may throw to end the run. */
type Exchange = (batch: Batch) => InputChange[]

const BATCH_EVENTS = 200
const BATCH_MS = 50
/** Reading the clock moves it, or a loop of sleep(0) would stop time. */
const CLOCK_READ_MS = 0.005
const MAX_FRAME_BYTES = 256

/** The program's time, and the events that have yet to be handed over. */
class Journal implements Host {
    time = 0
    /** Set when the program has ended. */
    end: Pick<Batch, "crashLog"> | undefined
    readonly timeline = new Timeline(input => this.emit({ type: "input", input }))
    private events: ProgramEvent[] = []
    private batchTime = 0

    constructor(private readonly exchange: Exchange) {}

    emit(action: Action): void {
        this.events.push({ ...action, time: this.time })
    }

    flushIfDue(): void {
        if (this.end) return
        if (this.time - this.batchTime >= BATCH_MS) this.emit({ type: "idle" })
        else if (this.events.length < BATCH_EVENTS) return
        this.flush()
    }

    flush(): void {
        const { events, time, end } = this
        this.timeline.schedule(this.exchange({ events, time, isLast: !!end, ...end }))
        this.events = []
        this.batchTime = time
    }
}

export async function runInVM(
    createMachine: MachineFactory,
    request: VMRequest,
    exchange: Exchange,
): Promise<void> {
    const journal = new Journal(exchange)
    journal.timeline.schedule(request.inputs)
    const board = new VirtualBoard(request, journal.timeline, journal)
    const machine = await createMachine({
        clock() {
            journal.time += CLOCK_READ_MS
            journal.flushIfDue()
            return 1000 + journal.time
        },
    })
    machine.sendPacket = packet => {
        const message = readPacket(packet)
        if (message) answer(packet, board.handle(message.topic, message.data))
        else board.jacdac.receive(packet)
        journal.flushIfDue()
    }
    followLog(machine, journal)
    deploy(machine, request.binary, journal)

    const frameAddress = machine._malloc(MAX_FRAME_BYTES)
    const { jacdac } = board
    while (!journal.end) {
        const idleMs = machine._jd_em_process() / 1000
        jacdac.tick()
        if (jacdac.outbox.length === 0)
            journal.time += Math.max(0, Math.min(idleMs, jacdac.due - journal.time))
        // Frames that the VM has no room for wait for the next turn.
        for (; jacdac.outbox.length > 0; jacdac.outbox.shift()) {
            machine.HEAPU8.set(jacdac.outbox[0], frameAddress)
            if (machine._jd_em_frame_received(frameAddress) !== 0) break
        }
    }
    journal.flush()
}

function followLog(machine: Machine, journal: Journal): void {
    const log = new LogReader(text => journal.emit({ type: "output", text }))
    machine.dmesg = line => log.take(line)
    machine.panicHandler = code => {
        // Code 0 is ds.restart(), which ends a run.
        journal.end = { crashLog: code === 0 ? undefined : log.lastCrash }
    }
}

function deploy(machine: Machine, binary: Uint8Array, journal: Journal): void {
    machine.devsInit()
    machine._jd_em_process()
    // A fiber that is due at time 0 never wakes.
    journal.time += 2
    machine._jd_em_process()
    const refusal = machine.devsDeploy(binary)
    if (!refusal) return
    const message = `the VM refused the program (code ${refusal}); it may be too large`
    journal.emit({ type: "failure", message })
    journal.end = {}
}
