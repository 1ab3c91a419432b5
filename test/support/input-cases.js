// Arguments as source text, so that each runtime makes its own values of them.

/** The side of the 1-bit image that these are drawn on. */
export const SIDE = 24

/** Espruino's Math.pow and long literals are not exact. */
const timesTwoTo = power => " * 1073741824".repeat(power / 30)

/** Shape, what is given, and what that means; nothing if no pixel is drawn. */
export const ACCEPTED = [
    ["drawCircle", "10.5, 9.49, 4.5", [11, 9, 5]],
    ["drawCircle", "-2.5, -0.5, 8", [-2, 0, 8]],
    ["drawCircle", "5, 5, -0.5", [5, 5, 0]],
    ["drawCircle", "5, 5, 0.5 - 1 / 134217728 / 134217728", [5, 5, 0]],
    ["drawCircle", "32767, 12, 32760", [32767, 12, 32760]],
    ["drawCircle", "12, -32767, 32767.4", [12, -32767, 32767]],
    ["drawCircle", "12, 12, 5, 0.5", [12, 12, 5]],
    ["fillCircle", "-2.5, 3.5, 6.5", [-2, 4, 7]],
    ["fillEllipse", "0.5, 1.5, 10.5, 7.4", [1, 2, 11, 7]],
    ["drawEllipse", "-2000, 3, 4096, 4096", [-2000, 3, 4096, 4096]],
    ["drawArc", "12, 12, 10, -45.5, 89.5", [12, 12, 10, -45, 90]],
    ["drawArc", "12, 12, 10, 3600000000045, 3600000000135", [12, 12, 10, 45, 135]],
    ["drawArc", "12, 12, 10, -3600000000045, -3599999999910", [12, 12, 10, 315, 450]],
    [
        "drawArc",
        `12, 12, 10, 3${timesTwoTo(990)}, -7${timesTwoTo(510)}`,
        [12, 12, 10, 3 * 2 ** 990, -7 * 2 ** 510],
    ],
    ["drawArc", "12, 12, 10, 90, 0", [12, 12, 10, 90, 360]],
    ["fillArc", "12, 12, 0, 10, 10, 9000", [12, 12, 0, 10, 0, 360]],
    ["drawCircle", "12, 12, -1"],
    ["fillCircle", "12, 12, -3"],
    ["fillRing", "12, 12, 6, 5"],
    ["fillRing", "12, 12, -1, 5"],
    ["drawArc", "12, 12, 10, 30, 30"],
    ["fillArc", "12, 12, 0, 10, 400, 40"],
    ["drawEllipse", "2, 2, 0, 9"],
    ["fillEllipse", "2, 2, 9, -4"],
    ["drawRoundRect", "2, 2, -9, 9, 2"],
    ["fillRoundRect", "2, 2, 9, 0, 2"],
    ["fillRoundArc", "12, 12, 4, 9, 30, 30"],
    ["fillRoundArc", "12, 12, 9, 4, 0, 90"],
    ["fillRect", "2, 2, -9, 9"],
    ["drawLabel", '"", 12, 12'],
]

const range = name => new RegExp(`^${name} must be a number from -32767 to 32767, not `)

/** Shape, what is given, and the error. */
export const REFUSED = [
    ["drawCircle", "NaN, 5, 5", range("cx")],
    ["drawCircle", "5, Infinity, 5", range("cy")],
    ["drawCircle", "5, 5", range("r")],
    ["drawCircle", '"5", 5, 5', /^cx .* not the text "5"/],
    ["drawCircle", "5, null, 5", range("cy")],
    ["drawCircle", "5, 5, true", range("r")],
    ["drawCircle", "5, 5, [5]", range("r")],
    ["drawCircle", "32768, 5, 5", range("cx")],
    ["drawCircle", "5, -32768, 5", range("cy")],
    ["drawCircle", "5, 5, 32767.5", range("r")],
    ["drawCircle", "4294967301, 5, 5", range("cx")],
    ["drawCircle", "5, 5, 5, 2", /^color must be a number from 0 to 1, not 2/],
    ["drawCircle", "5, 5, 5, null", /^color /],
    ["drawCircle", "5, 5, -1, -1", /^color /],
    ["fillCircle", "5, 5, -40000", range("r")],
    ["fillRing", "5, 5, NaN, 5", range("inner")],
    ["fillRing", "5, 5, 2", range("outer")],
    ["drawArc", "5, 5, 5, NaN, 90", /^start must be a finite number/],
    ["drawArc", "5, 5, 5, 0", /^end must be a finite number/],
    ["fillArc", "5, 5, 0, 5, 0, -Infinity", /^end /],
    ["fillArc", "5, 5, 0, 5, 0, 90, 16", /^color /],
    ["drawEllipse", "0, 0, 4097, 9", /^w must be a number from -32767 to 4096, not 4097/],
    ["fillEllipse", "0, 0, 9, 4097", /^h .* 4096/],
    ["drawRoundRect", "0, 0, 9, 9", range("r")],
    ["fillRoundRect", "0, 40000, 9, 9, 2", range("y")],
    ["fillCircle", "5, 5, 5, 0xf800", /^color must be .* not 63488.* palette/],
    ["fillRoundArc", "5, 5, 2, 5, 0", /^end /],
    ["fillRect", "0, 0, 9, NaN", range("h")],
    ["drawLine", "0, 0, 32768, 9", range("x2")],
    ["drawRadial", "5, 5, 2, 9", /^angle must be a finite number/],
    ["drawRadial", "5, 5, null, 9, 0", range("inner")],
    ["fillTriangle", "0, 0, 9, 9, 0", range("y3")],
    ["fillTriangle", "0, 0, 9, 9, 0, 9, 2", /^color /],
    ["drawLabel", "null, 5, 5", /^text must be a string or a number, not null/],
    ["drawLabel", '"a", 5, 5, 1, 0', /^size must be a number from 1 to 255, not 0/],
]

/** Driver, options, and the error. */
export const BAD_OPTIONS = [
    ["SSD1306", { panel: "128x128" }, /unknown panel 128x128; use: 128x64 128x32/],
    ["ST7735", { panel: "constructor" }, /unknown panel/],
    ["ST7735", { rotation: 45 }, /rotation must be the number 0, 90, 180 or 270, not 45/],
    ["ST7735", { offsetx: 2 }, /unknown option offsetx/],
    ["ST7735", { offsetX: 5 }, /offsetX must be a number from 0 to 4/],
    ["ST7735", { width: 81 }, /width must be a multiple of 2/],
    ["SSD1306", { height: 20 }, /height must be a multiple of 8/],
    ["SSD1306", { comPins: 3 }, /comPins must be/],
]
