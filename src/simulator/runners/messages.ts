import { i2cWireMs } from "../device.js"
import type { Action } from "./events.js"
import type { I2CSetup } from "./i2c-setup.js"

const MODE_MONO_REVERSED = 2
const BY_ROW = 0x10000

/** The topic and data of a `_twinMessage`; undefined for the VM's other packets. */
export function readPacket(packet: Uint8Array): { topic: string; data: Buffer } | undefined {
    if (packet[2] !== 0xff) return undefined
    const bytes = Buffer.from(packet.buffer, packet.byteOffset, packet.length)
    const topicEnd = bytes.indexOf(0, 16)
    return { topic: bytes.toString("utf8", 16, topicEnd), data: bytes.subarray(topicEnd + 1) }
}

/** Turns what the taps send into actions. */
export class TapDecoder {
    /** How long the program has been held up by I2C, which blocks. */
    blockedMs = 0
    private columns: Buffer[] = []

    constructor(
        private readonly i2c: I2CSetup,
        private readonly leavesTail: boolean,
    ) {}

    decode(topic: string, data: Buffer): Action | undefined {
        const [kind, ...words] = topic.split(" ")
        const [first, width, height, bpp, flags] = words.map(Number)
        const spi = { type: "spi", hz: first, leavesTail: this.leavesTail } as const
        switch (kind) {
            case "pin":
                return { type: "pin", gpio: first, high: String(data) === "1" }
            case "i2c":
                this.blockedMs += i2cWireMs(data.length, this.i2c.hz)
                return { type: "i2c", address: first, bytes: data, ...this.i2c }
            case "spi":
                return { ...spi, bytes: data }
            case "spiReturned":
                return { type: "spiReturned" }
            case "spiTooLong":
                return { type: "spiTooLong", length: first }
            case "columns":
                this.columns.push(data)
                return undefined
            case "image":
                return {
                    ...spi,
                    bytes: expandImage(
                        Buffer.concat(this.columns.splice(0)),
                        width,
                        height,
                        bpp,
                        flags,
                        data,
                    ),
                }
            case "display":
                return { type: "display", info: JSON.parse(String(data)) }
            case "done":
                return { type: "done", id: first, isStartup: String(data) === "1" }
            default:
                return undefined
        }
    }
}

/** The bytes that the firmware's `spiSendImage` makes of an image, which the host VM cannot run. */
function expandImage(
    image: Buffer,
    width: number,
    height: number,
    bpp: number,
    flags: number,
    palette: Buffer,
): Uint8Array {
    const stride = Math.ceil(height / 8) * bpp
    const byRow = (flags & BY_ROW) !== 0
    const [lines, length] = byRow ? [height, width] : [width, height]
    const lineBytes = bpp === 4 ? 2 * length : Math.ceil(length / 8)
    const bytes = new Uint8Array(lines * lineBytes)
    for (let line = 0; line < lines; line++) {
        for (let i = 0; i < length; i++) {
            const bit = 8 * stride * (byRow ? i : line) + bpp * (byRow ? line : i)
            const index = (image[bit >> 3] >> (bit & 7)) & ((1 << bpp) - 1)
            if (bpp === 1) {
                const reversed = (flags & 15) === MODE_MONO_REVERSED
                bytes[line * lineBytes + (i >> 3)] |= index << (reversed ? 7 - (i & 7) : i & 7)
            } else {
                const green = palette[3 * index + 1]
                bytes[line * lineBytes + 2 * i] = (palette[3 * index] & 0xf8) | (green >> 5)
                bytes[line * lineBytes + 2 * i + 1] =
                    ((green << 3) & 0xe0) | (palette[3 * index + 2] >> 3)
            }
        }
    }
    return bytes
}
