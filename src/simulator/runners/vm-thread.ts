// Runs one compiled DeviceScript program in a worker thread, on a clock that skips idle time.

import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads"
import type { InputChange } from "../inputs/input.js"
import { Timeline } from "../inputs/timeline.js"
import type { Action, ProgramEvent } from "./events.js"
import { loadMachine } from "./machine.js"
import { answer, readPacket } from "./messages.js"
import type { TappedProgram } from "./tapped-program.js"
import { VirtualBoard } from "./virtual-board.js"

export interface VMRequest {
    program: Omit<TappedProgram, "dbg">
    addresses: number[]
    inputs: InputChange[]
    /** Whether further changes may come, as a message after each batch. */
    isLive: boolean
    /** Set to 1 when a batch is used up. */
    taken: Int32Array
}

export interface Batch {
    events: ProgramEvent[]
    time: number
    isLast?: boolean
    crashLog?: string[]
}

const BATCH_EVENTS = 200
const BATCH_MS = 50
/** Reading the clock moves it, or a loop of sleep(0) would stop time. */
const CLOCK_READ_MS = 0.005
const MAX_FRAME_BYTES = 256
const CRASH_LINE = /^[!*] (Exception:|Unhandled exception| message:| at | \.\.\.)/
const PRINTED_LINE = /^[>?#!*] (?!start: |request sim: |RESTART requested|DeviceScript Simulator)/

const { program, addresses, inputs, isLive, taken } = workerData as VMRequest
let time = 0
let events: ProgramEvent[] = []
let batchTime = 0
let end: Partial<Batch> | undefined

const timeline = new Timeline(input => emit({ type: "input", input }))
timeline.schedule(inputs)

function emit(action: Action): void {
    events.push({ ...action, time })
}

/** Waits until the batch is used up, so that memory stays flat however long the program runs. */
function flush(): void {
    parentPort?.postMessage({ events, time, ...end } satisfies Batch)
    Atomics.wait(taken, 0, 0)
    Atomics.store(taken, 0, 0)
    if (isLive && parentPort) timeline.schedule(receiveMessageOnPort(parentPort)?.message ?? [])
    events = []
    batchTime = time
}

function flushIfDue(): void {
    if (end) return
    if (time - batchTime >= BATCH_MS) emit({ type: "idle" })
    else if (events.length < BATCH_EVENTS) return
    flush()
}

const machine = await loadMachine(program.machineSource)({
    clock() {
        time += CLOCK_READ_MS
        flushIfDue()
        return 1000 + time
    },
})
const board = new VirtualBoard(program, addresses, timeline, isLive, {
    now: () => time,
    emit,
    block: ms => {
        time += ms
    },
})
const crashLog: string[] = []
const frameAddress = machine._malloc(MAX_FRAME_BYTES)

machine.sendPacket = packet => {
    const message = readPacket(packet)
    if (message) answer(packet, board.handle(message.topic, message.data))
    else board.jacdac.receive(packet)
    flushIfDue()
}
machine.dmesg = line => {
    if (CRASH_LINE.test(line)) crashLog.push(line)
    else if (PRINTED_LINE.test(line)) emit({ type: "output", text: line.slice(2) })
    if (crashLog.length > BATCH_EVENTS) crashLog.shift()
}
machine.panicHandler = code => {
    const last = crashLog.findLastIndex(line => line.includes("Exception:"))
    // Code 0 is ds.restart(), which ends a run.
    end = { isLast: true, crashLog: code === 0 ? undefined : crashLog.slice(last) }
}

/** Gives the VM the Jacdac frames that it has room for. Returns whether there were any. */
function deliverFrames(): boolean {
    const { outbox } = board.jacdac
    const hasFrames = outbox.length > 0
    while (outbox.length > 0) {
        machine.HEAPU8.set(outbox[0], frameAddress)
        if (machine._jd_em_frame_received(frameAddress) !== 0) break
        outbox.shift()
    }
    return hasFrames
}

machine.devsInit()
machine._jd_em_process()
// A fiber that is due at time 0 never wakes.
time += 2
machine._jd_em_process()
const refusal = machine.devsDeploy(program.binary)
if (refusal) {
    const message = `the VM refused the program (code ${refusal}); it may be too large`
    emit({ type: "failure", message })
    end = { isLast: true }
}
while (!end) {
    const idleMicroseconds = machine._jd_em_process()
    board.jacdac.tick()
    if (!deliverFrames())
        time = Math.max(time, Math.min(time + idleMicroseconds / 1000, board.jacdac.due))
}
flush()
