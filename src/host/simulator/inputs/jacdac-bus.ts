// The far side of the VM's Jacdac bus: a device for each role that the VM cannot serve itself.
//
// The tool's own simulated devices run on timers and promises. These run on the program's clock,
// between two steps of the VM, so that every run is the same.

import type { ServiceSpec } from "../../toolchain/service-spec.js"
import { IS_BROADCAST, IS_COMMAND, type Packet, readFrame, writeFrame } from "./jacdac-frames.js"
import { describeRole, type MadeRole, type Role, type ServerConfig } from "./role.js"
import { camelCase, Server } from "./server.js"
import type { Timeline } from "./timeline.js"

interface JacdacDevice {
    id: bigint
    role: Role
    server: Server
    nextAnnouncement: number
}

/** The services that the VM has. It raises their events itself, but for the cloud's. */
const BUILT_IN = ["control", "settings", "roleManager", "deviceScriptManager", "devsDbg"]
const OFFLINE = ["cloudAdapter", "cloudConfiguration"]

const FIRST_ID = 0x6d69_6470_0000_0000n
const ANNOUNCE = 0x00
const ANNOUNCE_MS = 500
/** Says that the device has been up for a while. */
const STEADY = 0x0f
const MAX_DATA_BYTES = 236
const NOT_IMPLEMENTED = 0x03
const STATUS_CHANGED = 0x04
const SET_ROLE = { serviceClass: 0x1e4b7e66n, service: 0x3d, command: 0x81 }

export class JacdacBus {
    /** Frames for the VM, oldest first. */
    readonly outbox: Uint8Array[] = []
    private readonly roles: Role[] = []
    /** For each role, how many of its subscriptions have been looked at. */
    private readonly checkedEvents: number[] = []
    private readonly devices: JacdacDevice[] = []
    /** The service classes of the VM's own devices, by index. */
    private readonly announced = new Map<bigint, number[]>()

    constructor(
        private readonly catalogue: ServiceSpec[],
        private readonly servers: ServerConfig[],
        private readonly timeline: Timeline,
        private readonly host: { now(): number; notSimulated(message: string): void },
    ) {}

    /** When `tick` next has something to do. */
    get due(): number {
        const times = this.devices.map(device =>
            Math.min(device.nextAnnouncement, device.server.due),
        )
        return times.length > 0 ? Math.min(this.timeline.next, ...times) : Number.POSITIVE_INFINITY
    }

    /** Takes all the roles that the program has made so far. */
    follow(made: MadeRole[]): void {
        made.forEach(({ name, serviceClass, events }, index) => {
            if (index === this.roles.length) this.addRole(serviceClass, name)
            for (const event of events.slice(this.checkedEvents[index] ?? 0))
                this.checkEvent(this.roles[index], event)
            this.checkedEvents[index] = events.length
        })
    }

    /** Takes a frame that the VM sent. */
    receive(frame: Uint8Array): void {
        for (const packet of readFrame(frame)) {
            const device = this.devices.find(({ id }) => id === packet.device)
            if (!(packet.flags & IS_COMMAND)) {
                if (!device) this.overhear(packet)
            } else if (device && packet.service === 1) {
                this.timeline.advanceTo(this.host.now())
                device.server.handle(packet.command, packet.data)
            }
        }
    }

    tick(): void {
        this.timeline.advanceTo(this.host.now())
        for (const device of this.devices) {
            if (this.host.now() >= device.nextAnnouncement) this.announce(device)
            device.server.tick()
        }
    }

    private addRole(serviceClass: number, name: string): void {
        const spec = this.catalogue.find(
            spec => spec.classIdentifier === serviceClass,
        ) as ServiceSpec
        const role = describeRole(name, spec, this.servers)
        this.roles.push(role)
        if (role.isProgramsOwn || [...BUILT_IN, ...OFFLINE].includes(spec.camelName)) return

        const id = FIRST_ID + BigInt(this.devices.length)
        const server = new Server(role, {
            now: () => this.host.now(),
            report: (command, data) =>
                this.send({ device: id, service: 1, command, data, flags: 0 }),
            cannotServe: what => this.warn(role, what),
        })
        const device = { id, role, server, nextAnnouncement: 0 }
        this.devices.push(device)
        this.announce(device)
        this.bind(device)
        this.timeline.advanceTo(this.host.now())
        for (const input of server.inputs) this.timeline.add(input, () => server.inputChanged())
        if (server.inputs.length > 0) server.inputChanged()
    }

    /** Warns if the program waits for an event that nothing here raises. */
    private checkEvent(role: Role, name: string): void {
        const event = role.spec.packets.find(p => p.kind === "event" && camelCase(p.name) === name)
        if (!event || role.isProgramsOwn || BUILT_IN.includes(role.spec.camelName)) return
        const server = this.devices.find(device => device.role === role)?.server
        if (event.identifier === STATUS_CHANGED || server?.raises(event.identifier)) return
        this.warn(role, `the event ${name}`)
    }

    /** The VM's own services lack some registers, such as the processor's temperature. */
    private overhear({ device, service, command, data }: Packet): void {
        if (service === 0 && command === ANNOUNCE) {
            const classes = new Uint32Array(Uint8Array.from(data).buffer)
            this.announced.set(device, [0, ...classes.subarray(1)])
        }
        if (command !== NOT_IMPLEMENTED) return
        const serviceClass = this.announced.get(device)?.[service]
        const role = this.roles.find(({ spec }) => spec.classIdentifier === serviceClass)
        const register = role?.spec.packets.find(
            ({ kind, identifier }) =>
                /^(ro|rw|const)$/.test(kind) && (0x1000 | identifier) === data[0] + 256 * data[1],
        )
        if (role && register && !role.isProgramsOwn) this.warn(role, camelCase(register.name))
    }

    private warn({ name, spec }: Role, what: string): void {
        this.host.notSimulated(
            `the program waits for ${what} of the role ${name} (${spec.camelName}), which is not simulated`,
        )
    }

    private announce(device: JacdacDevice): void {
        device.nextAnnouncement = this.host.now() + ANNOUNCE_MS
        const data = new Uint8Array(Uint32Array.of(STEADY, device.role.spec.classIdentifier).buffer)
        this.send({ device: device.id, service: 0, command: ANNOUNCE, data, flags: 0 })
    }

    /** Left to itself, the role manager would take a second, and pair alike roles in any order. */
    private bind({ id, role }: JacdacDevice): void {
        const target = Buffer.alloc(9)
        target.writeBigUInt64LE(id)
        target[8] = 1
        const { serviceClass: device, service, command } = SET_ROLE
        // The VM takes the name's length to be 16 less than the packet's, as if the target were padded.
        const data = Buffer.concat([target, Buffer.from(role.fullName), Buffer.alloc(7)])
        this.send({ device, service, command, data, flags: IS_COMMAND | IS_BROADCAST })
    }

    private send(packet: Packet): void {
        // Only a very long role name can pass the limit. The role manager then binds that role itself.
        if (packet.data.length <= MAX_DATA_BYTES) this.outbox.push(writeFrame(packet))
    }
}
