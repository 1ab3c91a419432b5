import { later, now } from "./host.js"

/** In order of time. */
const agenda: { time: number; action: () => void }[] = []

function performNext(): void {
    agenda.shift()?.action()
}

/**
 * Performs an action at a time of the program's clock. Each timer takes the earliest action and not
 * its own, so the order is the same however late a busy host runs them.
 */
export function at(time: number, action: () => void): void {
    let index = agenda.length
    while (index > 0 && agenda[index - 1].time > time) index--
    agenda.splice(index, 0, { time, action })
    later(performNext, time - now())
}
