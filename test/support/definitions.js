// Each shape's pixels, straight from docs/shapes.md. Nothing here shares code with src/.

export function inDisc(dx, dy, r) {
    const a = Math.min(Math.abs(dx), Math.abs(dy))
    const b = Math.max(Math.abs(dx), Math.abs(dy))
    return r >= 0 && (b === 0 || a * a + b * b - b < r * r)
}

export function onCircle(dx, dy, r) {
    const a = Math.min(Math.abs(dx), Math.abs(dy))
    const b = Math.max(Math.abs(dx), Math.abs(dy))
    return a <= r && b === Math.round(Math.sqrt(r * r - a * a))
}

const edgeOf = inside => (x, y) =>
    inside(x, y) && !(inside(x - 1, y) && inside(x + 1, y) && inside(x, y - 1) && inside(x, y + 1))

const fillCircle = (cx, cy, r) => (x, y) => inDisc(x - cx, y - cy, r)

const drawCircle = (cx, cy, r) => (x, y) => onCircle(x - cx, y - cy, r)

const fillRing = (cx, cy, inner, outer) => (x, y) =>
    inner >= 0 &&
    inner <= outer &&
    inDisc(x - cx, y - cy, outer) &&
    (onCircle(x - cx, y - cy, inner) || !inDisc(x - cx, y - cy, inner))

const turn = degrees => ((degrees % 360) + 360) % 360
const TOLERANCE_DEGREES = 180 / Math.PI / 4096

/** True or false, or undefined for a pixel so near a ray that it may fall on either side. */
function withinAngles(dx, dy, start, end) {
    if (end - start >= 360) return true
    const sweep = turn(turn(end) - turn(start))
    if (sweep === 0 || (dx === 0 && dy === 0)) return sweep !== 0
    let direction = (Math.atan2(dy, dx) * 180) / Math.PI
    if (dx === 0 || dy === 0 || Math.abs(dx) === Math.abs(dy)) direction = Math.round(direction)
    const isNear = ray =>
        ray % 45 !== 0 && Math.abs(turn(direction - ray + 180) - 180) < TOLERANCE_DEGREES
    return isNear(turn(start)) || isNear(turn(end))
        ? undefined
        : turn(direction - turn(start)) < sweep
}

const fillArc = (cx, cy, inner, outer, start, end) => (x, y) =>
    fillRing(cx, cy, inner, outer)(x, y) && withinAngles(x - cx, y - cy, start, end)

const drawArc = (cx, cy, r, start, end) => (x, y) =>
    onCircle(x - cx, y - cy, r) && withinAngles(x - cx, y - cy, start, end)

const inBox = (x, y, left, top, w, h) => x >= left && x < left + w && y >= top && y < top + h

const fillEllipse = (left, top, w, h) => (x, y) => {
    const [A, B] = [w - 1, h - 1]
    const u = Math.abs(2 * (x - left) - A)
    const v = Math.abs(2 * (y - top) - B)
    const within = (p, q) => p * p * B * B + q * q * A * A <= A * A * B * B
    return (
        inBox(x, y, left, top, w, h) &&
        (within(Math.max(u - 1, 0), v) || within(u, Math.max(v - 1, 0)))
    )
}

const fillRoundRect = (left, top, w, h, radius) => (x, y) => {
    const r = Math.max(0, Math.min(radius, (Math.min(w, h) - 1) >> 1))
    const dx = Math.max(left + r - x, x - (left + w - 1 - r), 0)
    const dy = Math.max(top + r - y, y - (top + h - 1 - r), 0)
    return inBox(x, y, left, top, w, h) && inDisc(dx, dy, r)
}

/** For each shape, a function from its arguments to a test of one pixel. */
export const definitions = {
    drawCircle,
    fillCircle,
    fillRing,
    drawArc,
    fillArc,
    drawEllipse: (...box) => edgeOf(fillEllipse(...box)),
    fillEllipse,
    drawRoundRect: (...box) => edgeOf(fillRoundRect(...box)),
    fillRoundRect,
}

/** How far an end's centre may be from the true one in these tests. The docs allow 0.35. */
const END_TOLERANCE = 0.02

/** The distance to the nearer end of an arc. */
function distanceToEnd(dx, dy, inner, outer, ...angles) {
    const middle = (inner + outer) / 2
    const radians = angles.map(angle => (turn(angle) * Math.PI) / 180)
    return Math.min(
        ...radians.map(a => Math.hypot(dx - middle * Math.cos(a), dy - middle * Math.sin(a))),
    )
}

const agreed = values => (values.every(value => value === values[0]) ? values[0] : undefined)

/** What `value(isWithinAngles, distanceToEnd)` gives, if it is the same for all that they may be. */
const ofRoundArc = (cx, cy, inner, outer, start, end, value) => (x, y) => {
    if (end - start < 360 && turn(end) === turn(start)) return value(x, y, false, Infinity)
    // A pixel outside the ring is untouched in any case.
    if (!value(x, y, true, 0)) return value(x, y, true, 0)
    const within = withinAngles(x - cx, y - cy, start, end)
    if (within) return value(x, y, true, 0)
    const distance = distanceToEnd(x - cx, y - cy, inner, outer, start, end)
    return agreed(
        (within === undefined ? [true, false] : [within]).flatMap(side =>
            [-1, 1].map(sign => value(x, y, side, distance + sign * END_TOLERANCE)),
        ),
    )
}

export function fillRoundArc(cx, cy, inner, outer, start, end) {
    const inRing = fillRing(cx, cy, inner, outer)
    const value = (x, y, within, distance) =>
        inRing(x, y) && (within || distance < (outer - inner + 1) / 2)
    return ofRoundArc(cx, cy, inner, outer, start, end, value)
}

const levelOf = coverage => Math.max(0, Math.round(3 * Math.min(1, coverage)))

function coverage(dx, dy, inner, outer) {
    if (inner < 0 || inner > outer) return 0
    const distance = Math.hypot(dx, dy)
    return Math.min(outer + 1 - distance, inner === 0 ? 1 : distance - inner + 1)
}

const antiAliasedArc = (cx, cy, inner, outer, start, end) => (x, y) => {
    const level = levelOf(coverage(x - cx, y - cy, inner, outer))
    const within = level > 0 && withinAngles(x - cx, y - cy, start, end)
    return within === undefined ? undefined : within ? level : 0
}

/** For each shape that an ink makes anti-aliased, a function from its arguments to a pixel's coverage level. */
export const antiAliasedDefinitions = {
    drawCircle: (cx, cy, r) => antiAliasedArc(cx, cy, r, r, 0, 360),
    fillCircle: (cx, cy, r) => antiAliasedArc(cx, cy, 0, r, 0, 360),
    fillRing: (cx, cy, inner, outer) => antiAliasedArc(cx, cy, inner, outer, 0, 360),
    drawArc: (cx, cy, r, start, end) => antiAliasedArc(cx, cy, r, r, start, end),
    fillArc: antiAliasedArc,
    fillRoundArc(cx, cy, inner, outer, start, end) {
        const value = (x, y, within, distance) => {
            const ofEnd = within ? 1 : (outer - inner) / 2 + 1 - distance
            return levelOf(Math.min(coverage(x - cx, y - cy, inner, outer), ofEnd))
        }
        return ofRoundArc(cx, cy, inner, outer, start, end, value)
    },
}

/**
 * For `fillRadial` (`tip` = `width`) and `fillNeedle` (`tip` = 1): the least and the most coverage
 * that a pixel may have.
 */
function needleCoverage(cx, cy, inner, outer, angle, width, tip) {
    const radians = (turn(angle) * Math.PI) / 180
    const slack = 1 / 8 + Math.max(Math.abs(inner), Math.abs(outer)) / 2048
    return (x, y) => {
        if (inner > outer) return [0, 0]
        const u = (x - cx) * Math.cos(radians) + (y - cy) * Math.sin(radians)
        const v = (y - cy) * Math.cos(radians) - (x - cx) * Math.sin(radians)
        const at = along => {
            const part = along <= inner ? 0 : along >= outer ? 1 : (along - inner) / (outer - inner)
            const h = (width + part * (tip - width)) / 2
            return Math.min(h + 0.5 - Math.abs(v), u - inner + 1, outer + 1 - u)
        }
        // A needle of no length has both of its widths at that one place.
        const step = inner === outer ? 0.01 : 0
        return [at(u + step) - slack, at(u - step) + slack]
    }
}

/** For each of the two, a function from its arguments to a pixel's coverage level, and to whether it is painted. */
export const needleDefinitions = Object.fromEntries(
    ["fillRadial", "fillNeedle"].map(name => [
        name,
        (...values) => {
            const range = needleCoverage(...values, name === "fillNeedle" ? 1 : values[5])
            return {
                level: (x, y) => agreed(range(x, y).map(levelOf)),
                isPainted: (x, y) => agreed(range(x, y).map(coverage => coverage >= 0.5)),
                isTouched: (x, y) => agreed(range(x, y).map(coverage => levelOf(coverage) > 0)),
            }
        },
    ]),
)

export const fillRect = (left, top, w, h) => (x, y) => inBox(x, y, left, top, w, h)

/** The pixels whose centres are in or on a triangle. */
export const inTriangle = (x1, y1, x2, y2, x3, y3) => (x, y) => {
    const side = (ax, ay, bx, by) => Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax))
    const sides = [side(x1, y1, x2, y2), side(x2, y2, x3, y3), side(x3, y3, x1, y1)]
    const spans = (value, ...ends) => Math.min(...ends) <= value && value <= Math.max(...ends)
    return (
        !(sides.includes(1) && sides.includes(-1)) && spans(x, x1, x2, x3) && spans(y, y1, y2, y3)
    )
}

export const edgeOfDisc = (...circle) => edgeOf(fillCircle(...circle))

/** Throws at the first pixel where `actual` differs from `expected`, unless that is undefined. */
export function assertPixels({ width, height }, actual, expected, label = "the picture") {
    for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
            const wanted = expected(x, y)
            if (wanted !== undefined && actual(x, y) !== wanted) {
                throw new Error(`${label}: (${x}, ${y}) is ${actual(x, y)}, not ${wanted}`)
            }
        }
    }
}

/** Checks which of a simulated picture's pixels are lit. */
export function assertLit(picture, expected, label) {
    assertPixels(picture, (x, y) => picture.pixels[y * picture.width + x] !== 0, expected, label)
}
