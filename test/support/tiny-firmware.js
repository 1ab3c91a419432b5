// A firmware of a dozen Thumb instructions, for the emulator's tests where there is no real one.
// It carries out a list of writes and waits, and passes for Espruino's by having that word in it.

const FLASH = 0x10000000
const SIO = { IN: 0xd0000004, SET: 0xd0000014, CLEAR: 0xd0000018, OUTPUT: 0xd0000024 }
const SPI0 = {
    CR0: 0x4003c000,
    CR1: 0x4003c004,
    DATA: 0x4003c008,
    STATUS: 0x4003c00c,
    DIVISOR: 0x4003c010,
}
const I2C0 = {
    TARGET: 0x40044004,
    DATA: 0x40044010,
    HIGH_COUNT: 0x4004401c,
    LOW_COUNT: 0x40044020,
    ENABLE: 0x4004406c,
    STATUS: 0x40044070,
}
const I2C_STATUS = { ACTIVE: 1, HAS_ROOM: 2 }
const [I2C_READ, I2C_STOP] = [0x100, 0x200]
const TIMER_LOW = 0x40054028
const REPORT_TEXT = 0x40070008
const [DC, BUTTON] = [20, 14]

/** Each step is an address, a mask and a value. With no mask it writes; with one it waits for those bits. */
const CODE = [
    0xa705, //        adr   r7, steps
    0xcf07, // next:  ldmia r7!, {r0, r1, r2}
    0x2900, //        cmp   r1, #0
    0xd101, //        bne   wait
    0x6002, //        str   r2, [r0]
    0xe7fa, //        b     next
    0x6803, // wait:  ldr   r3, [r0]
    0x400b, //        ands  r3, r1
    0x4293, //        cmp   r3, r2
    0xd1fb, //        bne   wait
    0xe7f5, //        b     next
    0xbe00, //        bkpt, which `crashes` puts in place of the second `b next`
]

const write = (address, value) => [[address, 0, value]]
const useAs = (gpio, kind) => write(0x40014004 + 8 * gpio, kind)

/** Tells the host what Espruino's shim would. */
export const report = event =>
    [...Buffer.from(`${JSON.stringify(event)}\0`)].flatMap(byte => write(REPORT_TEXT, byte))

export const send = (isData, bytes) => [
    ...write(isData ? SIO.SET : SIO.CLEAR, 1 << DC),
    ...bytes.flatMap(byte => [...write(SPI0.DATA, byte), [SPI0.STATUS, 0x10, 0]]),
]

/** Sets I2C's clock to the cycles for which it is high and low. */
export const i2cClock = (high, low) => [
    ...write(I2C0.HIGH_COUNT, high),
    ...write(I2C0.LOW_COUNT, low),
    ...write(I2C0.ENABLE, 1),
]

export const i2cWrite = (address, bytes) => [
    ...write(I2C0.TARGET, address),
    ...bytes.flatMap((byte, i) => [
        [I2C0.STATUS, I2C_STATUS.HAS_ROOM, I2C_STATUS.HAS_ROOM],
        ...write(I2C0.DATA, i === bytes.length - 1 ? byte | I2C_STOP : byte),
    ]),
    [I2C0.STATUS, I2C_STATUS.ACTIVE, 0],
]

/** Reads up to 16 bytes, and goes no further unless they are these. */
export const i2cExpect = (address, bytes) => [
    ...i2cWrite(
        address,
        bytes.map(() => I2C_READ),
    ),
    ...bytes.map(byte => [I2C0.DATA, 0xff, byte]),
]

/** Until so many microseconds from power-on, which must be a power of two. */
export const waitUntil = micros => [[TIMER_LOW, micros, micros]]

/** Until GP14, which has a pull-up, is low. */
export const WAIT_FOR_BUTTON = [
    ...write(0x4001c004 + 4 * BUTTON, 0x48),
    ...useAs(BUTTON, 5),
    [SIO.IN, 1 << BUTTON, 0],
]

/** SPI at 1.25 MHz on GP18 and GP19, and D/C on GP20. */
export const SET_UP = [
    ...[...useAs(18, 1), ...useAs(19, 1), ...useAs(DC, 5), ...write(SIO.OUTPUT, 1 << DC)],
    ...[...write(SPI0.DIVISOR, 100), ...write(SPI0.CR0, 7), ...write(SPI0.CR1, 2)],
]

export function tinyFirmware(steps, { crashes = false } = {}) {
    const forEver = [FLASH, 1, 2]
    const code = crashes ? CODE.with(10, CODE[11]) : CODE
    const parts = [Uint16Array.from(code), Uint32Array.from([...steps, forEver].flat())]
    return Buffer.concat([...parts.map(part => Buffer.from(part.buffer)), Buffer.from("Espruino")])
}

/** It waits for an interrupt, for ever, so it runs in no time. */
export const SLEEPING_FIRMWARE = Buffer.from(Uint16Array.of(0xbf30, 0xe7fd).buffer)
