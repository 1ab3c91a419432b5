// One Thumb instruction as JavaScript, with the cycles that rp2040js charges for it.
//
// The code works on the variables r0 to r14, on the scratch variables a, b and t, and on four flags
// that are kept in the form that is quickest to set: N is `n < 0`, Z is `z === 0`, C is `c` (0 or 1)
// and V is `v < 0`. Memory is ram1, ram2 and ram4, by the bytes in an element, and flash and rom alike.

import { FLASH, RAM, ROM } from "../../firmware/datasheet.js"

/** An instruction's place in the block that is being translated. */
export interface Site {
    address: number
    /** The halfword after this one, for the one instruction of 32 bits that is translated. */
    following: number
    /** Code that leaves the block for an address, once the instruction has taken so many cycles. */
    jump(to: string | number, cycles: number): string
    /** Code that leaves the instruction to rp2040js. It must come before any change of state. */
    decline: string
}

export interface Translation {
    code: string
    /** If it does not jump. The default is 1. */
    cycles?: number
    /** Where the block goes on: by default at the next halfword, and with null nowhere. */
    next?: number | null
}

type Size = 1 | 2 | 4
type Rule = (opcode: number, site: Site) => Translation | undefined

const [SP, LR, PC] = [13, 14, 15]
const HALFWORD = 0xffff

const bits = (opcode: number, from: number, count: number): number =>
    (opcode >> from) & ((1 << count) - 1)
const signed = (value: number, count: number): number => (value << (32 - count)) >> (32 - count)
/** The low register whose number is at this bit of the opcode. */
const low = (opcode: number, from: number): string => `r${bits(opcode, from, 3)}`
const listed = (opcode: number): string[] =>
    [0, 1, 2, 3, 4, 5, 6, 7].filter(i => bits(opcode, i, 1)).map(i => `r${i}`)
/** The word that a PC-relative instruction names. */
const literal = (opcode: number, { address }: Site): number =>
    ((address + 4) & ~3) + 4 * bits(opcode, 0, 8)

const move = (to: string, value: string | number): string => `n = z = ${to} = ${value};`

const add = (to: string, left: string, right: string | number): string =>
    `a = ${left}; b = ${right}; ${move(to, "a + b | 0")}
    c = n >>> 0 < a >>> 0 ? 1 : 0; v = (a ^ n) & (b ^ n);`

const subtract = (to: string, left: string | number, right: string | number): string =>
    `a = ${left}; b = ${right}; ${move(to, "a - b | 0")}
    c = a >>> 0 >= b >>> 0 ? 1 : 0; v = (a ^ b) & (a ^ n);`

const addWithCarry = (to: string, right: string): string =>
    `a = ${to}; b = ${right}; ${move(to, "a + b + c | 0")}
    c = ((a & b) | ((a | b) & ~n)) >>> 31; v = (a ^ n) & (b ^ n);`

/** A test that the address in `a` is aligned and in a memory. It leaves the offset in `b`. */
function isIn({ start, bytes }: typeof RAM, size: Size, length: number = size): string {
    return `(b = a - ${start} | 0) >>> 0 <= ${bytes - length} && !(a & ${size - 1})`
}

const cell = (memory: string, size: Size): string => `${memory}${size}[b >> ${size >> 1}]`

function load(to: string, address: string | number, size: Size, site: Site): Translation {
    const isUnwatched = size === 1 ? "&& (a - watched[0]) >>> 0 >= watched[1]" : ""
    const code = `a = ${address} | 0;
        if (${isIn(RAM, size)}) ${to} = ${cell("ram", size)};
        else if (${isIn(FLASH, size)} ${isUnwatched}) ${to} = ${cell("flash", size)};
        else if (${isIn(ROM, size)}) ${to} = ${cell("rom", size)};
        else ${site.decline}`
    return { code, cycles: 2 }
}

function store(from: string, address: string, size: Size, site: Site): Translation {
    const code = `a = ${address} | 0;
        if (${isIn(RAM, size)}) ${cell("ram", size)} = ${from}; else ${site.decline}`
    return { code, cycles: 2 }
}

/** Declines unless so many words from an address on are in RAM. They are then `word(0)` and up. */
function wordsAt(address: string, count: number, site: Site): string {
    return `a = ${address} | 0; if (!(${isIn(RAM, 4, 4 * count)})) ${site.decline} b >>= 2;`
}

const word = (index: number): string => `ram4[b + ${index}]`
const loadAll = (list: string[]): string => list.map((to, i) => `${to} = ${word(i)};`).join("")
const storeAll = (list: string[]): string => list.map((from, i) => `${word(i)} = ${from};`).join("")

const shiftByConstant: Rule = opcode => {
    const [to, from, count] = [low(opcode, 0), low(opcode, 3), bits(opcode, 6, 5)]
    const kind = bits(opcode, 11, 2)
    if (kind === 0) {
        const carry = count ? `c = ${from} >>> ${32 - count} & 1;` : ""
        return { code: carry + move(to, `${from} << ${count}`) }
    }
    // To the right, a count of 0 stands for 32.
    const logical = count ? `${from} >>> ${count}` : 0
    const result = kind === 1 ? logical : `${from} >> ${count || 31}`
    return { code: `c = ${from} >>> ${(count || 32) - 1} & 1; ${move(to, result)}` }
}

const addOrSubtract: Rule = opcode => {
    const right = bits(opcode, 10, 1) ? bits(opcode, 6, 3) : low(opcode, 6)
    return { code: (bits(opcode, 9, 1) ? subtract : add)(low(opcode, 0), low(opcode, 3), right) }
}

const withConstant: Rule = opcode => {
    const [to, value] = [low(opcode, 8), bits(opcode, 0, 8)]
    const codes = [
        move(to, value), // MOVS
        subtract("t", to, value), // CMP
        add(to, to, value), // ADDS
        subtract(to, to, value), // SUBS
    ]
    return { code: codes[bits(opcode, 11, 2)] }
}

const withLowRegister: Rule = (opcode, site) => {
    const [to, from] = [low(opcode, 0), low(opcode, 3)]
    const shift = (lastOut: string, result: string): string =>
        `a = ${from} & 255; if (a > 31) ${site.decline}
        if (a) c = ${to} >>> ${lastOut} & 1; ${move(to, result)}`
    const code = [
        move(to, `${to} & ${from}`), // ANDS
        move(to, `${to} ^ ${from}`), // EORS
        shift("32 - a", `${to} << a`), // LSLS
        shift("a - 1", `${to} >>> a | 0`), // LSRS
        shift("a - 1", `${to} >> a`), // ASRS
        addWithCarry(to, from), // ADCS
        addWithCarry(to, `~${from}`), // SBCS
        undefined, // RORS is rare
        move("t", `${to} & ${from}`), // TST
        subtract(to, 0, from), // NEGS
        subtract("t", to, from), // CMP
        add("t", to, from), // CMN
        move(to, `${to} | ${from}`), // ORRS
        move(to, `Math.imul(${to}, ${from})`), // MULS
        move(to, `${to} & ~${from}`), // BICS
        move(to, `~${from}`), // MVNS
    ][bits(opcode, 6, 4)]
    return code ? { code } : undefined
}

/** ADD, CMP and MOV. */
const withAnyRegister: Rule = (opcode, site) => {
    const [to, from] = [8 * bits(opcode, 7, 1) + bits(opcode, 0, 3), bits(opcode, 3, 4)]
    const kind = ["add", "compare", "move"][bits(opcode, 8, 2)]
    if (from === PC || (to === PC && kind !== "move")) return undefined
    if (to === PC) return { code: site.jump(`r${from} & ~1`, 2), next: null }
    if (kind === "compare") return { code: subtract("t", `r${to}`, `r${from}`) }
    const value = kind === "add" ? `r${to} + r${from}` : `r${from}`
    return { code: `r${to} = (${value}) & ${to === SP ? ~3 : ~0};` }
}

/** A negative address returns from an exception, which is rp2040js's work. */
const jumpToT = (site: Site, before: string, cycles: number): string =>
    `if (t < 0) ${site.decline} ${before} ${site.jump("t & ~1", cycles)}`

/** BX and BLX. */
const branchToRegister: Rule = (opcode, site) => {
    const from = bits(opcode, 3, 4)
    if (from >= SP && from !== LR) return undefined
    const link = bits(opcode, 7, 1) ? `r${LR} = ${site.address + 3};` : ""
    return { code: `t = r${from}; ${jumpToT(site, link, 2)}`, next: null }
}

const accessByRegister: Rule = (opcode, site) => {
    const [register, address] = [low(opcode, 0), `${low(opcode, 3)} + ${low(opcode, 6)}`]
    // STR, STRH, STRB, LDRSB, LDR, LDRH, LDRB, LDRSH
    const kind = bits(opcode, 9, 3)
    const size = ([4, 2, 1, 1, 4, 2, 1, 2] as const)[kind]
    const access = (kind < 3 ? store : load)(register, address, size, site)
    const spare = kind === 3 || kind === 7 ? 32 - 8 * size : 0
    const extend = spare ? `${register} = ${register} << ${spare} >> ${spare};` : ""
    return { ...access, code: access.code + extend }
}

const accessByOffset =
    (size: Size): Rule =>
    (opcode, site) => {
        const address = `${low(opcode, 3)} + ${size * bits(opcode, 6, 5)}`
        return (bits(opcode, 11, 1) ? load : store)(low(opcode, 0), address, size, site)
    }

const accessStack: Rule = (opcode, site) => {
    const address = `r${SP} + ${4 * bits(opcode, 0, 8)}`
    return (bits(opcode, 11, 1) ? load : store)(low(opcode, 8), address, 4, site)
}

const takeAddress: Rule = (opcode, site) => {
    const onStack = `r${SP} + ${4 * bits(opcode, 0, 8)} | 0`
    return { code: `${low(opcode, 8)} = ${bits(opcode, 11, 1) ? onStack : literal(opcode, site)};` }
}

const moveStack: Rule = opcode => {
    const sign = bits(opcode, 7, 1) ? "-" : "+"
    return { code: `r${SP} = (r${SP} ${sign} ${4 * bits(opcode, 0, 7)}) & ~3;` }
}

/** SXTH, SXTB, UXTH and UXTB. */
const extend: Rule = opcode => {
    const how = ["<< 16 >> 16", "<< 24 >> 24", `& ${HALFWORD}`, "& 255"][bits(opcode, 6, 2)]
    return { code: `${low(opcode, 0)} = ${low(opcode, 3)} ${how};` }
}

const push: Rule = (opcode, site) => {
    const list = [...listed(opcode), ...(bits(opcode, 8, 1) ? [`r${LR}`] : [])]
    const words = wordsAt(`r${SP} - ${4 * list.length}`, list.length, site)
    return { code: `${words} ${storeAll(list)} r${SP} = a;`, cycles: 1 + listed(opcode).length }
}

const pop: Rule = (opcode, site) => {
    const [list, returns] = [listed(opcode), bits(opcode, 8, 1)]
    const words = wordsAt(`r${SP}`, list.length + returns, site)
    const code = `${loadAll(list)} r${SP} = a + ${4 * (list.length + returns)};`
    const cycles = 1 + list.length
    if (!returns) return { code: words + code, cycles }
    const leave = jumpToT(site, code, cycles + 2)
    return { code: `${words} t = ${word(list.length)}; ${leave}`, cycles, next: null }
}

/** STMIA and LDMIA. */
const accessMany: Rule = (opcode, site) => {
    const [base, list] = [low(opcode, 8), listed(opcode)]
    const access = (bits(opcode, 11, 1) ? loadAll : storeAll)(list)
    const advance = list.includes(base) ? "" : `${base} = a + ${4 * list.length};`
    return { code: wordsAt(base, list.length, site) + access + advance, cycles: 1 + list.length }
}

/** EQ, CS, MI, VS, HI, GE and GT. After each, the opcodes have its opposite. */
const CONDITIONS = [
    "z === 0",
    "c",
    "n < 0",
    "v < 0",
    "c && z !== 0",
    "(n ^ v) >= 0",
    "z !== 0 && (n ^ v) >= 0",
]

const branchIf: Rule = (opcode, site) => {
    const condition = CONDITIONS[bits(opcode, 9, 3)]
    if (!condition) return undefined
    const jump = site.jump(site.address + 4 + 2 * signed(opcode, 8), 2)
    return { code: `if (${bits(opcode, 8, 1) ? "!" : ""}(${condition})) ${jump}` }
}

const branch: Rule = (opcode, { address }) => ({
    code: "",
    cycles: 2,
    next: address + 4 + 2 * signed(opcode, 11),
})

/** BL, within 4 MB. */
const call: Rule = (opcode, { address, following }) => {
    if (bits(following, 11, 5) !== 0b11111) return undefined
    const next = address + 4 + (signed(opcode, 11) << 12) + 2 * bits(following, 0, 11)
    return { code: `r${LR} = ${address + 5};`, cycles: 3, next }
}

/** By an opcode's leading bits, as in the ARMv6-M manual's table A5-1. The first match counts. */
const RULES: [RegExp, Rule][] = [
    [/^00011/, addOrSubtract],
    [/^000/, shiftByConstant],
    [/^001/, withConstant],
    [/^010000/, withLowRegister],
    [/^01000111.*000$/, branchToRegister],
    [/^010001(00|01|10)/, withAnyRegister],
    [/^01001/, (opcode, site) => load(low(opcode, 8), literal(opcode, site), 4, site)],
    [/^0101/, accessByRegister],
    [/^0110/, accessByOffset(4)],
    [/^0111/, accessByOffset(1)],
    [/^1000/, accessByOffset(2)],
    [/^1001/, accessStack],
    [/^1010/, takeAddress],
    [/^10110000/, moveStack],
    [/^10110010/, extend],
    [/^1011010/, push],
    [/^1011110/, pop],
    [/^1100/, accessMany],
    [/^1101/, branchIf],
    [/^11100/, branch],
    [/^11110/, call],
]

/** Undefined for an instruction that is left to rp2040js. */
export function translateInstruction(opcode: number, site: Site): Translation | undefined {
    const digits = opcode.toString(2).padStart(16, "0")
    return RULES.find(([pattern]) => pattern.test(digits))?.[1](opcode, site)
}
