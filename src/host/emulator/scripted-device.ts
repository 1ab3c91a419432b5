import { type I2CReply, replyTo } from "../simulator/inputs/i2c-replies.js"
import type { I2CDevice } from "./chip/buses.js"

/** An I2C device that acknowledges everything, and reads as its replies say or else as zeros. */
export function scriptedDevice(address: number, replies: I2CReply[], now: () => number): I2CDevice {
    let written: Uint8Array | undefined
    let unread: number[] = []
    return {
        answers(isRead) {
            if (isRead) unread = [...replyTo(replies, address, written, now())]
            return true
        },
        write(bytes) {
            written = bytes
        },
        read: () => unread.shift() ?? 0,
    }
}
