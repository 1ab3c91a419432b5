/** A seeded source of whole numbers in low..high. */
export function seeded(seed) {
    let state = seed
    const random = (low, high) => {
        state = (Math.imul(state, 1664525) + 1013904223) >>> 0
        return low + Math.floor((state / 2 ** 32) * (high - low + 1))
    }
    random.pick = list => list[random(0, list.length - 1)]
    return random
}

/** Arguments for a shape of any size up to `largest`, placed so that its border is often in sight. */
export function shapeArguments(name, random, { width, height }, largest = 32000) {
    const size = () =>
        random(0, Math.min(largest, random.pick([3, 12, 12, 40, 40, 130, 700, 32000])))
    const angle = () => (random(0, 3) === 0 ? 45 * random(-9, 17) : random(-400, 760))
    const [x, y] = [random(-4, width + 4), random(-4, height + 4)]
    const degrees = random(0, 3) === 0 ? 90 * random(0, 3) : random(0, 359)
    const reach = random.pick([0, 0.5, 1, 1, 1])
    const across = Math.cos((degrees * Math.PI) / 180) * reach
    const down = Math.sin((degrees * Math.PI) / 180) * reach

    if (/Ellipse/.test(name)) {
        const [w, h] = [size(), size()].map(side => Math.min(side, 4096))
        return [Math.round(x - ((1 + across) * w) / 2), Math.round(y - ((1 + down) * h) / 2), w, h]
    }
    if (/Rect/.test(name)) {
        const [w, h, r] = [size(), size(), size()]
        const inset = random(0, 1) * Math.round(0.29 * Math.min(r, w / 2, h / 2))
        return [x - random.pick([inset, w - inset]), y - random.pick([inset, h - inset]), w, h, r]
    }
    const outer = size()
    const inner = Math.max(0, random.pick([0, outer - random(-1, 30), random(0, outer)]))
    const seen = /fill(Ring|Arc|RoundArc)/.test(name) ? random.pick([inner, outer]) : outer
    const centre = [Math.round(x - across * seen), Math.round(y - down * seen)]
    // A ray that passes through the screen, or any other.
    const angles = [0, 1].map(() => random.pick([angle(), degrees + random(-3, 3)]))
    const radii = /fill(Ring|Arc|RoundArc)/.test(name) ? [inner, outer] : [outer]
    return [...centre, ...radii, ...(/Arc/.test(name) ? angles : [])]
}

/** The x and y of some points: mostly on or just off an image, and a few up to `furthest` away. */
export function pointsNear(count, random, { width, height }, furthest = 32000) {
    return Array.from({ length: count }, () => {
        const off = Math.min(furthest, random.pick([0, 0, 3, 3, 40, 32000]))
        return [random(-off, width - 1 + off), random(-off, height - 1 + off)]
    }).flat()
}

/** Arguments for a bar or a needle of any size, most often with an end or a side in sight. */
export function needleArguments(random, { width, height }) {
    const longest = random.pick([3, 20, 20, 120, 32000])
    const inner = random(-longest, longest)
    const outer = Math.min(32000, inner + random(-1, longest))
    const angle = random.pick([
        45 * random(-8, 16),
        random(-40000, 76000) / 100,
        90 + random(-9, 9) / 50,
    ])
    const across = random.pick([1, 2, random(1, 9), random(1, 9), random(1, 255)])
    const u = random.pick([inner, outer, random(inner, outer)])
    const v = random.pick([0, 0, across / 2, -across / 2])
    const [cos, sin] = [Math.cos, Math.sin].map(part => part((angle * Math.PI) / 180))
    const cx = Math.round(random(0, width) - u * cos + v * sin)
    const cy = Math.round(random(0, height) - u * sin - v * cos)
    return [cx, cy, inner, outer, angle, across]
}

/** Arguments for an arc that is too large for the cache, with a tip or a corner of it in sight. */
export function largeArcArguments(random, { width, height }) {
    const outer = random(121, random.pick([150, 700, 32000]))
    const inner = random.pick([0, random(0, 12), outer - random(0, 30), random(0, outer)])
    const seen = random.pick([45 * random(0, 7), random(0, 359), random(0, 359)])
    const other = random.pick([seen + random(-3, 3), random(0, 359)])
    const distance = random.pick([inner, inner, outer, outer, random(inner, outer)])
    const radians = (seen * Math.PI) / 180
    return [
        Math.round(random(0, width) - distance * Math.cos(radians)),
        Math.round(random(0, height) - distance * Math.sin(radians)),
        inner,
        outer,
        ...(random(0, 1) ? [seen, other] : [other, seen]),
    ]
}
