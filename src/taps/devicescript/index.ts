// The host VM has no buses or pins. In the simulator these stand in for the firmware's, keep its
// limits, and tell the host what passes. They share the program's heap, so they keep little.

import { installBuses } from "./buses.js"
import { installObserver } from "./displays.js"
import { firmware } from "./host.js"
import { installPins } from "./pins.js"
import { installRoles } from "./roles.js"

/** Runs before the program. Without a board's `pins`, every GPIO exists. */
export function install(archId: string, pins?: Record<string, number>): void {
    const configString = firmware._dcfgString
    firmware._archId = archId
    firmware._dcfgString = key => (key === "archId" ? firmware._archId : configString(key))
    installPins(pins)
    installBuses()
    installRoles()
    installObserver()
}
