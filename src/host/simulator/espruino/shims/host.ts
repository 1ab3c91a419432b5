const start = getTime()
// Taken now, because a program may have variables of these names.
const say = print
export const later = setTimeout
let isBusy = false

/** Milliseconds from the program's start. */
export function now(): number {
    return (getTime() - start) * 1000
}

/** Prints an event, which ../run.ts reads. */
export function emit(event: Record<string, unknown>): void {
    event.time = now()
    event.isBusy = isBusy
    say(RUN.mark + JSON.stringify(event))
}

/** Emits a transfer, and later the news that the program has returned to the interpreter. */
export function emitTransfer(event: Record<string, unknown>, onReturn: () => void): void {
    emit(event)
    if (isBusy) return
    isBusy = true
    later(() => {
        emit({ type: "yielded" })
        isBusy = false
        onReturn()
    }, 0)
}
