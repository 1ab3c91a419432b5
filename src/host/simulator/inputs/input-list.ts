import { SimulatorError } from "../../errors.js"
import type { ProgramEvent } from "../run/events.js"
import { type Input, type InputChange, inputsNamed, pinName } from "./input.js"

/** Learns a program's inputs as it runs, and holds the changes that the user asked for to them. */
export class InputList {
    private readonly present = new Map<string, Input>()
    /** Also the pins that were inputs once, and are now driven. */
    private readonly known = new Map<string, Input>()

    constructor(
        private readonly changes: InputChange[],
        private readonly onChange: (inputs: Input[]) => void,
    ) {}

    handle(event: ProgramEvent): void {
        if (event.type === "input") this.add(event.input)
        else if (event.type !== "pin" || !this.present.delete(pinName(event.gpio))) return
        this.onChange([...this.present.values()])
    }

    /** Only at the end, because a program may make an input at any time. */
    checkAllFound(): void {
        const problem = findUnknownInput(this.changes, [...this.known.values()])
        if (problem) throw new SimulatorError(problem)
    }

    private add(input: Input): void {
        const isNew = !this.known.has(input.name)
        this.present.set(input.name, input)
        this.known.set(input.name, input)
        if (isNew) for (const change of this.changes) this.check(change)
    }

    private check({ name, value }: InputChange): void {
        const found = inputsNamed([...this.known.values()], name)
        if (found.length > 1) {
            const names = found.map(input => input.name).join(", ")
            throw new SimulatorError(`several inputs are a ${name}; name one of: ${names}`)
        }
        const [low, high] = found[0]?.limits ?? [value, value]
        if (value < low || value > high)
            throw new SimulatorError(`the input ${name} takes ${low} to ${high}, not ${value}`)
    }
}

/** Says which change names no input, if one does, and lists those that there are. */
export function findUnknownInput(changes: InputChange[], inputs: Input[]): string | undefined {
    const unknown = changes.find(({ name }) => inputsNamed(inputs, name).length === 0)
    if (!unknown) return undefined
    const names = inputs.map(input => {
        const alias = usableAlias(input, inputs)
        return alias ? `${input.name} (or ${alias})` : input.name
    })
    const list = names.length > 0 ? `its inputs are: ${names.join(", ")}` : "it has none"
    return `the program has no input "${unknown.name}"; ${list}`
}

/** The input's alias, if that means this input alone. */
export function usableAlias(input: Input, inputs: Input[]): string | undefined {
    if (!input.alias || input.alias === input.name) return undefined
    const found = inputsNamed(inputs, input.alias)
    return found.length === 1 && found[0] === input ? input.alias : undefined
}
