/** Runs tasks one after another. */
export class Turns {
    /** Set while tasks run or wait, and settles when the last of them ends. It never rejects. */
    busy: Promise<void> | undefined

    take<T>(task: () => T | PromiseLike<T>): Promise<T> {
        const result = Promise.resolve(this.busy).then(() => task())
        const release = (): void => {
            if (this.busy === turn) this.busy = undefined
        }
        const turn = result.then(release, release)
        this.busy = turn
        return result
    }
}
