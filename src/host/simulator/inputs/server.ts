import type { PacketSpec } from "../../toolchain/service-spec.js"
import type { Input } from "./input.js"
import { isNumber, pack } from "./jacdac-frames.js"
import { READING, readingInput, readingOf } from "./readings.js"
import type { Role } from "./role.js"

/** What a server needs of the bus around it. */
export interface Link {
    now(): number
    report(command: number, data: Uint8Array): void
    /** `what` completes "the program waits for ...". */
    cannotServe(what: string): void
}

/** A command's top four bits say whether it reads or writes a register, or reports an event. */
const GET = 0x1000
const SET = 0x2000
const EVENT = 0x8000
const STREAMING_SAMPLES = 0x03
const STREAMING_INTERVAL = 0x04
const MIN_READING = 0x104
const MAX_READING = 0x105
const READING_ERROR = 0x106
const INSTANCE_NAME = 0x109

/** As in the firmware. Its drivers for slow sensors stream every 500 ms. */
const STREAMING_MS = { usual: 100, least: 20, slowest: 500 }
const HOLD_MS = 500
/** The firmware's values for registers that the catalogue gives no default. */
const DEFAULTS: Record<string, number> = { clicksPerTurn: 12, statusCode: 0 }

/** The events that an input causes: when it rises, when it falls, and while it is held. */
const EVENTS: Record<string, string[]> = {
    button: ["down", "up", "hold"],
    gamepad: ["buttons_changed", "buttons_changed"],
    motion: ["movement"],
    switch: ["on", "off"],
}

/**
 * Serves one role, from its service's entry in the catalogue. A sensor's reading comes from inputs.
 * Any service keeps what is written to it and takes commands, so relays and buzzers hold nothing up.
 */
export class Server {
    readonly inputs: Input[]
    private readonly reading: PacketSpec | undefined
    private readonly written = new Map<number, Uint8Array>()
    private readonly events: (PacketSpec | undefined)[]
    private eventCount = 0
    private samplesLeft = 0
    private nextSample = Number.POSITIVE_INFINITY
    private nextHold = Number.POSITIVE_INFINITY
    private level = 0
    private risenAt = 0

    constructor(
        private readonly role: Role,
        private readonly link: Link,
    ) {
        this.reading = readingOf(role.spec)
        this.inputs = this.reading?.fields.map(field => readingInput(role, field)) ?? []
        this.events = (EVENTS[role.spec.camelName] ?? []).map(event =>
            role.spec.packets.find(({ kind, name }) => kind === "event" && name === event),
        )
    }

    /** When `tick` next has something to do. */
    get due(): number {
        return Math.min(this.nextSample, this.nextHold)
    }

    raises(eventCode: number): boolean {
        return this.events.some(event => event?.identifier === eventCode)
    }

    /** Sends the event, if any, for the inputs' new values. */
    inputChanged(): void {
        const [rise, fall, hold] = this.events
        const level = Math.round(this.inputs[0].value)
        if (level === this.level) return
        this.level = level
        if (level) this.risenAt = this.link.now()
        this.nextHold = level && hold ? this.risenAt + HOLD_MS : Number.POSITIVE_INFINITY
        this.raise(level ? rise : fall)
    }

    tick(): void {
        const now = this.link.now()
        if (now >= this.nextHold) {
            this.nextHold += HOLD_MS
            this.raise(this.events[2])
        }
        if (now >= this.nextSample) {
            this.nextSample =
                --this.samplesLeft > 0 ? now + this.streamingInterval : Number.POSITIVE_INFINITY
            this.get(READING)
        }
    }

    handle(command: number, data: Uint8Array): void {
        const id = command & 0xfff
        if (command & GET) this.get(id)
        else if (command & SET) this.set(id, data)
        else {
            const spec = this.find(id, "command")
            if (spec?.hasReport) this.link.cannotServe(`the answer to ${camelCase(spec.name)}()`)
        }
    }

    private get streamingInterval(): number {
        const written = this.written.get(STREAMING_INTERVAL)
        if (written?.length === 4)
            return Math.max(Buffer.from(written).readUInt32LE(), STREAMING_MS.least)
        return Math.min(this.reading?.preferredInterval ?? STREAMING_MS.usual, STREAMING_MS.slowest)
    }

    private find(id: number, ...kinds: PacketSpec["kind"][]): PacketSpec | undefined {
        return this.role.spec.packets.find(
            ({ kind, identifier }) => identifier === id && kinds.includes(kind),
        )
    }

    private raise(event: PacketSpec | undefined): void {
        if (!event) return
        // A button's events carry how long it has been down, and a gamepad's its buttons.
        const value = event.fields[0]?.unit === "ms" ? this.link.now() - this.risenAt : this.level
        this.eventCount = (this.eventCount + 1) & 0x7f
        this.link.report(
            EVENT | (this.eventCount << 8) | event.identifier,
            pack(event.fields, [value]),
        )
    }

    private set(id: number, data: Uint8Array): void {
        this.written.set(id, data)
        if (id !== STREAMING_SAMPLES) return
        this.samplesLeft = data[0]
        if (!this.samplesLeft) this.nextSample = Number.POSITIVE_INFINITY
        else if (this.nextSample === Number.POSITIVE_INFINITY) this.nextSample = this.link.now()
    }

    private get(id: number): void {
        const register = this.find(id, "ro", "rw", "const")
        const data = this.written.get(id) ?? (register && this.initialData(register))
        if (data) this.link.report(GET | id, data)
        else
            this.link.cannotServe(
                id === READING ? "the reading" : camelCase(register?.name ?? `register ${id}`),
            )
    }

    private initialData(register: PacketSpec): Uint8Array | undefined {
        const { identifier, fields, kind } = register
        if (identifier === INSTANCE_NAME) return Buffer.from(this.role.name)
        if (!fields.every(isNumber)) return kind === "rw" ? new Uint8Array(0) : undefined
        const values = fields.map((field, i) => {
            return (
                this.numberIn(register, i) ?? field.defaultValue ?? (kind === "rw" ? 0 : undefined)
            )
        })
        return values.includes(undefined) ? undefined : pack(fields, values as number[])
    }

    private numberIn({ identifier, name }: PacketSpec, field: number): number | undefined {
        const { settings } = this.role
        const input = this.inputs[field]
        switch (identifier) {
            case READING:
                return input?.value
            case MIN_READING:
                return settings.min ?? input?.slider?.[0]
            case MAX_READING:
                return settings.max ?? input?.slider?.[1]
            case READING_ERROR:
                return settings.errorValue ?? 0
            case STREAMING_INTERVAL:
                return this.streamingInterval
            default:
                return settings[camelCase(name)] ?? DEFAULTS[camelCase(name)]
        }
    }
}

/** The catalogue's name as a program spells it. */
export function camelCase(name: string): string {
    return name.replace(/_(.)/g, (_, letter) => letter.toUpperCase())
}
