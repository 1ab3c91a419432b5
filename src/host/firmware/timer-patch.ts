// Patches the fault that can stop DeviceScript's Pico firmware for good in any timed sleep.
//
// One routine there sets the alarm that wakes the core. It raises a delay under 10 µs to 10, and
// only then replaces the idle delay, 10,000 µs, by a variable: the time until a fiber is due.
// When that is 0, the alarm is lost. The patch adds 10 to the variable, in five instructions:
//
//     ldr  a, =10000              ldr  a, =&variable
//     cmp  delay, a               lsrs spare, delay, #13
//     bne  done           ->      beq  done
//     ldr  b, =&variable          ldr  d, [a]
//     ldr  d, [b]                 adds d, #10
//
// The room comes from a shorter test for the idle delay: any that is not 0 to 8,191. The
// firmware's others run from 60 to about 3,100, which is for a whole Jacdac frame.
//
// Compilers differ in registers, in the order of branches and in what they put between. So the
// routine is found by running it, the five are taken from the path that it ran, and the edit is
// kept only if running it again shows that nothing else has changed.

import { FLASH, TIMER } from "./datasheet.js"
import { type Call, TimerProbe } from "./timer-probe.js"
import { editUF2, flashIn } from "./uf2.js"

/** "sound" is a routine without the fault, such as one that was patched before. */
export type PatchOutcome = "patched" | "sound" | "unrecognised"

const MIN_DELAY = 10
const IDLE_DELAY = 10_000
const IDLE_SHIFT = Math.floor(Math.log2(IDLE_DELAY))
/** Both sides of each of the routine's tests, and some delays that the firmware asks for. */
const OTHER_DELAYS = [0, 9, 10, 11, 150, 250, 3120, 2 ** IDLE_SHIFT - 1]
const VARIABLE_VALUES = [0, 1, 9, 10, 1000, IDLE_DELAY]
/** The routine is shorter than this many bytes, with the constants that follow it. */
const MAX_ROUTINE = 192
/** A routine begins with a `push`, or with up to two instructions that were moved before it. */
const ENTRY_OFFSETS = [0, 2, 4]
const TIMER_REGISTERS_BYTES = 0x44
/** r0 to r3, which a routine need not keep. */
const SPARE_REGISTERS = [3, 2, 1, 0]

// Thumb instructions, by the bits that tell each from the others.
const isPushWithReturn = (op: number): boolean => op >> 8 === 0b1011_0101
const isLoadConstant = (op: number): boolean => op >> 11 === 0b01001
const isCompareRegisters = (op: number): boolean => op >> 6 === 0b01_0000_1010
const isBranchOnEquality = (op: number): boolean => op >> 9 === 0b110_1000
const isLoad = (op: number): boolean => op >> 11 === 0b01101
const LSRS = 0b00001 << 11
const ADDS = 0b00110 << 11
/** Turns `beq` into `bne`, and back. */
const OPPOSITE_CONDITION = 1 << 8

/** Gives the file itself unless the outcome is "patched". */
export function patchTimer(uf2: Buffer): { bytes: Buffer; outcome: PatchOutcome } {
    const code = flashIn(uf2) ?? Buffer.alloc(0)
    const probe = new TimerProbe(code)
    const routines = pushesNearTimer(code).flatMap(
        push =>
            ENTRY_OFFSETS.map(bytes => push - bytes).find(at => isTimerRoutine(probe, at)) ?? [],
    )
    if (routines.length !== 1) return { bytes: uf2, outcome: "unrecognised" }
    const [entry] = routines
    const calls = tryEveryCase(probe, entry)
    if (calls.every(call => call && call.ahead >= MIN_DELAY))
        return { bytes: uf2, outcome: "sound" }
    for (const edit of proposeEdits(probe, entry)) {
        const original = probe.edit(edit)
        if (isPatched(calls, tryEveryCase(probe, entry)))
            return { bytes: editUF2(uf2, edit), outcome: "patched" }
        probe.edit(original)
    }
    return { bytes: uf2, outcome: "unrecognised" }
}

/** What may be the `push` of a routine that has a timer register's address as a constant. */
function pushesNearTimer(code: Buffer): number[] {
    const pushes = new Set<number>()
    for (let constant = 0; constant < code.length; constant += 4) {
        const register = code.readUInt32LE(constant) - TIMER.start
        if (register < 0 || register >= TIMER_REGISTERS_BYTES) continue
        for (let at = Math.max(0, constant - MAX_ROUTINE); at < constant; at += 2)
            if (isPushWithReturn(code.readUInt16LE(at))) pushes.add(FLASH.start + at)
    }
    return [...pushes]
}

/** It sets the alarm by its argument, but by a variable for the idle delay. */
function isTimerRoutine(probe: TimerProbe, entry: number): boolean {
    const setsAbout = (delay: number, expected: number): boolean => {
        const ahead = probe.call(entry, delay, 700)?.ahead ?? Number.NaN
        return ahead >= expected && ahead <= expected + MIN_DELAY
    }
    return setsAbout(300, 300) && setsAbout(IDLE_DELAY, 700)
}

const CASES = [IDLE_DELAY, ...OTHER_DELAYS].flatMap(delay =>
    VARIABLE_VALUES.map(variable => ({ delay, variable })),
)

function tryEveryCase(probe: TimerProbe, entry: number): (Call | undefined)[] {
    return CASES.map(({ delay, variable }) => probe.call(entry, delay, variable))
}

function isPatched(before: (Call | undefined)[], after: (Call | undefined)[]): boolean {
    return CASES.every(({ delay, variable }, i) => {
        const expected = delay === IDLE_DELAY ? variable + MIN_DELAY : Math.max(delay, MIN_DELAY)
        return after[i]?.ahead === expected && after[i].effects === before[i]?.effects
    })
}

/** The edit at the head of this file, as words by address, once for each spare register. */
function proposeEdits(probe: TimerProbe, entry: number): Map<number, number>[] {
    const path = probe.call(entry, IDLE_DELAY, 0)?.path ?? []
    const next = (test: (op: number, address: number) => boolean): Instruction | undefined => {
        for (let address = path.shift(); address !== undefined; address = path.shift()) {
            const op = probe.instructionAt(address)
            if (test(op, address)) return { address, op }
        }
        return undefined
    }
    const loadIdle = next(
        (op, address) =>
            isLoadConstant(op) && probe.constantAt(constantOf({ address, op })) === IDLE_DELAY,
    )
    const compare = next(isCompareRegisters)
    const branch = next(isBranchOnEquality)
    const loadAddress = next(isLoadConstant)
    const loadVariable = next(isLoad)
    if (!loadIdle || !compare || !branch || !loadAddress || !loadVariable) return []

    const a = (loadIdle.op >> 8) & 7
    const compared = [compare.op & 7, (compare.op >> 3) & 7]
    const delay = compared[0] === a ? compared[1] : compared[0]
    const d = loadVariable.op & 7
    const wordsFurther = (constantOf(loadAddress) - constantOf(loadIdle)) / 4
    return SPARE_REGISTERS.map(
        spare =>
            new Map([
                [loadIdle.address, loadIdle.op + wordsFurther],
                [compare.address, LSRS | (IDLE_SHIFT << 6) | (delay << 3) | spare],
                [branch.address, branch.op ^ OPPOSITE_CONDITION],
                [loadAddress.address, (loadVariable.op & ~(7 << 3)) | (a << 3)],
                [loadVariable.address, ADDS | (d << 8) | MIN_DELAY],
            ]),
    )
}

interface Instruction {
    address: number
    op: number
}

/** The address of the constant that an `ldr r, =constant` loads. */
function constantOf({ address, op }: Instruction): number {
    return ((address + 4) & ~3) + 4 * (op & 0xff)
}
