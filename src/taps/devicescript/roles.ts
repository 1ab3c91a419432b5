import { ask, firmware } from "./host.js"

/** Tells the host of each role, so that it can put a device on the Jacdac bus for it. */
export function installRoles(): void {
    const allocRole = firmware._allocRole
    firmware._allocRole = (serviceClass, name) => {
        const role = allocRole(serviceClass, name)
        ask(`role ${serviceClass}`, name)
        return role
    }
}
