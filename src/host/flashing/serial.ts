import type { SerialPort } from "serialport"
import { CommandError, messageOf } from "../errors.js"

export interface SerialOptions {
    port?: string
    baud?: number
}

/** Espressif, Raspberry Pi, Espruino's boards, and the makers of the usual USB serial chips. */
const BOARD_VENDORS = ["303a", "2e8a", "0483", "10c4", "1a86", "0403"]

/** The package is optional, because it holds native code. */
export async function loadSerialPort(): Promise<typeof SerialPort> {
    try {
        return (await import("serialport")).SerialPort
    } catch (error) {
        throw new CommandError(
            `serial ports need a package that did not load; run "npm install serialport@12" (${messageOf(error)})`,
        )
    }
}

/** The one USB serial port that looks like a board. `advice` says how to make one appear. */
export async function findPort(advice: string): Promise<string> {
    const ports = await (await loadSerialPort()).list().catch(error => {
        throw new CommandError(
            `cannot list the serial ports (${messageOf(error)}); name the board's with --port`,
        )
    })
    const usb = ports.filter(({ vendorId }) => vendorId)
    const known = usb.filter(({ vendorId = "" }) => BOARD_VENDORS.includes(vendorId.toLowerCase()))
    // On macOS, opening the tty twin of a port waits for a modem's carrier.
    const paths = (known.length > 0 ? known : usb).map(({ path }) =>
        path.replace("/dev/tty.", "/dev/cu."),
    )
    if (paths.length === 1) return paths[0]
    throw new CommandError(
        paths.length === 0
            ? `no board was found; ${advice}, or name its port with --port`
            : `there are several serial ports; give --port one of: ${paths.join(", ")}`,
    )
}
