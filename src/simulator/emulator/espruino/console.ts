import { type RP2040, USBCDC } from "rp2040js"

/** This pin tells the firmware that a cable is plugged in. */
const VBUS_GPIO = 24
/** Espruino takes no input just after the cable is plugged in. */
const SETTLING_NANOS = 100e6
/** A line that begins with this is not echoed. */
const NO_ECHO = "\x10"

/** Plugs a computer into Espruino's console, which types one short command and then listens. */
export function openConsole(mcu: RP2040, command: string, onLine: (line: string) => void): void {
    mcu.gpio[VBUS_GPIO].setInputValue(true)
    const usb = new USBCDC(mcu.usbCtrl)
    const type = mcu.clock.createAlarm(() => {
        for (const byte of Buffer.from(`${NO_ECHO}${command}\n`)) usb.sendSerialByte(byte)
    })
    usb.onDeviceConnected = () => type.schedule(SETTLING_NANOS)
    const decoder = new TextDecoder()
    let partial = ""
    usb.onSerialData = bytes => {
        const lines = (partial + decoder.decode(bytes, { stream: true })).split(/\r?\n/)
        partial = lines.pop() ?? ""
        for (const line of lines) onLine(line)
    }
}
