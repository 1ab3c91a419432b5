// Where rp2040js differs from a Pico in ways that the firmware notices.

import type { RP2040 } from "rp2040js"
import { NS_PER_CYCLE, SSI, TIMER } from "../../firmware/datasheet.js"

const INPUT_ENABLE = 1 << 6
const READ_UNIQUE_ID = 0x4b
/** The flash chip answers after the command and four dummy bytes. */
const ID_ANSWER = [0, 0, 0, 0, 0, 0xe6, 0x61, 0x41, 0x04, 0x03, 0x2f, 0x5a, 0x2c]

/** Calls `hook` after each write to one register of a peripheral. */
function afterWrite(
    mcu: RP2040,
    start: number,
    register: number,
    hook: (value: number) => void,
): void {
    const peripheral = mcu.findPeripheral(start)
    const write = peripheral.writeUint32.bind(peripheral)
    peripheral.writeUint32 = (offset, value) => {
        write(offset, value)
        if (offset === register) hook(value)
    }
}

/** Without the flash chip's serial number the Jacdac device id is 0, and no role is ever bound. */
export function addFlashId(mcu: RP2040): void {
    let answer: number[] = []
    afterWrite(mcu, SSI.start, SSI.DR0, value => {
        if (value === READ_UNIQUE_ID) answer = [...ID_ANSWER]
    })
    const ssi = mcu.findPeripheral(SSI.start)
    const read = ssi.readUint32.bind(ssi)
    ssi.readUint32 = offset => (offset === SSI.DR0 ? answer.shift() : undefined) ?? read(offset)
}

/** A pin can be read from reset, with no setting up. */
export function enableInputs(mcu: RP2040): void {
    for (const pin of mcu.gpio) pin.padValue |= INPUT_ENABLE
}

/** The chip's alarm fires when the counter equals it. In rp2040js it is up to 1 µs early. */
export function makeAlarmsExact(mcu: RP2040, whenEqual: number | "never"): void {
    const { alarms } = mcu.findPeripheral(TIMER.start) as unknown as {
        alarms: { clockAlarm: { schedule(nanos: number): void } }[]
    }
    afterWrite(mcu, TIMER.start, TIMER.ALARM0, value => {
        const { nanos } = mcu.clock
        const now = Math.floor(nanos / 1000)
        const ahead = (value - now) >>> 0
        const { clockAlarm } = alarms[0]
        if (ahead === 0 && whenEqual !== "never") clockAlarm.schedule(whenEqual * NS_PER_CYCLE)
        else clockAlarm.schedule((now + (ahead || 2 ** 32)) * 1000 - nanos)
    })
}
