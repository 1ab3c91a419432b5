// Faces for benchmarks and tests, made from descriptions as `midpoint gauge` makes them.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { makeGauge } from "../dist/host/gauges/make.js"

/** A face's source: to put in a DeviceScript program, or with the ending "js" an Espruino module. */
export async function faceSource(name, description, ending = "ts") {
    const folder = mkdtempSync(join(tmpdir(), "midpoint-face-"))
    const [file, out] = [join(folder, "face.gauge.json"), join(folder, `${name}.${ending}`)]
    try {
        writeFileSync(file, JSON.stringify(description))
        await makeGauge(file, { out, isQuiet: true })
        const source = readFileSync(out, "utf8")
        return ending === "js" ? source : source.replace(/.*^export /ms, "")
    } finally {
        rmSync(folder, { recursive: true })
    }
}
