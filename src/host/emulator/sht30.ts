import type { I2CDevice } from "./chip/buses.js"

/** The first bytes of the two commands that drivers send. */
const [MEASURE, READ_STATUS] = [0x24, 0xf3]
const MEASURING_MS = 15
const CRC = { initial: 0xff, polynomial: 0x31 }

/** A reading as the sensor sends it: two bytes and their checksum. */
function encode(fraction: number): number[] {
    // Upwards, so that a driver reads 21 °C as no less, and its dial rounds as in the ordinary simulator.
    const value = Math.min(Math.max(Math.ceil(fraction * 0x10000), 0), 0xffff)
    let crc = (CRC.initial << 8) ^ value
    for (let bit = 0; bit < 16; bit++)
        crc = ((crc << 1) ^ (crc & 0x8000 ? CRC.polynomial << 8 : 0)) & 0xffff
    return [value >> 8, value & 0xff, crc >> 8]
}

/** A sensor of temperature and humidity. Like the real one, it refuses a read while it measures. */
export function sht30(
    celsius: (ms: number) => number,
    percent: (ms: number) => number = () => 45,
): I2CDevice {
    let answer: number[] = []
    let readyAt = 0
    return {
        answers: (isRead, ms) => !isRead || (answer.length > 0 && ms >= readyAt),
        write([command], ms) {
            if (command === READ_STATUS) answer = encode(0)
            if (command !== MEASURE) return
            readyAt = ms + MEASURING_MS
            // Its scale runs from -45 to 130 °C.
            answer = [...encode((celsius(ms) + 45) / 175), ...encode(percent(ms) / 100)]
        },
        read: () => answer.shift() ?? 0xff,
    }
}
