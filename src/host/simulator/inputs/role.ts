import type { ServiceSpec } from "../../toolchain/service-spec.js"

/** A role as the VM holds it. */
export interface MadeRole {
    name: string
    serviceClass: number
    /** The names of the events that the program has subscribed to. */
    events: string[]
}

/** A program's client of some Jacdac service. */
export interface Role {
    /** As the VM has it, such as "button_0[int:0]" or "Temperature_0?min=-40&max=125". */
    fullName: string
    name: string
    spec: ServiceSpec
    /** Whether the program itself has the server, from `startServer`. */
    isProgramsOwn: boolean
    /** The firmware's name for its own server of this role, if it has one, such as "analog:lightLevel". */
    server?: string
    /** What the name's query, or `startButton` and its like, say of the hardware. */
    settings: Record<string, number>
}

/** The options of each `startButton` and its like, in the program's order. */
export type ServerConfig = Record<string, string | number>

export function describeRole(fullName: string, spec: ServiceSpec, servers: ServerConfig[]): Role {
    const [, shortName, query = ""] = /^([^?[]*)(?:\?([^[]*))?/.exec(fullName) as string[]
    const [, place, index] = /\[(int|app):(\d+)/.exec(fullName) ?? []
    const server =
        place === "int" &&
        servers.filter(({ service }) => String(service).split(":").pop() === spec.camelName)[+index]
    const settings = [...new URLSearchParams(query), ...Object.entries(server || {})]
        .map(([key, value]) => [key, Number(value)] as const)
        .filter(([, value]) => !Number.isNaN(value))
    return {
        fullName,
        name: shortName,
        spec,
        isProgramsOwn: place === "app",
        server: server ? String(server.service) : undefined,
        settings: Object.fromEntries(settings),
    }
}
