// The translator against rp2040js, from the same random state.

import assert from "node:assert/strict"
import { test } from "node:test"
import { RP2040 } from "rp2040js"
import { Translator } from "../../../dist/host/emulator/chip/translator.js"
import { FLASH, RAM } from "../../../dist/host/firmware/datasheet.js"
import { seeded } from "../../support/random.js"

/** Random addresses point into the first bytes of a memory, so that only these need comparing. */
const DATA_BYTES = 2048
const CODE = FLASH.start + DATA_BYTES
const [SP, PC] = [13, 15]
const EDGES = [0, 1, 31, 32, 33, 255, 256, 0x7fffffff, 0x80000000, 0xffffffff, 0xfffffff9]
const TIMER = 0x40054000

function twoChips(random) {
    const noise = Uint8Array.from({ length: DATA_BYTES }, () => random(0, 255))
    return [new RP2040(), new RP2040()].map(mcu => {
        mcu.logger = { debug() {}, info() {}, warn() {}, error() {} }
        for (const { buffer } of [mcu.sram, mcu.flash, mcu.bootrom])
            new Uint8Array(buffer).set(noise)
        return mcu
    })
}

function randomWord(random) {
    const offset = () => random(0, 255) * random.pick([4, 4, 4, 2, 1])
    return random.pick([
        () => RAM.start + offset(),
        () => RAM.start + offset(),
        () => random.pick([FLASH.start, TIMER, RAM.start + RAM.bytes - 8]) + offset(),
        offset,
        () => random.pick(EDGES),
        () => random(0, 2 ** 32 - 1),
    ])()
}

function setAlike(chips, address, random) {
    const registers = Array.from({ length: 16 }, () => randomWord(random))
    registers[SP] = RAM.start + 4 * random(0, 200)
    registers[PC] = address
    const [N, Z, C, V] = [0, 0, 0, 0].map(() => random(0, 1) === 1)
    for (const { core } of chips) {
        core.registers.set(registers)
        Object.assign(core, { N, Z, C, V })
    }
}

function writeCode(chips, address, opcodes) {
    for (const mcu of chips) mcu.flash16.set(opcodes, (address - FLASH.start) / 2)
}

const stateOf = ({ core }) => `${core.registers.join()} ${[core.N, core.Z, core.C, core.V]}`
const dataOf = ({ sram }) => Buffer.concat([sram.subarray(0, 2 * DATA_BYTES), sram.subarray(-1024)])

/** Runs the translator on one chip, and rp2040js for as many cycles on the other. */
function compare(translator, [ours, theirs], budget, label) {
    const cycles = translator.run(budget)
    let taken = 0
    while (taken < cycles) taken += theirs.core.executeInstruction()
    assert.equal(`${cycles}: ${stateOf(ours)}`, `${taken}: ${stateOf(theirs)}`, label)
    assert.ok(dataOf(ours).equals(dataOf(theirs)), label)
    assert.ok(cycles < budget, label)
    return cycles
}

test("an instruction gives rp2040js's registers, flags, memory and cycles, or is left alone", () => {
    const random = seeded(20)
    const chips = twoChips(random)
    let address = CODE
    const translator = new Translator(chips[0], at => at !== address, 1)
    const translated = new Set()
    // Every value of the top ten bits, which tell instructions apart, with random operands.
    for (let kind = 0; kind < 1024; kind++) {
        for (let variant = 0; variant < 4; variant++) {
            const opcode = (kind << 6) | random(0, 63)
            address += random.pick([100, 102])
            writeCode(chips, address, [opcode, random(0xf000, 0xffff)])
            for (let state = 0; state < 12; state++) {
                setAlike(chips, address, random)
                if (compare(translator, chips, 24, `opcode ${opcode.toString(16)}`) > 0)
                    translated.add(kind)
            }
        }
    }
    // The rest are hints, system instructions, byte swaps, RORS, and those that ARMv6-M lacks.
    assert.ok(translated.size > 900, `only ${translated.size} kinds were translated`)
})

test("runs of instructions, with their branches, agree too and keep within the budget", () => {
    const random = seeded(21)
    const chips = twoChips(random)
    const arithmetic = () => random(0, 0x43ff)
    const stackAccess = () => random(0x9000, 0x9fff)
    const nearBranch = () => (random(0xd0, 0xdd) << 8) | (random(-12, 12) & 0xff)
    const kinds = [arithmetic, arithmetic, arithmetic, stackAccess, nearBranch]
    const code = Array.from({ length: 3000 }, () => random.pick(kinds)())
    writeCode(chips, CODE, code)
    const translator = new Translator(chips[0], () => false, 1)
    let cycles = 0
    for (let run = 0; run < 400; run++) {
        setAlike(chips, CODE + 2 * random(100, 2500), random)
        cycles += compare(translator, chips, random(10, 300), `run ${run}`)
    }
    assert.ok(cycles > 5000, `only ${cycles} cycles were translated`)
})
