// Stand-ins for a Pico's firmware: a few Thumb instructions with the timer's fault, in a UF2 file.

export const FLASH = 0x10000000
/** Where the routine finds the time until a fiber is due. */
export const VARIABLE = 0x20001000
export const TIMER = 0x40054000

const CONSTANTS = { idle: 10000, variable: VARIABLE, timer: TIMER, callback: 0x20002000 }
const CONDITIONS = { beq: 0, bne: 1, bgt: 12, ble: 13 }

/** Gives an instruction's code, from its address, the labels and its operands. */
function encode(at, labels, name, ...operands) {
    const [a, b, c = 0] = operands.map(text => Number(text.replace(/^[r#]/, "")))
    const last = operands.at(-1)
    const jump = (labels[last] - at - 4) / 2
    if (name in CONDITIONS) return 0xd000 | (CONDITIONS[name] << 8) | (jump & 0xff)
    if (last?.[0] === "=") return 0x4800 | (a << 8) | ((labels[last] - ((at + 4) & ~3)) / 4)
    const isNumber = last?.[0] === "#"
    return {
        enter: 0xb570,
        leave: 0xbd70,
        b: 0xe000 | (jump & 0x7ff),
        movs: isNumber ? 0x2000 | (a << 8) | b : (b << 3) | a,
        cmp: isNumber ? 0x2800 | (a << 8) | b : 0x4280 | (b << 3) | a,
        adds: isNumber ? 0x3000 | (a << 8) | b : 0x1800 | (c << 6) | (b << 3) | a,
        ldr: 0x6800 | (c << 4) | (b << 3) | a,
        str: 0x6000 | (c << 4) | (b << 3) | a,
    }[name]
}

/**
 * A routine that takes a delay in r0 and a callback in r1. `choice` puts the microseconds in r4,
 * and the callback in r5; the label `set` is after it, and `outOfLine` after the routine's end.
 * `choice` may say where the routine saves its registers, with `enter`.
 */
export function timerRoutine(choice, outOfLine = "") {
    const enter = choice.includes("enter") ? "" : "enter"
    const lines = `${enter}; ${choice}; set:; ldr r3 =callback; str r5 r3; ldr r2 =timer
        ldr r0 r2 #40; adds r4 r4 r0; str r4 r2 #16; movs r3 #1; str r3 r2 #52; leave; ${outOfLine}`
        .split(/[;\n]/)
        .map(line => line.trim())
        .filter(Boolean)
    const labels = {}
    const instructions = []
    for (const line of lines) {
        if (line.endsWith(":")) labels[line.slice(0, -1)] = 2 * instructions.length
        else instructions.push(line.split(" "))
    }
    const pool = 4 * Math.ceil(instructions.length / 2)
    const code = Buffer.alloc(pool + 4 * Object.keys(CONSTANTS).length)
    for (const [i, [name, value]] of Object.entries(CONSTANTS).entries()) {
        labels[`=${name}`] = pool + 4 * i
        code.writeUInt32LE(value, pool + 4 * i)
    }
    for (const [i, words] of instructions.entries())
        code.writeUInt16LE(encode(2 * i, labels, ...words), 2 * i)
    return code
}

export const FAULTY_ROUTINE = timerRoutine(
    `movs r4 r0; movs r5 r1; cmp r0 #9; bgt long; movs r4 #10; long:
    ldr r3 =idle; cmp r4 r3; bne set; ldr r3 =variable; ldr r4 r3`,
)

/** A UF2 file whose flash begins with these parts, in whole sectors. */
export function uf2With(...parts) {
    const used = Buffer.concat(parts.map(part => Buffer.from(part)))
    const count = 16 * Math.ceil(used.length / 4096)
    const flash = Buffer.concat([used], 256 * count)
    const blocks = Array.from({ length: count }, (_, index) => {
        const block = Buffer.alloc(512)
        const address = FLASH + 256 * index
        const header = [0x0a324655, 0x9e5d5157, 0x2000, address, 256, index, count, 0xe48bff56]
        for (const [i, word] of header.entries()) block.writeUInt32LE(word, 4 * i)
        flash.copy(block, 32, 256 * index, 256 * (index + 1))
        block.writeUInt32LE(0x0ab16f30, 508)
        return block
    })
    return Buffer.concat(blocks)
}

/** Puts a UF2 file's pages in `flash`, as a Pico's boot loader does. */
export function loadUF2(uf2, flash = Buffer.alloc(2 ** 20, 0xff)) {
    for (let at = 0; at < uf2.length; at += 512)
        flash.set(uf2.subarray(at + 32, at + 32 + 256), uf2.readUInt32LE(at + 12) - FLASH)
    return flash
}

/** Reads a store as the firmware does: entries of 24 bytes from byte 24, up to an erased one. */
export function entriesOf(store) {
    const entries = {}
    for (let at = 24; store[at] !== 0xff; at += 24) {
        const start = store.readUInt32LE(at + 16)
        const key = store.toString("utf8", at, store.indexOf(0, at))
        entries[key] = store.subarray(start, start + store.readUInt32LE(at + 20))
    }
    return entries
}
