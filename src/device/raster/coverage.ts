// Anti-aliased edges: three true rings, each a third of a pixel within the last and in a stronger colour.
//
// A pixel has coverage level 1, 2 or 3 within 5/6, 3/6 or 1/6 of a pixel of the radii. Its distance
// squared is whole and (r ± k/6)² never is, so each limit is that square, rounded up:
// r² ± kr/3 + k²/36, up to the next whole number.

import type { Ring } from "./ring.js"

/** 2^17/3, rounded up. */
const THIRD = 43691

/** Rounded down. It is exact for 0..32769, and within 32 bits. */
function third(value: number): number {
    return (value * THIRD) >> 17
}

/** Makes a ring the pixels that have at least this coverage level. */
export function setCoverageLevel(ring: Ring, level: number): void {
    const { inner, outer } = ring
    // Beside r² and the last 1, that is r for coverage level 2, a third of r for coverage level 3, and 2r less
    // that third for coverage level 1.
    let outwards = outer
    let inwards = inner
    if (level !== 2) {
        outwards = third(outer)
        inwards = third(inner + 2)
    }
    if (level === 1) {
        outwards = 2 * outer - outwards
        inwards = 2 * inner - inwards
    }
    ring.midpoint = 0
    ring.outerLimit = outer * outer + outwards + 1
    ring.innerLimit = inner ? inner * inner - inwards + 1 : 0
}
