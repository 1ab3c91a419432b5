import { type Bytes, hex } from "./hex.js"

/** 2^23 sin(0..90 degrees), in three bytes each. */
let sines: Bytes | undefined

/**
 * The sine of 0..449 degrees times 2^bits, for up to 23 bits, rounded towards zero. That of 30 is a
 * little low too, so that no product with it is a tie, and a dial comes out symmetric.
 */
export function sine(degrees: number, bits: number): number {
    if (!sines) {
        sines = hex`
            000000 023be1 047796 06b2f1 08edc7 0b27eb 0d6130 0f996a 11d06c 14060b
            163a1a 186c6d 1a9cd9 1ccb32 1ef74b 2120fb 234815 256c6f 278dde 29ac37
            2bc750 2ddf00 2ff31b 32037a 340ff2 36185a 381c8b 3a1c5c 3c17a4 3e0e3d
            3fffff 41ecc4 43d464 45b6bb 4793a2 496af3 4b3c8c 4d0846 4ecdfe 508d92
            5246dd 53f9be 55a612 574bb8 58ea90 5a8279 5c1353 5d9cff 5f1f5e 609a52
            620dbe 637984 64dd89 6639b0 678dde 68d9f9 6a1de7 6b598e 6c8cd7 6db7a8
            6ed9eb 6ff389 71046d 720c80 730bae 7401e4 74ef0e 75d31a 76adf5 777f90
            7847d9 7906c0 79bc38 7a6831 7b0a9f 7ba375 7c32a6 7cb828 7d33f0 7da5f5
            7e0e2e 7e6c92 7ec11a 7f0bc0 7f4c7e 7f834e 7fb02d 7fd317 7fec09 7ffb02
            800000`
    }
    let sign = 1
    if (degrees >= 360) degrees -= 360
    else if (degrees >= 180) {
        degrees -= 180
        sign = -1
    }
    const at = 3 * (degrees > 90 ? 180 - degrees : degrees)
    return sign * (((sines[at] << 16) | (sines[at + 1] << 8) | sines[at + 2]) >> (23 - bits))
}
