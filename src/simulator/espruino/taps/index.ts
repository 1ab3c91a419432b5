// The Linux interpreter has no buses or pins. In the simulator these stand in for a board's, and
// print what passes. The build makes one ES5 file of them.

import { installBuses } from "./buses.js"
import { installObserver } from "./displays.js"
import { emit } from "./host.js"
import { installPins } from "./pins.js"
import { installWatches } from "./watches.js"

function fail(error: Error): void {
    // A rejection's trace is kept only among the interpreter's hidden variables.
    const hidden = (global["\xff"] || {}) as { sTrace?: string }
    emit({
        type: "failure",
        message: String(error).split("promise rejection: ").pop(),
        stack: error?.stack || hidden.sTrace,
    })
}

installPins()
installWatches()
installBuses()
installObserver()
process.on("uncaughtException", fail)
