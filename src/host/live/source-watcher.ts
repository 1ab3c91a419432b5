import { existsSync, type Stats, statSync, unwatchFile, watchFile } from "node:fs"
import { resolve } from "node:path"

/** Polling, because editors that save by renaming defeat change events. */
const POLLING = { interval: 100 }

/** Calls `onChange` when a file that a run depends on is saved, created or deleted. */
export class SourceWatcher {
    private readonly paths = new Set<string>()

    constructor(private readonly onChange: () => void) {}

    /** The files need not exist. `readAt` is a time before they were read, as from `Date.now()`. */
    add(files: string[], readAt: number): void {
        const added = files.map(file => resolve(file)).filter(path => !this.paths.has(path))
        for (const path of added) {
            this.paths.add(path)
            watchFile(path, POLLING, this.notice)
        }
        // A compilation takes long enough for a save to come between its reading and this call.
        if (added.some(path => existsSync(path) && statSync(path).ctimeMs > readAt)) this.onChange()
    }

    stop(): void {
        for (const path of this.paths) unwatchFile(path, this.notice)
    }

    /** Node also reports a file that is missing from the start, with all of its times 0. */
    private readonly notice = (now: Stats, before: Stats): void => {
        if (now.ctimeMs > 0 || before.ctimeMs > 0) this.onChange()
    }
}
