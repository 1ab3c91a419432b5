// The Linux interpreter has no buses or pins. In the simulator these stand in for a board's, and
// print what passes. The build makes one ES5 file of them.

import { BEGUN } from "../../../../device/display/observer.js"
import { installBuses, setDriverAtWork } from "./buses.js"
import { type Driver, LIBRARY, reportStage } from "./displays.js"
import { failure } from "./failure.js"
import { emit, later } from "./host.js"
import { watchInks } from "./inks.js"
import { installMemory, reportMemory } from "./memory.js"
import { installPins } from "./pins.js"
import { installWatches } from "./watches.js"

function observe(driver: Driver, stage: number): void {
    setDriverAtWork(stage === BEGUN)
    reportStage(emit, driver, stage)
}

/** ../script.ts calls these, with the modules in place. */
global._midpointRun = {
    before(): void {
        if (Modules.getCached().indexOf(LIBRARY) < 0) return
        const library = require(LIBRARY)
        library._observeDisplay = observe
        watchInks((library.ST7735 as { prototype: never }).prototype)
    },
    /** A board runs the handlers of E.on("init") and then onInit(), once the program has loaded. */
    after(): void {
        E.on("init", () => {
            if (typeof global.onInit === "function") global.onInit()
        })
        E.emit("init")
        later(reportMemory, 0)
    },
}

installPins()
installWatches()
installBuses()
process.on("uncaughtException", error => emit(failure(error)))
installMemory()
