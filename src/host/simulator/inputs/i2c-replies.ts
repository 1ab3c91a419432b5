// What a scripted I2C device answers. Espruino's shims hold this too, so it keeps to what they can run.

/** From `time` on, a device answers a read with `bytes`, if its last write began with `command`. */
export interface I2CReply {
    address: number
    /** By default, any write or none will do. */
    command?: number[]
    bytes: number[]
    /** Milliseconds of the program's own clock. The default is 0. */
    time?: number
}

/**
 * The bytes that begin a read; zeros follow them. Of the replies that apply, the one with the longest
 * command counts, and of those the latest. `written` is the device's last write.
 */
export function replyTo(
    replies: I2CReply[],
    address: number,
    written: ArrayLike<number> | undefined,
    now: number,
): number[] {
    let best = { length: 0, time: 0, bytes: [] as number[] }
    for (const reply of replies) {
        const command = reply.command || []
        const length = command.length
        const time = reply.time || 0
        const isBetter = length > best.length || (length === best.length && time >= best.time)
        const isAsked = command.every((byte, i) => written !== undefined && written[i] === byte)
        if (reply.address === address && time <= now && isAsked && isBetter)
            best = { length, time, bytes: reply.bytes }
    }
    return best.bytes
}
