// The VM on the PC has no buses or pins, so these shims replace the firmware's. They share the
// program's 64 KB of code and its heap, so they only pass calls on, and the host does the work.
// Their functions are at the top level, because a closure would keep its maker's whole frame.

import "./buses.js"
import { ask, firmware } from "./host.js"

interface Driver {
    controller: { rotation: number }
    /** Counts from 1, in the order that drivers start. */
    _simulatorId?: number
}

const ownConfigString = firmware._dcfgString

function configString(key: string): string {
    return key === "archId" ? firmware._archId : ownConfigString(key)
}

function observe(driver: Driver, stage: number): void {
    if (!driver._simulatorId) driver._simulatorId = ask("addDisplay", driver)
    ask("operation", driver._simulatorId, stage, driver.controller.rotation)
}

firmware._dcfgString = configString
firmware._observeDisplay = observe
