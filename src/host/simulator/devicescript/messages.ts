// The messages that `ask` in shims/host.ts sends from within the VM.

const ANSWER_OFFSET = 8
const TOPIC_OFFSET = 16

/** The topic of a `_twinMessage`; undefined for the VM's other packets. */
export function topicOf(packet: Uint8Array): string | undefined {
    if (packet[2] !== 0xff) return undefined
    return String.fromCharCode(...packet.subarray(TOPIC_OFFSET, packet.indexOf(0, TOPIC_OFFSET)))
}

/** Writes a number into a message, where its sender reads it. */
export function answer(packet: Uint8Array, value: number): void {
    new DataView(packet.buffer, packet.byteOffset).setFloat64(ANSWER_OFFSET, value, true)
}
