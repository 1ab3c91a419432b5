// What to call in place of names that people know from elsewhere. hints.ts shows these.

/** Each key is one or more names, separated by spaces, which share a substitute. */
function table(rows: Record<string, string>): Map<string, string> {
    return new Map(
        Object.entries(rows).flatMap(([names, substitute]) =>
            names.split(" ").map(name => [name, substitute] as const),
        ),
    )
}

/** The methods of Adafruit GFX, TFT_eSPI and u8g2 that no driver here has. */
export const OTHER_LIBRARIES = table({
    "begin initR": "await init()",
    "display sendBuffer pushSprite nextPage": "await show()",
    "clearDisplay clearBuffer firstPage": "clear()",
    "fillScreen fillSprite": "clear(color)",
    invertDisplay: "await invert(on)",
    color565: "display.color(0xRRGGBB) as each call's colour",
    setDrawColor: "0 or 1 as each call's colour",

    drawPixel: "fillRect(x, y, 1, 1, color)",
    "drawFastHLine drawHLine": "fillRect(x, y, w, 1, color)",
    "drawFastVLine drawVLine": "fillRect(x, y, 1, h, color)",
    drawBox: "fillRect(x, y, w, h, color)",
    "drawRect drawFrame": "drawRoundRect(x, y, w, h, 0, color)",
    drawRFrame: "drawRoundRect(x, y, w, h, r, color)",
    drawRBox: "fillRoundRect(x, y, w, h, r, color)",
    drawDisc: "fillCircle(cx, cy, r, color)",
    drawSmoothCircle: "drawCircle(cx, cy, r, display.ink(0xRRGGBB))",
    "fillSmoothCircle drawSpot": "fillCircle(cx, cy, r, display.ink(0xRRGGBB))",
    drawSmoothArc:
        "fillArc(cx, cy, inner, outer, start + 90, end + 90, display.ink(0xRRGGBB)), or fillRoundArc for round ends",
    drawTriangle:
        "three drawLine calls for an outline, or fillTriangle(x1, y1, x2, y2, x3, y3, color)",
    "drawWideLine drawWedgeLine":
        "two fillTriangle calls, with fillCircle at each end; drawLine(x1, y1, x2, y2, color) is one pixel wide",

    "print println printf setCursor setTextColor drawChar drawString":
        "drawText(text, x, y, color)",
    "drawStr drawUTF8": 'drawText(text, x, y, color, { baseline: "alphabetic" })',
    setTextSize: "drawText(text, x, y, color, { size })",
    "setTextDatum drawCentreString drawRightString":
        "drawText(text, x, y, color, { align, baseline })",
    "setFont setFreeFont setTextFont loadFont":
        'drawText(text, x, y, color, { font }), with a font from "npx midpoint font"',
    "drawNumber drawFloat": "drawText(formatNumber(value, decimals), x, y, color)",
    "getTextBounds textWidth fontHeight getStrWidth getUTF8Width":
        "the function textSize(text, options)",
    "drawBitmap drawXBitmap drawXBM drawXBMP pushImage":
        'drawIcon(icon, x, y, color), with an icon from "npx midpoint icon"',
})

/** The members of JavaScript's built-ins that DeviceScript lacks. */
export const LACKING_MEMBERS = table({
    "Math.sin Math.cos Math.tan":
        "pointOnCircle(cx, cy, r, degrees) for a point, or fillNeedle or fillRadial for a hand or a tick",
    "Math.asin Math.acos Math.atan Math.atan2":
        "dialAngle(value, min, max, start, end) for a value's angle, and pointOnCircle for its point",
    "Math.hypot": "Math.sqrt(x * x + y * y)",
    "Math.trunc": "x | 0",
    "Number.toFixed Number.toPrecision Number.toLocaleString": "formatNumber(value, decimals)",
    "Number.toString": '"" + value, or formatNumber(value, decimals)',
    "String.padStart String.padEnd":
        '("0" + n).slice(-2) for a leading zero, or drawText\'s align to line text up',
    "String.substring String.substr": "slice(start, end)",
    "String.replace String.replaceAll": "split(old).join(replacement)",
    "String.repeat Array.reverse Array.flat Array.from": "a loop",
    "String.at": "charAt(index)",
    "String.concat": "+",
    "Array.concat": "slice() and pushRange(other)",
    "Array.splice": "insert(index, count), where a negative count removes",
    "Promise.all": "one await after another",
    "Object.entries": "Object.keys",
})

export const LACKING_GLOBALS = table({
    "Map Set": "an object or an array",
    Date: "ds.millis() for the time since the start",
    Number: "parseFloat(text) to read a number, isNaN(x) to test one, or formatNumber(value, decimals) to write one",
    isFinite: "Math.abs(x) < Infinity",
    "Uint8Array ArrayBuffer": "Buffer.alloc(bytes)",
})

/** What the compiler says of syntax that it lacks, in words that do not name the cause. */
export const LACKING_SYNTAX: [message: RegExp, hint: string][] = [
    [
        /unknown name: ([\w$]+)/,
        "DeviceScript cannot use an imported name as a shorthand property; for { $1 }, write { $1: $1 }",
    ],
    [
        /(variable not assigned yet|only simple identifiers supported$)/m,
        "if this destructures a loop's variable or an array parameter, give that a name, and destructure it in the body",
    ],
]
