// The rays that end an arc. An angle always gives the same ray, whichever end of an arc it is and
// however the arc is painted, so adjoining arcs tile.

import { type Bytes, hex } from "./hex.js"

/** A line from the centre. The first column right of it is (row * slope + bias) >> bits. */
export interface Ray {
    slope: number
    bias: number
    bits: number
    /** Of its angle to the centre row, in 256ths. The true values are at most 1 more. */
    sine: number
    cosine: number
}

const OFF_SCREEN = 1 << 30

/** For 1..90 degrees: 4096 times the cotangent in three bytes, the sine, and the cosine. */
let table: Bytes | undefined

/** The ray at 0..180 degrees into a half turn. A pixel exactly on it counts as past it. */
export function rayAt(degrees: number, cx: number, direction: number): Ray {
    let sign = direction
    if (degrees > 90) {
        degrees = 180 - degrees
        sign = -sign
    }
    if (degrees === 0) return { slope: 0, bias: sign * OFF_SCREEN, bits: 0, sine: 0, cosine: 255 }
    if (!table) {
        table = hex`
            0394a404ff 01ca2c08ff 01314c0dff 00e4d011ff 00b6e016ff 0098381afe
            00824c1ffe 0071d923fd 00650528fc 005abe2cfc 00525030fb 004b4635fa
            00454e39f9 00402c3df8 003bb642f7 0037cc46f6 0034554af4 00313e4ff3
            002e7853f2 002bf657f0 0029ae5bee 00279a5fed 0025b264eb 0023f068e9
            0022506ce8 0020ce70e6 001f6774e4 001e1778e2 001cdd7cdf 001bb680dd
            001aa183db 00199b87d9 0018a38bd6 0017b98fd4 0016da92d1 00160696cf
            00153c9acc 00147b9dc9 0013c2a1c6 001311a4c4 001268a7c1 0011c5abbe
            001128aebb 001092b1b8 001000b5b5 000f73b8b1 000eecbbae 000e68beab
            000de9c1a7 000d6dc4a4 000cf5c6a1 000c80c99d 000c0fcc9a 000ba0cf96
            000b34d192 000acbd48f 000a64d68b 0009ffd987 00099ddb83 00093ddd80
            0008dedf7c 000882e278 000827e474 0007cee670 000776e86c 000720e968
            0006cbeb64 000677ed5f 000624ef5b 0005d3f057 000582f253 000533f34f
            0004e4f44a 000497f646 00044af742 0003fdf83d 0003b2f939 000367fa35
            00031cfb30 0002d2fc2c 000289fc28 000240fd23 0001f7fe1f 0001affe1a
            000166ff16 00011eff11 0000d7ff0d 00008fff08 000047ff04 000000ff00`
    }
    const at = 5 * degrees - 5
    const run = (table[at] << 16) | (table[at + 1] << 8) | table[at + 2]
    // Flat rays give up two bits, which they can spare, to keep row * slope within 32 bits.
    let bits = 12
    if (run > 32767) bits = 10
    return {
        slope: sign * (run >> (12 - bits)),
        bias: ((cx + 1) << bits) + (direction >> 1),
        bits,
        sine: table[at + 3],
        cosine: table[at + 4],
    }
}
