import { type RP2040, USBCDC } from "rp2040js"

/** This pin tells the firmware that a cable is plugged in. */
const VBUS_GPIO = 24
/** Espruino takes no input just after the cable is plugged in. */
const SETTLING_NANOS = 100e6
/** A line that begins with this is not echoed. */
const NO_ECHO = "\x10"
/** Espruino wipes its prompt before it prints. */
const ERASE_LINE = "\r\x1b[J"

interface Session {
    /** Gives the one short line to type, once Espruino is ready for it. */
    command(): string
    onLine(line: string): void
}

/** Plugs a computer into Espruino's console. */
export function openConsole(mcu: RP2040, { command, onLine }: Session): void {
    mcu.gpio[VBUS_GPIO].setInputValue(true)
    const usb = new USBCDC(mcu.usbCtrl)
    const type = mcu.clock.createAlarm(() => {
        for (const byte of Buffer.from(`${NO_ECHO}${command()}\n`)) usb.sendSerialByte(byte)
    })
    usb.onDeviceConnected = () => type.schedule(SETTLING_NANOS)
    const decoder = new TextDecoder()
    let partial = ""
    usb.onSerialData = bytes => {
        const lines = (partial + decoder.decode(bytes, { stream: true })).split(/\r?\n/)
        partial = lines.pop() ?? ""
        for (const line of lines) onLine(line.split(ERASE_LINE).pop() ?? "")
    }
}
