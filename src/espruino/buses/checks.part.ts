import { checkClock, checkDistinct, checkNames } from "../../input/options.js"

type Settings = Record<string, unknown>

/** Adds the names of the pins that these roles have. */
function addPins(names: Record<string, string>, from: Settings, roles: string[], of: string): void {
    for (const role of roles) {
        const pin = from[role]
        if (pin === undefined || pin === null) continue
        // A number serves as a pin too.
        const name = `${pin}` < "A" ? `D${pin}` : `${pin}`
        if (global[name] === undefined)
            throw new Error(`${role} is ${name}, which this board lacks`)
        names[of + role] = name
    }
}

/**
 * Throws for an unknown option, and for pins that cannot work. One object may serve both `setup`
 * and the bus, so options that repeat the port's `settings` pass.
 */
function checkOptions(options: Settings, known: string, settings: Settings): void {
    const own: Settings = {}
    for (const name of Object.keys(options)) if (options[name] !== settings[name]) own[name] = 1
    checkNames(own, known)
    for (const port of ["I2C1", "I2C2"]) {
        const names: Record<string, string> = {}
        addPins(names, options, ["dc", "cs", "reset", "backlight"], "")
        addPins(names, settings, ["sck", "mosi"], "")
        addPins(names, ((global[port] || {}) as I2C)._options || {}, ["sda", "scl"], `${port}'s `)
        checkDistinct(names, "")
    }
}

export default { checkOptions, checkClock }
