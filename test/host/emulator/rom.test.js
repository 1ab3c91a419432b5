// The stand-in ROM, called as firmware calls it. The expected values are the datasheet's.

import assert from "node:assert/strict"
import { test } from "node:test"
import { Pico } from "../../../dist/host/emulator/chip/pico.js"

const [FLASH, RAM] = [0x10000000, 0x20000000]
/** blx r4, and then a loop for ever. */
const pico = new Pico(new Uint8Array(Uint16Array.of(0x47a0, 0xe7fe).buffer))
const { mcu } = pico

function call(address, ...words) {
    mcu.core.registers.set(words)
    mcu.core.registers[4] = address
    mcu.core.PC = FLASH
    pico.runUntil(pico.ms + 0.05)
    return mcu.core.registers.slice(0, 4)
}

const find = code =>
    call(mcu.readUint16(0x18), 0, code.charCodeAt(0) | (code.charCodeAt(1) << 8))[0]
const entry = (table, offset) => mcu.readUint32(find(table) + offset)

for (const [table, Numbers] of Object.entries({ SF: Float32Array, SD: Float64Array })) {
    const wordsOf = (...values) => new Uint32Array(Numbers.from(values).buffer)
    const compute = (offset, ...values) =>
        new Numbers(call(entry(table, offset), ...wordsOf(...values)).buffer)[0]

    test(`the table ${table} computes, converts, and has no NaN`, () => {
        for (const [offset, values, expected] of [
            [0x00, [1.5, 2], 3.5],
            [0x04, [1.5, 2], -0.5],
            [0x08, [1.5, -2], -3],
            [0x0c, [3, 2], 1.5],
            [0x18, [2.25], 1.5],
            [0x3c, [0], 1],
            [0x40, [Math.PI / 2], 1],
            [0x4c, [0], 1],
            [0x50, [1], 0],
            [0x58, [0, 1], 0],
            [0x00, [Number.NaN, 1], Infinity],
            [0x0c, [0, 0], Infinity],
            [0x08, [0, -Infinity], -Infinity],
            [0x18, [-1], -Infinity],
        ])
            assert.equal(compute(offset, ...values), expected, `${offset} of ${values}`)

        const whole = (offset, value) => call(entry(table, offset), ...wordsOf(value))
        assert.deepEqual(
            [-1.5, 1e30].map(value => whole(0x1c, value)[0] | 0),
            [-2, 2 ** 31 - 1],
        )
        assert.equal(whole(0x24, -1)[0], 0)
        assert.equal(new BigInt64Array(whole(0x6c, -(2 ** 40)).buffer)[0], -(2n ** 40n))
        assert.equal(new Numbers(call(entry(table, 0x30), -24, 4).buffer)[0], -1.5)
    })
}

test("the ROM copies, fills, counts bits and writes flash", () => {
    call(find("MS"), RAM, 0x0f, 6)
    call(find("MC"), RAM + 1, FLASH, 2)
    assert.deepEqual([...mcu.sram.subarray(0, 7)], [15, 0xa0, 0x47, 15, 15, 15, 0])
    assert.deepEqual(
        ["L3", "T3", "P3", "R3"].map(code => call(find(code), 12)[0]),
        [28, 2, 2, 0x30000000],
    )
    call(find("RP"), 4096, RAM, 1)
    call(find("RP"), 4096, RAM + 2, 1)
    assert.equal(mcu.flash[4096], 0x0f & 0x47)
    call(find("RE"), 4096, 4096)
    assert.equal(mcu.flash[4096], 0xff)
})
