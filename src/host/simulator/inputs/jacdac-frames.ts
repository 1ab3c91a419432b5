// Jacdac's wire format: frames, the packets in them, and the numbers in those.

import type { FieldSpec } from "../../toolchain/service-spec.js"

export interface Packet {
    /** The device that a command is for, or that a report is from. */
    device: bigint
    /** The service's index in that device; 0 is its control service. */
    service: number
    command: number
    data: Uint8Array
    flags: number
}

export const IS_COMMAND = 0x01
/** `device` holds a service class, and every such service obeys. */
export const IS_BROADCAST = 0x04

const FRAME_HEADER = 12
const PACKET_HEADER = 4

function padded(bytes: number): number {
    return (bytes + 3) & ~3
}

export function readFrame(bytes: Uint8Array): Packet[] {
    const frame = Buffer.from(bytes)
    const packets: Packet[] = []
    for (let at = FRAME_HEADER; at < frame.length; at += padded(PACKET_HEADER + frame[at])) {
        packets.push({
            flags: frame[3],
            device: frame.readBigUInt64LE(4),
            service: frame[at + 1],
            command: frame.readUInt16LE(at + 2),
            data: frame.subarray(at + PACKET_HEADER, at + PACKET_HEADER + frame[at]),
        })
    }
    return packets
}

export function writeFrame({ device, service, command, data, flags }: Packet): Uint8Array {
    const frame = Buffer.alloc(FRAME_HEADER + padded(PACKET_HEADER + data.length))
    frame[2] = frame.length - FRAME_HEADER
    frame[3] = flags
    frame.writeBigUInt64LE(device, 4)
    frame[FRAME_HEADER] = data.length
    frame[FRAME_HEADER + 1] = service
    frame.writeUInt16LE(command, FRAME_HEADER + 2)
    frame.set(data, FRAME_HEADER + PACKET_HEADER)
    frame.writeUInt16LE(crc16(frame.subarray(2)))
    return frame
}

/** CRC-16-CCITT. */
function crc16(bytes: Uint8Array): number {
    let crc = 0xffff
    for (const byte of bytes) {
        crc ^= byte << 8
        for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff
    }
    return crc
}

/** Whether `pack` can write the field. */
export function isNumber({ type, storage, isFloat, startRepeats }: FieldSpec): boolean {
    const bytes = Math.abs(storage)
    return !startRepeats && bytes > 0 && (bytes <= 4 || !!isFloat) && !/string|bytes|\[/.test(type)
}

/** The lowest and highest number that a field holds, before its binary point is moved. */
function storedRange({ storage }: FieldSpec): [number, number] {
    const count = 256 ** Math.abs(storage)
    return storage < 0 ? [-count / 2, count / 2 - 1] : [0, count - 1]
}

/** The values that a field can carry. A fraction reaches 1, which is sent as just under it. */
export function fieldRange(field: FieldSpec): [number, number] {
    if (field.type === "bool") return [0, 1]
    if (field.isFloat) return [-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER]
    const [low, high] = storedRange(field)
    return [low / 2 ** (field.shift ?? 0), Math.round(high / 2 ** (field.shift ?? 0))]
}

export function pack(fields: FieldSpec[], values: number[]): Uint8Array {
    // In a packet of several fields the VM keeps only four bits of each shift, in its own servers too.
    const mask = fields.length > 1 ? 15 : 63
    return Buffer.concat(
        fields.map((field, i) =>
            packField({ ...field, shift: (field.shift ?? 0) & mask }, values[i]),
        ),
    )
}

function packField(field: FieldSpec, value: number): Uint8Array {
    const bytes = Buffer.alloc(Math.abs(field.storage))
    if (field.isFloat) {
        bytes[bytes.length === 8 ? "writeDoubleLE" : "writeFloatLE"](value)
        return bytes
    }
    const [low, high] = storedRange(field)
    const stored = Math.min(Math.max(Math.round(value * 2 ** (field.shift ?? 0)), low), high)
    bytes[field.storage < 0 ? "writeIntLE" : "writeUIntLE"](stored, 0, bytes.length)
    return bytes
}
