import type { ServiceSpec } from "../../toolchain/service-spec.js"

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

/** `name` is empty if the program gave none. Then the VM numbers the service's name, and so do we. */
export function describeRole(
    name: string,
    spec: ServiceSpec,
    earlier: Role[],
    servers: ServerConfig[],
): Role {
    let fullName = name
    for (let i = 0; !fullName; i++) {
        const numbered = spec.camelName.replace(/^./, first => first.toUpperCase()) + i
        if (earlier.every(role => role.fullName !== numbered)) fullName = numbered
    }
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
