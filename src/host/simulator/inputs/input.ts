/** From `time` on, an input has this value. */
export interface InputChange {
    /** "gpio15" for a pin, or a role's name, or its service's if no other role has that service. */
    name: string
    value: number
    /** Milliseconds of the program's own clock. The default is 0. */
    time?: number
}

/** A pin that a program reads, or one number of a sensor's reading. */
export interface Input {
    name: string
    /** The service's name, which serves too unless it is ambiguous. */
    alias?: string
    /** A button is 0 or 1 and springs back to rest; a switch stays. */
    kind: "button" | "switch" | "slider"
    /** Its value until something changes it. */
    resting: number
    value: number
    /** The values that it can have. */
    limits: [number, number]
    /** The values that a slider offers: lowest, highest and step. */
    slider?: [number, number, number]
    unit?: string
}

/** The inputs that a name may mean. An input's own name goes before any alias. */
export function inputsNamed(inputs: Input[], name: string): Input[] {
    const exact = inputs.filter(input => input.name === name)
    return exact.length > 0 ? exact : inputs.filter(input => input.alias === name)
}

export function pinName(gpio: number): string {
    return `gpio${gpio}`
}

/** A pin that nothing drives reads 1 with a pull-up, and otherwise 0. */
export function pinInput(gpio: number, isAnalog: boolean, isPulledUp: boolean): Input {
    const resting = Number(isPulledUp)
    const pin = { name: pinName(gpio), resting, value: resting }
    return isAnalog
        ? { ...pin, kind: "slider", limits: [0, 1], slider: [0, 1, 0.01] }
        : { ...pin, kind: "button", limits: [0, 1] }
}
