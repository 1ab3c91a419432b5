// DeviceScript's firmware polls buttons and encoders in its main loop, which does not run while the
// program draws. What happens between two polls is lost, on a board as here, so the user is told.

import type { WiredPico } from "../wired-pico.js"

/** How a kind of part loses what a person does. */
export interface Loss {
    /** The words for one thing that can be missed, and for several. */
    words: [string, string]
    /** How many are missed if a part goes from one position to another with no poll between. */
    count(from: number, to: number): number
}

/** For a contact, whose position is the number of times that its level has changed. */
export function contactLoss(words: Loss["words"]): Loss {
    return { words, count: (from, to) => (to - from) >> 1 }
}

/** For an encoder, whose position counts steps of its two contacts. They repeat every four steps. */
export function encoderLoss(stepsPerDetent: number): Loss {
    return {
        words: ["detent", "detents"],
        count(from, to) {
            // When both contacts have changed, the firmware guesses the direction from their levels.
            const counted = [0, 1, from & 1 ? -2 : 2, -1][(to - from) & 3]
            return Math.abs(to - from - counted) / stepsPerDetent
        },
    }
}

/** Compares what one part does with what the firmware sees of it, and keeps a warning up to date. */
export class MissedInputs {
    private position = 0
    private polledPosition = 0
    private missed = 0
    private longestMs = 0

    /** `gpio` is a pin of the part, and `name` its input's. */
    constructor(
        private readonly board: WiredPico,
        private readonly gpio: number,
        private readonly name: string,
        private readonly loss: Loss,
    ) {
        board.pins.onPoll(gpio, () => {
            this.missed += this.warnOfLoss()
            this.polledPosition = this.position
        })
    }

    moveBy(steps: number): void {
        this.position += steps
        // Already now, because the next poll may never come.
        this.warnOfLoss()
    }

    /** Gives the number that were missed since the last poll. */
    private warnOfLoss(): number {
        const { board, loss, name } = this
        const polledAt = board.pins.polledAt[this.gpio]
        const lost = loss.count(this.polledPosition, this.position)
        if (lost === 0 || polledAt === undefined) return 0
        this.longestMs = Math.max(this.longestMs, board.pico.ms - polledAt)
        const total = this.missed + lost
        const what = `${total} ${loss.words[total === 1 ? 0 : 1]} of ${name}`
        const message = `the firmware missed ${what}, which went unpolled for up to ${Math.round(this.longestMs)} ms; it polls only while the program sleeps, so await display.yield() during long drawing`
        board.emit({ type: "warning", code: "input-missed", message, subject: name })
        return lost
    }
}
