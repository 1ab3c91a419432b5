import * as ds from "@devicescript/core"
import { ask, firmware } from "./host.js"

interface TappedEvent {
    role: ds.Role
    name: string
    code: number
    subscribe(handler: unknown): unknown
}

/** Tells the host of each role and of what the program waits for, so that it can serve it or warn. */
export function installRoles(): void {
    const roles: ds.Role[] = []
    const allocRole = firmware._allocRole
    firmware._allocRole = (serviceClass, name) => {
        const role = allocRole(serviceClass, name)
        roles.push(role)
        ask(`role ${serviceClass}`, name)
        return role
    }

    const events = ds.Event.prototype as unknown as TappedEvent
    // Reading a method binds it for good, so the original lives on in an object that plays each event.
    const original = Object.assign({}, events)
    events.subscribe = function (this: TappedEvent, handler: unknown) {
        ask(`subscribe ${roles.indexOf(this.role)} ${this.code & 0xff}`)
        original.role = this.role
        original.name = this.name
        return original.subscribe(handler)
    }

    firmware._socketOpen = () => ask("socket")
}
