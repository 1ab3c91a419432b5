// What a type checker's message leaves out.

import { readdirSync, readFileSync } from "node:fs"
import { basename, join } from "node:path"
import { PACKAGE_ROOT } from "../host/package-root.js"

/** What to call in place of a method of Adafruit GFX that no driver here has. */
const IN_PLACE_OF = new Map(
    Object.entries({
        begin: "await init()",
        initR: "await init()",
        display: "await show()",
        clearDisplay: "clear()",
        fillScreen: "clear(color)",
        drawPixel: "fillRect(x, y, 1, 1, color)",
        drawRect: "drawRoundRect(x, y, w, h, 0, color)",
        drawFastHLine: "fillRect(x, y, w, 1, color)",
        drawFastVLine: "fillRect(x, y, 1, h, color)",
        invertDisplay: "await invert(on)",
        color565: "palette.setAt(index, 0xRRGGBB), and the index as the colour",
        print: "drawLabel(text, cx, cy, color, size)",
        println: "drawLabel(text, cx, cy, color, size)",
        setCursor: "drawLabel(text, cx, cy, color, size)",
        setTextColor: "drawLabel(text, cx, cy, color, size)",
        setTextSize: "drawLabel(text, cx, cy, color, size)",
    }),
)

const PANEL_TYPE = /type \w+Panel =((?:[\s|]*"[\w-]+")+)/

/** The values that a driver's `panel` option takes, as its type lists them; none if the name is no driver's. */
function panelsOf(driver = ""): string[] {
    const folder = join(PACKAGE_ROOT, "src/controllers")
    const file = readdirSync(folder, { recursive: true, encoding: "utf8" }).find(
        name => basename(name) === `${driver.toLowerCase()}.ts`,
    )
    if (!file) return []
    const union = PANEL_TYPE.exec(readFileSync(join(folder, file), "utf8"))?.[1] ?? ""
    return union.match(/[\w-]+/g) ?? []
}

/** Adds the cure to a message about a wrong panel name, or about a call from Adafruit GFX. */
export function withHint(message: string): string {
    const panels = panelsOf(/is not assignable to type '(\w+)Panel\b/.exec(message)?.[1])
    if (panels.length > 0) return `${message}\n  panel is one of: ${panels.join(", ")}`
    const [, method, type] =
        /Property '(\w+)' does not exist on type '(?:Display<)?(\w+)/.exec(message) ?? []
    const call = IN_PLACE_OF.get(method)
    if (call && panelsOf(type).length > 0) return `${message}\n  for ${method}(), use ${call}`
    return message
}
