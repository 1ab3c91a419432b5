// The parts of Jacdac's service catalogue that the simulator reads. It comes with the compiler.

export interface FieldSpec {
    /** "_" when it is the packet's only field. */
    name: string
    /** Such as "u16", "i22.10", "f64", "bool", "string" or an enum's name. */
    type: string
    /** The size in bytes, negative if signed; 0 if it varies. */
    storage: number
    /** The bits after the binary point. */
    shift?: number
    isFloat?: boolean
    startRepeats?: boolean
    unit?: string
    defaultValue?: number
    typicalMin?: number
    typicalMax?: number
    absoluteMin?: number
    absoluteMax?: number
}

export interface PacketSpec {
    kind: "const" | "ro" | "rw" | "command" | "report" | "event" | "pipe_command" | "pipe_report"
    name: string
    identifier: number
    fields: FieldSpec[]
    /** For a command: whether its sender waits for an answer. */
    hasReport?: boolean
    /** For a reading: the usual milliseconds between streamed samples. */
    preferredInterval?: number
}

export interface ServiceSpec {
    camelName: string
    classIdentifier: number
    packets: PacketSpec[]
}
