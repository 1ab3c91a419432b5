// The host VM has no buses or pins. In the simulator these stand in for the firmware's, keep its
// limits, and tell the host what passes. They share the program's heap, so they keep little: their
// functions are at the top level, because a closure would keep its maker's whole frame.

import { installBuses } from "./buses.js"
import { installObserver } from "./displays.js"
import { firmware } from "./host.js"
import { installPins } from "./pins.js"
import { installRoles } from "./roles.js"

const ownConfigString = firmware._dcfgString

function configString(key: string): string {
    return key === "archId" ? firmware._archId : ownConfigString(key)
}

/** Runs before the program. Without a board's `pins`, every GPIO exists. */
export function install(archId: string, pins?: Record<string, number>): void {
    firmware._archId = archId
    firmware._dcfgString = configString
    installPins(pins)
    installBuses()
    installRoles()
    installObserver()
}
