import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { test } from "node:test"
import { RP2040 } from "rp2040js"
import { patchTimer } from "../../../dist/host/firmware/timer-patch.js"
import {
    FAULTY_ROUTINE,
    FLASH,
    loadUF2,
    TIMER,
    timerRoutine,
    uf2With,
    VARIABLE,
} from "../../support/firmware.js"

const START = "movs r4 r0; movs r5 r1; cmp r0 #9"
const LOAD = "ldr r3 =variable; ldr r4 r3"

/** Ways in which a compiler can lay out the two tests and what each leads to. */
const LAYOUTS = {
    "one test after the other": FAULTY_ROUTINE,
    "a short delay skips the second test": timerRoutine(
        `${START}; ble short; ldr r3 =idle; cmp r0 r3; bne set; ${LOAD}; b set; short:; movs r4 #10`,
    ),
    "the short delay out of line": timerRoutine(
        `${START}; ble short; ldr r3 =idle; cmp r0 r3; bne set; ${LOAD}`,
        "short:; movs r4 #10; b set",
    ),
    "the variable out of line": timerRoutine(
        `movs r5 r1; movs r4 #10; cmp r0 #9; ble set; ldr r3 =idle; cmp r0 r3; beq idle; movs r4 r0`,
        `idle:; ${LOAD}; b set`,
    ),
    "both out of line": timerRoutine(
        `${START}; ble short; ldr r3 =idle; cmp r0 r3; beq idle`,
        `short:; movs r4 #10; b set; idle:; ${LOAD}; b set`,
    ),
    "the second test first": timerRoutine(
        `movs r5 r1; ldr r3 =idle; cmp r0 r3; beq idle; movs r4 r0; cmp r0 #9; bgt set; movs r4 #10
        b set; idle:; ${LOAD}`,
    ),
    "a load before the push": timerRoutine(
        `ldr r3 =idle; enter; ${START}; ble short; cmp r0 r3; bne set; ${LOAD}`,
        "short:; movs r4 #10; b set",
    ),
    "other registers, and work between the five": timerRoutine(
        `movs r3 r1; movs r4 #10; cmp r0 #9; ble done; ldr r2 =idle; movs r4 r0; cmp r2 r4; bne done
        ldr r1 =variable; ldr r0 r1; movs r4 r0; done:; movs r5 r3`,
    ),
}

const chip = new RP2040()

/** Runs a routine against the emulator's own timer, whose count is 0, and gives the alarm. */
function alarmAfter(uf2, offset, delay, variable) {
    const { core } = chip
    const [callback, back] = [0x10001235, 0x100]
    loadUF2(uf2, chip.flash)
    chip.writeUint32(VARIABLE, variable)
    core.registers.set([delay, callback])
    Object.assign(core, { SP: 0x20040000, LR: back | 1, PC: FLASH + offset })
    for (let steps = 0; core.PC !== back; steps++) {
        assert.ok(steps < 100)
        core.executeInstruction()
    }
    assert.equal(chip.readUint32(0x20002000), callback)
    return chip.readUint32(TIMER + 0x10)
}

const differing = (a, b) => a.filter((byte, i) => byte !== b[i]).length

function assertUnchanged(file, outcome, name) {
    const before = Buffer.from(file)
    assert.deepEqual(patchTimer(file), { bytes: before, outcome }, name)
}

for (const [name, routine] of Object.entries(LAYOUTS)) {
    test(`the timer is patched with ${name}`, () => {
        // The second place has the five instructions in two of the file's blocks.
        for (const offset of [0, 240]) {
            const stock = uf2With(Buffer.alloc(offset), routine)
            const copy = Buffer.from(stock)
            const { bytes, outcome } = patchTimer(stock)
            assert.equal(outcome, "patched")
            assert.deepEqual(stock, copy)
            assert.equal(bytes.length, stock.length)
            assert.ok(differing(bytes, stock) <= 10)

            assert.equal(alarmAfter(stock, offset, 10000, 0), 0)
            for (const due of [0, 4, 999, 10000])
                assert.equal(alarmAfter(bytes, offset, 10000, due), due + 10)
            for (const delay of [0, 10, 142, 3084])
                assert.equal(alarmAfter(bytes, offset, delay, 0), Math.max(delay, 10))
            assert.ok(alarmAfter(bytes, offset, -1, 0) >= 10)
            assertUnchanged(bytes, "sound")
        }
    })
}

test("a routine without the fault is left as it is", () => {
    const minimumLast = `movs r4 r0; movs r5 r1; ldr r3 =idle; cmp r4 r3; bne test; ${LOAD}
        test:; cmp r4 #9; bgt set; movs r4 #10`
    assertUnchanged(uf2With(timerRoutine(minimumLast)), "sound")
})

test("when it is not sure, the patch changes nothing", () => {
    const second = `ldr r3 =idle; cmp r4 r3; bne set`
    const first = `${START}; bgt long; movs r4 #10; long:`
    const whole = uf2With(FAULTY_ROUTINE)
    const otherChip = Buffer.from(whole).fill(0x59, 28, 29)
    for (const [name, file] of Object.entries({
        "no routine": uf2With("some other program"),
        "a routine that reads no variable": uf2With(timerRoutine(first)),
        "two routines": uf2With(FAULTY_ROUTINE, FAULTY_ROUTINE),
        "no minimum at all": uf2With(timerRoutine(`${START}; ${second}; ${LOAD}`)),
        "one that never returns": uf2With(timerRoutine(`${first}; ${second}; again:; b again`)),
        "the variable read before the test": uf2With(
            timerRoutine(`${first}; ldr r2 =variable; ldr r2 r2; ${second}; movs r4 r2`),
        ),
        "10,000 used again": uf2With(
            timerRoutine(
                `${first}; ldr r3 =idle; cmp r4 r3; bne keep; ${LOAD}; b set
                keep:; ldr r2 =callback; str r3 r2 #4`,
            ),
        ),
        "a file cut short": whole.subarray(0, 1024),
        "another chip's file": otherChip,
        "no UF2": FAULTY_ROUTINE,
        "an empty file": Buffer.alloc(0),
    }))
        assertUnchanged(file, "unrecognised", name)
})

const { PICO_DIR } = process.env

test("the real firmware is patched, and Espruino's is not", {
    skip: !PICO_DIR && "needs PICO_DIR",
}, () => {
    const stock = readFileSync(`${PICO_DIR}/dist/devicescript-rp2040-pico.uf2`)
    const { bytes, outcome } = patchTimer(stock)
    assert.equal(outcome, "patched")
    assert.ok(differing(bytes, stock) <= 10)
    assertUnchanged(bytes, "sound")
    assertUnchanged(uf2With(readFileSync(`${PICO_DIR}/dist/espruino_rp2040.bin`)), "unrecognised")
})
