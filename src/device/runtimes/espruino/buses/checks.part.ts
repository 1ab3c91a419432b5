import { checkClock, claimPin, unknownOption } from "../../../checks/options.js"

type Settings = Record<string, unknown>

/** A number serves as a pin too. */
function nameOf(pin: unknown): string {
    return `${pin}` < "A" ? `D${pin}` : `${pin}`
}

function warn(complaint: string | undefined): void {
    if (complaint) console.log(`Warning: ${complaint}`)
}

/**
 * Throws for pins that would leave the panel dark, and only warns of other mistakes. A display can
 * do without the last of its `roles`, so the copy that this gives lacks that pin if it cannot work.
 */
function usableOptions<Options extends Settings>(
    given: Options,
    known: string,
    settings: Settings,
    roles: string[],
): Options {
    // One object may serve both `setup` and the bus, so options that repeat its settings pass.
    const own: Settings = {}
    for (const name of Object.keys(given)) if (given[name] !== settings[name]) own[name] = 1
    warn(unknownOption(own, known))
    const onI2C: Record<string, string> = {}
    for (const port of ["I2C1", "I2C2"]) {
        const wires: Settings = ((global[port] || {}) as I2C)._options || {}
        for (const role of ["sda", "scl"]) onI2C[nameOf(wires[role])] = `${port}'s ${role}`
    }
    const options: Settings = Object.assign({}, given)
    const claimed: Record<string, string> = {}
    for (const role of ["sck", "mosi"].concat(roles)) {
        const pin = roles.indexOf(role) < 0 ? settings[role] : given[role]
        if (pin === null) delete options[role]
        const name = nameOf(pin)
        // An object with `write`, such as a port expander's pin, has no name to check.
        if (pin === undefined || pin === null || name.charAt(0) === "[") continue
        const fault =
            global[name] === undefined
                ? `${role} is ${name}, which this board lacks`
                : claimPin(claimed, name, role)
        const complaint = fault || claimPin(onI2C, name, role)
        if (complaint && role === roles[roles.length - 1]) {
            warn(`${role} is left out: ${complaint}`)
            delete options[role]
        } else if (fault) throw new Error(fault)
        else warn(complaint)
    }
    return options as Options
}

export default { usableOptions, checkClock }
