// Measures programs in the real DeviceScript VM: host time, exact opcode counts and heap.

import { fileURLToPath } from "node:url"
import { topicOf } from "../dist/host/simulator/devicescript/messages.js"
import { Project } from "../dist/host/toolchain/compile.js"
import { loadToolchain } from "../dist/host/toolchain/toolchain.js"

const FOLDER = fileURLToPath(new URL("programs", import.meta.url))
/** Marks the literal in programs/probe.ts that takes a run's input, so one compilation serves all. */
const INPUT_MARK = Buffer.from("feedc0de", "hex")
/** The opcodes in one turn of the probe's counting loop. */
const TURN_OPCODES = 5

let now = 0
const machine = await loadToolchain().createMachine({ clock: () => (now += 0.005) })
machine.sendPacket = machine.dmesg = () => {}
machine.devsInit()
machine._jd_em_process()

/** The bytecode of a file in programs/. */
export function compile(name) {
    return new Project(FOLDER).compile(`${FOLDER}/${name}.ts`).binary
}

/** Runs until the program restarts or dies. Gives its marks and how many turns it counted. */
function run(binary, input) {
    const patched = Buffer.from(binary)
    const start = patched.indexOf(INPUT_MARK) + INPUT_MARK.length
    for (const [i, value] of input.entries()) patched.writeDoubleLE(value, start + 8 * i)

    const result = { marks: [], turns: 0, log: [] }
    let running = true
    machine.sendPacket = packet => {
        if (packet[2] !== 0xff) return
        if (packet[16] === 0) result.turns++
        else result.marks.push({ ms: performance.now(), text: topicOf(packet) })
    }
    machine.dmesg = line => result.log.push(line)
    machine.panicHandler = code => {
        running = false
        result.restarted = code === 0
    }
    now += 2
    machine._jd_em_process()
    if (machine.devsDeploy(patched)) throw new Error("the VM refused the program")
    while (running) now += machine._jd_em_process() / 1000
    const planned = result.turns > 0 ? "InfiniteLoop" : "OOM (550"
    if (!result.restarted && !result.log.join().includes(planned))
        throw new Error(result.log.join("\n"))
    return result
}

/**
 * The opcodes left before the VM's limit, plus a constant. The turns that fit give it to within a
 * turn; adding up runs that are padded to each position in the turn makes it exact.
 */
function opcodesLeft(binary, input) {
    let total = 0
    for (let pad = 0; pad < TURN_OPCODES; pad++) total += run(binary, [pad, ...input]).turns
    return total
}

/** How many more opcodes the program's counted work takes with `input` than with `idleInput`. */
export function countOpcodes(binary, input, idleInput) {
    return opcodesLeft(binary, idleInput) - opcodesLeft(binary, input)
}

/** The milliseconds between each "start" mark and the next mark, summed by that mark's text. */
export function time(binary, input) {
    const { marks } = run(binary, [-1, ...input])
    const totals = {}
    for (let i = 0; i < marks.length; i += 2) {
        const { text, ms } = marks[i + 1]
        totals[text] = (totals[text] ?? 0) + ms - marks[i].ms
    }
    return totals
}

/** The bytes of heap in use, after a collection, when the program calls `dumpHeap`. */
export function heapInUse(binary, input) {
    return Number(/(\d+) B used/.exec(run(binary, [-1, ...input]).log.join())[1])
}
