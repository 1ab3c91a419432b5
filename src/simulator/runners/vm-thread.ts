// Compiles and runs one DeviceScript program in a worker thread, on a clock that skips idle time.

import { basename, dirname, join } from "node:path"
import { parentPort, workerData } from "node:worker_threads"
import { messageOf } from "../errors.js"
import { Project } from "./compile.js"
import { describeCrash } from "./crash.js"
import type { Action, ProgramEvent, RunRequest } from "./events.js"
import { readI2CSetup } from "./i2c-setup.js"
import { readPacket, TapDecoder } from "./messages.js"
import { DRIVER_FILE, hardwareTap, tapDrivers } from "./taps.js"
import { type Board, type Compilation, loadToolchain } from "./toolchain.js"

const BATCH_EVENTS = 200
const BATCH_MS = 50
/** Reading the clock moves it, or a loop of sleep(0) would stop time. */
const CLOCK_READ_MS = 0.005
const GENERATED = ".midpoint-"
const CRASH_LINE = /^[!*] (Exception:|Unhandled exception| message:| at | \.\.\.)/
const PRINTED_LINE = /^[>?#!*] (?!start: |RESTART requested|DeviceScript Simulator)/

const { file, addresses, taken } = workerData as RunRequest & { taken: Int32Array }
let time = 0
let batch: ProgramEvent[] = []
let batchTime = 0

function emit(action: Action): void {
    if (batch.push({ ...action, time }) >= BATCH_EVENTS) flush()
}

/** Waits until the batch is used up, so that memory stays flat however long the program runs. */
function flush(): void {
    parentPort?.postMessage(batch)
    Atomics.wait(taken, 0, 0)
    Atomics.store(taken, 0, 0)
    batch = []
    batchTime = time
}

function compile(): { program: Compilation; board?: Board } {
    const project = new Project(dirname(file))
    const board = project.boardOf(file)
    const generated: Record<string, string> = {
        [`${GENERATED}entry.ts`]: `import "./${GENERATED}tap"\nimport ${JSON.stringify(`./${basename(file, ".ts")}`)}`,
        [`${GENERATED}tap.ts`]: hardwareTap(board, addresses),
    }
    try {
        const program = project.compile(
            join(dirname(file), `${GENERATED}entry.ts`),
            (path, text) =>
                path.endsWith(DRIVER_FILE) && text
                    ? tapDrivers(text)
                    : (text ?? generated[basename(path)]),
        )
        return { program, board }
    } finally {
        emit({ type: "sources", files: [...project.sources] })
    }
}

async function run(): Promise<void> {
    const { program, board } = compile()
    const decoder = new TapDecoder(
        readI2CSetup(program.binary, board),
        board?.archId.startsWith("rp2040") ?? false,
    )
    const crashLog: string[] = []
    let running = true
    const machine = await loadToolchain().createMachine({
        clock() {
            time += CLOCK_READ_MS
            if (time - batchTime >= BATCH_MS) {
                emit({ type: "idle" })
                flush()
            }
            return 1000 + time
        },
    })
    machine.sendPacket = packet => {
        const message = readPacket(packet)
        const action = message && decoder.decode(message.topic, message.data)
        if (action) emit(action)
        time += decoder.blockedMs
        decoder.blockedMs = 0
    }
    machine.dmesg = line => {
        if (CRASH_LINE.test(line)) crashLog.push(line)
        else if (PRINTED_LINE.test(line)) emit({ type: "output", text: line.slice(2) })
        if (crashLog.length > BATCH_EVENTS) crashLog.shift()
    }
    machine.panicHandler = code => {
        running = false
        // Code 0 is ds.restart(), which ends a run.
        if (code === 0) return
        const last = crashLog.findLastIndex(line => line.includes("Exception:"))
        const message = describeCrash(crashLog.slice(last), program.dbg, name =>
            name.includes(GENERATED),
        )
        emit({ type: "failure", message })
    }
    machine.devsInit()
    machine._jd_em_process()
    // A fiber that is due at time 0 never wakes.
    time += 2
    machine._jd_em_process()
    const refusal = machine.devsDeploy(program.binary)
    if (refusal)
        throw new Error(`the VM refused the program (code ${refusal}); it may be too large`)
    while (running) {
        const idleMicroseconds = machine._jd_em_process()
        time += idleMicroseconds / 1000
    }
}

await run().catch(error => emit({ type: "failure", message: messageOf(error) }))
flush()
parentPort?.postMessage(undefined)
