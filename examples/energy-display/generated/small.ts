// Made by midpoint font, in format 1. Run that again rather than edit this.
// > Source: InterVariable.woff2 (size 13, weight 600)
// > Copyright 2016 The Inter Project Authors
// > This Font Software is licensed under the SIL Open Font License, Version 1.1. This license is
// > available with a FAQ at: http://scripts.sil.org/OFL
// > http://scripts.sil.org/OFL

// DeviceScript keeps the bytes in flash because of this tag's name. Only Node runs it.
function hex(digits: unknown): unknown {
    return Buffer.from(`${digits}`.split("\n").join("").split(" ").join(""), "hex")
}

export const small = {
    format: 1,
    height: 10,
    baseline: 10,
    capHeight: 9,
    lineHeight: 16,
    layers: 3,
    glyphs: hex`
        000020038000000000000000004f0a800109090000000000650881030707000036000066057f00060a00004b
        000069038100020a00006f00006c038001020900007b00006e0881030707000087ffffff088101060900009c
    `,
    masks: hex`
        7c00fe00c701830183018301c701fe007c003800fe00c6008301830183018301fe007c0000007c0082000101
        010101018200ee0038003e7f6b6b6f6f2c1c3e6b496b2e081c2a4949482e0008001800fe03ff031b000a0000
        000800fe03fe030a00000000000800fc030a000a000000fb03fb03fb03fa03fa030000ff01ff01ff01ff0100
        00ff017f7f03037f7f7c7f7f0301037e007f020001037e00ff010101010101010101ff01ff01010101010101
        0101ff01ff010101010101010101ff01
    `,
}
