import * as ds from "@devicescript/core"
import { ask, firmware } from "./host.js"

interface ShimmedEvent {
    role: ds.Role
    name: string
    code: number
    subscribe(handler: unknown): unknown
}

const ownAllocRole = firmware._allocRole
let roles: ds.Role[]
/** Reading a method binds it for good, so the original lives on in an object that plays each event. */
let standIn: ShimmedEvent

function allocRole(serviceClass: number, name?: string): ds.Role {
    const role = ownAllocRole(serviceClass, name)
    if (!roles) {
        const events = ds.Event.prototype as unknown as ShimmedEvent
        roles = []
        standIn = Object.assign({}, events)
        events.subscribe = subscribe
    }
    roles.push(role)
    ask(`role ${serviceClass}`, name)
    return role
}

function subscribe(this: ShimmedEvent, handler: unknown): unknown {
    ask(`subscribe ${roles.indexOf(this.role)} ${this.code & 0xff}`)
    standIn.role = this.role
    standIn.name = this.name
    return standIn.subscribe(handler)
}

function openSocket(): number {
    return ask("socket")
}

/** Tells the host of each role and of what the program waits for, so that it can serve it or warn. */
export function installRoles(): void {
    firmware._allocRole = allocRole
    firmware._socketOpen = openSocket
}
