import { type Input, type InputChange, inputsNamed } from "./input.js"

/** Gives a running program's inputs their values, as its clock passes each change. */
export class Timeline {
    private readonly coming: Required<InputChange>[] = []
    /** The latest value under each name, oldest first, for inputs that appear later. */
    private readonly given = new Map<string, number>()
    private readonly inputs = new Map<string, Input>()
    private readonly listeners = new Map<string, () => void>()

    /** `report` gets each input when it appears and when its value changes. */
    constructor(private readonly report: (input: Input) => void) {}

    /** The time of the next change. */
    get next(): number {
        return this.coming[0]?.time ?? Number.POSITIVE_INFINITY
    }

    schedule(changes: InputChange[]): void {
        for (const { name, value, time = 0 } of changes) this.coming.push({ name, value, time })
        this.coming.sort((a, b) => a.time - b.time)
    }

    /** Keeps `input.value` up to date from now on, and calls `changed` after each later change. */
    add(input: Input, changed?: () => void): void {
        this.inputs.set(input.name, input)
        if (changed) this.listeners.set(input.name, changed)
        for (const [name, value] of this.given) if (this.find(name) === input) input.value = value
        this.report({ ...input })
    }

    advanceTo(time: number): void {
        while (this.next <= time) {
            const [{ name, value }] = this.coming.splice(0, 1)
            this.given.delete(name)
            this.given.set(name, value)
            const input = this.find(name)
            if (!input || input.value === value) continue
            input.value = value
            this.report({ ...input })
            this.listeners.get(input.name)?.()
        }
    }

    private find(name: string): Input | undefined {
        return inputsNamed([...this.inputs.values()], name)[0]
    }
}
