// Installs and builds whatever is missing or stale, so that each npm script works on a fresh clone.

import { execFileSync, execSync } from "node:child_process"
import { readdirSync, statSync } from "node:fs"
import { join } from "node:path"

const changed = path => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

if (changed("node_modules/.package-lock.json") < changed("package-lock.json")) {
    execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" })
}

const built = changed("dist/espruino/midpoint-display.js")
const sources = ["src", "scripts"].flatMap(folder =>
    readdirSync(folder, { recursive: true }).map(name => join(folder, name)),
)
if (sources.some(path => changed(path) > built)) {
    execFileSync(process.execPath, ["scripts/compile.js"], { stdio: "inherit" })
}
