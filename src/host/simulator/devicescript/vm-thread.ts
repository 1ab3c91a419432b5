// A thread that runs one compiled program after another. run.ts starts it.

import { type MessagePort, parentPort, receiveMessageOnPort } from "node:worker_threads"
import { loadMachine, type MachineFactory } from "../../toolchain/machine.js"
import type { InputChange } from "../inputs/input.js"
import type { Batch } from "./journal.js"
import { runInVM, type VMRequest } from "./vm.js"

export interface ThreadRequest extends VMRequest {
    /** Takes the batches. Each is answered with the inputs' new changes, or with null to end the run. */
    port: MessagePort
    /** Counts the unread answers, because a thread that is inside the VM cannot wait for a message. */
    answered: Int32Array
}

class Stopped extends Error {}

let createMachine: MachineFactory | undefined

/** Waits until the batch is used up, so that memory stays flat however long the program runs. */
function exchange({ port, answered }: ThreadRequest, batch: Batch): InputChange[] {
    port.postMessage(batch)
    // The notice of an earlier answer may come late, and wake this for nothing.
    while (Atomics.load(answered, 0) === 0) Atomics.wait(answered, 0, 0)
    Atomics.sub(answered, 0, 1)
    const changes = receiveMessageOnPort(port)?.message
    if (!changes) throw new Stopped()
    return changes
}

parentPort?.on("message", async (request: ThreadRequest) => {
    try {
        createMachine ??= loadMachine(request.machineSource)
        await runInVM(createMachine, request, batch => exchange(request, batch))
    } catch (error) {
        if (!(error instanceof Stopped)) request.port.postMessage({ error })
    }
    request.port.close()
})
