// Runs a compiled DeviceScript program, on a clock that skips idle time unless a socket is open.

import type { Machine, MachineFactory } from "../../toolchain/machine.js"
import { JacdacBus } from "../inputs/jacdac-bus.js"
import type { RunRequest } from "../run/events.js"
import { type Exchange, Journal } from "./journal.js"
import { LogReader } from "./log-reader.js"
import { bytesInCopies } from "./memory/drivers.js"
import { Heap } from "./memory/heap.js"
import { VMMemory } from "./memory/vm-memory.js"
import { answer, topicOf } from "./messages.js"
import type { ShimmedProgram } from "./shimmed-program.js"
import { Sockets } from "./sockets.js"
import { VirtualBoard } from "./virtual-board.js"

export type VMRequest = Omit<ShimmedProgram, "dbg"> &
    Pick<RunRequest, "addresses" | "i2cReplies" | "inputs" | "network">

/** Reading the clock moves it, or a loop of sleep(0) would stop time. */
const CLOCK_READ_MS = 0.005
/** How often an open socket is looked at. */
const SOCKET_POLL_MS = 5
const MAX_FRAME_BYTES = 256

export async function runInVM(
    createMachine: MachineFactory,
    request: VMRequest,
    exchange: Exchange,
): Promise<void> {
    const journal = new Journal(exchange)
    journal.timeline.schedule(request.inputs ?? [])
    const machine = await createMachine({
        store: request.store,
        clock() {
            journal.time += CLOCK_READ_MS
            journal.catchUp()
            return 1000 + journal.time
        },
    })
    await new Runner(machine, request, journal).run()
    journal.flush()
}

class Runner {
    private readonly jacdac: JacdacBus
    private readonly sockets: Sockets
    private readonly log: LogReader
    private readonly frameAddress: number
    /** Undefined until the program has begun. */
    private memory: VMMemory | undefined

    constructor(
        private readonly machine: Machine,
        private readonly request: VMRequest,
        private readonly journal: Journal,
    ) {
        const { hardware, services, network = false } = request
        const board = new VirtualBoard(hardware, request, journal.timeline, journal)
        this.jacdac = new JacdacBus(services, hardware.servers, journal.timeline, {
            now: () => journal.time,
            notSimulated: message =>
                journal.emit({ type: "warning", code: "not-simulated", message }),
        })
        this.sockets = new Sockets(machine, journal, network, hardware.chip)
        this.log = new LogReader(text => journal.emit({ type: "output", text }))
        this.frameAddress = machine._malloc(MAX_FRAME_BYTES)

        machine.sendPacket = packet => {
            const topic = topicOf(packet)
            // So that roles and input pins are listed in the order that the program makes them.
            if (topic === "setMode") this.followRoles()
            if (topic === undefined) this.jacdac.receive(packet)
            else answer(packet, board.handle(topic, this.findMemory()) ?? 0)
            journal.catchUp()
        }
        machine.dmesg = line => this.log.take(line)
        // Code 0 is ds.restart(), which ends a run.
        machine.panicHandler = code => this.end(code !== 0)
        // A program that never sleeps does not return to `turn`.
        journal.beforeFlush = () => this.followRoles()
    }

    async run(): Promise<void> {
        const { journal, sockets } = this
        try {
            this.deploy()
            while (!journal.end) {
                this.turn()
                if (sockets.isActive && !journal.end) await sockets.keepUp()
            }
        } catch (error) {
            if (!(error instanceof Error && error.name === "RuntimeError")) throw error
            journal.end ??= { crash: { log: [], abortedAt: this.memory?.trace ?? [] } }
        } finally {
            sockets.close()
        }
    }

    private deploy(): void {
        const { machine, journal } = this
        machine.devsInit()
        machine._jd_em_process()
        // A fiber that is due at time 0 never wakes.
        journal.time += 2
        machine._jd_em_process()
        const refusal = machine.devsDeploy(this.request.binary)
        if (!refusal) return
        const message = `the VM refused the program (code ${refusal}); it may be too large`
        journal.emit({ type: "failure", message })
        journal.end = {}
    }

    /** Runs what is due in the VM and on its Jacdac bus, and moves the clock on to what comes next. */
    private turn(): void {
        const { machine, jacdac, journal } = this
        const idleMs = machine._jd_em_process() / 1000
        this.followRoles()
        jacdac.tick()
        const mostMs = this.sockets.isActive ? Math.min(idleMs, SOCKET_POLL_MS) : idleMs
        if (jacdac.outbox.length === 0)
            journal.time += Math.max(0, Math.min(mostMs, jacdac.due - journal.time))
        // Frames that the VM has no room for wait for the next turn.
        for (; jacdac.outbox.length > 0; jacdac.outbox.shift()) {
            machine.HEAPU8.set(jacdac.outbox[0], this.frameAddress)
            if (machine._jd_em_frame_received(this.frameAddress) !== 0) break
        }
    }

    /** The shims' first message comes before any of the program's own code has run. */
    private findMemory(): VMMemory {
        const ram = this.machine.HEAPU8
        this.memory ??= new VMMemory(Heap.find(ram, 0) as Heap, this.request, address =>
            ram.subarray(address),
        )
        return this.memory
    }

    private followRoles(): void {
        if (this.memory && !this.journal.end) this.jacdac.follow(this.memory.roles)
    }

    private end(hasCrashed: boolean): void {
        this.followRoles()
        const copyBytes = this.memory && bytesInCopies(this.memory)
        this.journal.end = hasCrashed ? { crash: { log: this.log.lastCrash, copyBytes } } : {}
    }
}
