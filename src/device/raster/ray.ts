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

/** The column of a ray along the centre row, which crosses no other row. */
const OFF_SCREEN = 1 << 30

/** For 0..90 degrees: 4096 times the cotangent in three bytes, and 256 times the sine in one. */
let table: Bytes | undefined

/**
 * The ray at 0..180 degrees into the lower half (`down` 1) or the upper (-1). A pixel exactly on it
 * counts as past it.
 */
export function rayAt(degrees: number, cx: number, down: number): Ray {
    let sign = down
    if (degrees > 90) {
        degrees = 180 - degrees
        sign = -sign
    }
    if (degrees === 0) return { slope: 0, bias: sign * OFF_SCREEN, bits: 0, sine: 0, cosine: 255 }
    if (!table) {
        table = hex`
            00000000 0394a404 01ca2c08 01314c0d 00e4d011 00b6e016 0098381a
            00824c1f 0071d923 00650528 005abe2c 00525030 004b4635 00454e39
            00402c3d 003bb642 0037cc46 0034554a 00313e4f 002e7853 002bf657
            0029ae5b 00279a5f 0025b264 0023f068 0022506c 0020ce70 001f6774
            001e1778 001cdd7c 001bb680 001aa183 00199b87 0018a38b 0017b98f
            0016da92 00160696 00153c9a 00147b9d 0013c2a1 001311a4 001268a7
            0011c5ab 001128ae 001092b1 001000b5 000f73b8 000eecbb 000e68be
            000de9c1 000d6dc4 000cf5c6 000c80c9 000c0fcc 000ba0cf 000b34d1
            000acbd4 000a64d6 0009ffd9 00099ddb 00093ddd 0008dedf 000882e2
            000827e4 0007cee6 000776e8 000720e9 0006cbeb 000677ed 000624ef
            0005d3f0 000582f2 000533f3 0004e4f4 000497f6 00044af7 0003fdf8
            0003b2f9 000367fa 00031cfb 0002d2fc 000289fc 000240fd 0001f7fe
            0001affe 000166ff 00011eff 0000d7ff 00008fff 000047ff 000000ff`
    }
    const at = 4 * degrees
    const run = (table[at] << 16) | (table[at + 1] << 8) | table[at + 2]
    // Flat rays give up two bits, which they can spare, to keep row * slope within 32 bits.
    let bits = 12
    if (run > 32767) bits = 10
    return {
        slope: sign * (run >> (12 - bits)),
        bias: ((cx + 1) << bits) + (down >> 1),
        bits,
        sine: table[at + 3],
        cosine: table[4 * 90 + 3 - at],
    }
}
