// DeviceScript's log, read straight from RAM. Asking for it over USB would change the firmware's timing.

const RING_BYTES = 4096
const NEWLINE = 10
/** Shorter text than this may be there by chance. */
const LEAST_TEXT = 16

/** The log is a word that says where the next byte goes, and then a ring of text. */
export class FirmwareLog {
    private readonly ram: Buffer
    private ring: number | undefined
    private position = 0

    constructor(ram: Uint8Array) {
        this.ram = Buffer.from(ram.buffer)
    }

    /** The lines since the last call, which must come before the ring has filled again. */
    read(): string[] {
        this.ring ??= this.find()
        const { ram, ring, position } = this
        if (ring === undefined) return []
        const end = ram.readUInt32LE(ring - 4)
        // The firmware may be in the middle of a line.
        if (end === position || ram[ring + ((end || RING_BYTES) - 1)] !== NEWLINE) return []
        this.position = end
        const part = (from: number, to: number): Buffer => ram.subarray(ring + from, ring + to)
        const parts =
            end > position ? [part(position, end)] : [part(position, RING_BYTES), part(0, end)]
        return String(Buffer.concat(parts)).split("\n").slice(0, -1)
    }

    /** Before it first fills, it is a count, that many bytes of lines, and zeros. */
    private find(): number | undefined {
        const { ram } = this
        const words = new Uint32Array(ram.buffer)
        const index = words.findIndex((count, i) => {
            const ring = 4 * (i + 1)
            if (count < LEAST_TEXT || count >= RING_BYTES) return false
            return ram[ring + count - 1] === NEWLINE && ram.indexOf(0, ring) === ring + count
        })
        return index < 0 ? undefined : 4 * (index + 1)
    }
}
