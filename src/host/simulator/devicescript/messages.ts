// The messages that shims/host.ts sends from within the VM.

const ANSWER_OFFSET = 8
const TOPIC_OFFSET = 16

/** The topic and data of a `_twinMessage`; undefined for the VM's other packets. */
export function readPacket(packet: Uint8Array): { topic: string; data: Buffer } | undefined {
    if (packet[2] !== 0xff) return undefined
    const topicEnd = packet.indexOf(0, TOPIC_OFFSET)
    // Not from Node's pool, all of which would be copied to the other thread with each message.
    const data = Buffer.from(packet.slice(topicEnd + 1).buffer)
    return { topic: String.fromCharCode(...packet.subarray(TOPIC_OFFSET, topicEnd)), data }
}

/** Writes a number into a message, where its sender reads it. */
export function answer(packet: Uint8Array, value: number): void {
    new DataView(packet.buffer, packet.byteOffset).setFloat64(ANSWER_OFFSET, value, true)
}
