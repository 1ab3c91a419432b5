import type { Input } from "../simulator/inputs/input.js"
import type { I2CDevice } from "./chip/buses.js"
import type { WiredPico } from "./wired-pico.js"

/** The first bytes of the commands that give an answer. */
const COMMAND = { measure: 0x24, measureAndHoldClock: 0x2c, fetchPeriodic: 0xe0, readStatus: 0xf3 }
/** By the second byte of `measure`, which chooses high, medium or low repeatability. */
const MEASURING_MS: Record<number, number> = { 0: 15, 11: 6, 22: 4 }
const CRC = { initial: 0xff, polynomial: 0x31 }
const ADDRESSES = [0x44, 0x45]
const READINGS = [
    slider("temperature", 21, "°C", [-40, 125]),
    slider("humidity", 45, "%RH", [0, 100]),
]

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
        write([command, detail], ms) {
            if (!Object.values(COMMAND).includes(command)) return
            readyAt = ms + (command === COMMAND.measure ? (MEASURING_MS[detail] ?? 0) : 0)
            // Its scale runs from -45 to 130 °C.
            const reading = [...encode((celsius(ms) + 45) / 175), ...encode(percent(ms) / 100)]
            answer = command === COMMAND.readStatus ? encode(0) : reading
        },
        read: () => answer.shift() ?? 0xff,
    }
}

/**
 * Puts an SHT30 at both of its addresses. Its readings become inputs when the program first writes
 * to it. The stock driver makes roles for them, whose inputs go to the function that this gives.
 */
export function wireSHT30(board: WiredPico, hasStockDriver = false): (input: Input) => void {
    const inputs = new Map<string, Input>()
    let isUsed = false
    const adopt = (input: Input): void => {
        const { alias = "" } = input
        if (!isUsed || inputs.has(alias) || !READINGS.some(({ name }) => name === alias)) return
        inputs.set(alias, input)
        board.timeline.add(input)
    }
    const reading = (name: string) => (): number => inputs.get(name)?.value ?? 0
    const sensor = sht30(reading("temperature"), reading("humidity"))
    const device: I2CDevice = {
        // DeviceScript's firmware looks for sensors as it boots, and the program may want none.
        answers: (isRead, ms) => (hasStockDriver || board.hasStarted) && sensor.answers(isRead, ms),
        write(bytes, ms) {
            isUsed ||= board.hasStarted
            if (!hasStockDriver) for (const input of READINGS) adopt({ ...input })
            sensor.write(bytes, ms)
        },
        read: sensor.read,
    }
    for (const address of ADDRESSES) board.devices.set(address, device)
    return adopt
}

function slider(name: string, resting: number, unit: string, limits: Input["limits"]): Input {
    const kind = "slider"
    return {
        name,
        alias: name,
        kind,
        resting,
        value: resting,
        limits,
        slider: [...limits, 0.1],
        unit,
    }
}
