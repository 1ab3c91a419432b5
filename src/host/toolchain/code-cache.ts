import { createHash } from "node:crypto"
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { cachedDataVersionTag } from "node:v8"
import { Script } from "node:vm"
import { threadId } from "node:worker_threads"

/** A large script from an installed package, whose compiled code V8 keeps in node_modules/.cache. */
export class CachedScript extends Script {
    private readonly cacheFile: string
    private isSaved: boolean

    constructor(source: string, filename: string) {
        const modules = filename.slice(0, filename.lastIndexOf("node_modules"))
        // The tag covers V8's version and flags. Of the source, V8 itself checks only the length.
        const digest = createHash("sha1").update(source, "latin1").digest("hex").slice(0, 12)
        const name = `${cachedDataVersionTag()}-${digest}`
        const cacheFile = join(modules, "node_modules/.cache/midpoint-display", name)
        const cachedData = attempt(() => readFileSync(cacheFile))
        super(source, { filename, cachedData })
        this.cacheFile = cacheFile
        this.isSaved = this.cachedDataRejected === false
    }

    /** Stores the functions that have run so far, unless the cache already served. */
    save(): void {
        if (this.isSaved) return
        this.isSaved = true
        // Renamed into place, because V8 may crash on a half-written cache.
        const draft = `${this.cacheFile}.${process.pid}-${threadId}`
        attempt(() => {
            mkdirSync(dirname(draft), { recursive: true })
            writeFileSync(draft, this.createCachedData())
            renameSync(draft, this.cacheFile)
        })
        attempt(() => rmSync(draft, { force: true }))
    }
}

/** A cache that cannot be read or written only costs time. */
function attempt<T>(action: () => T): T | undefined {
    try {
        return action()
    } catch {
        return undefined
    }
}
