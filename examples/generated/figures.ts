// Made by midpoint font, in format 1. Run that again rather than edit this.
// > Source: InterVariable.woff2 (size 15, weight 600)
// > Copyright 2016 The Inter Project Authors
// > This Font Software is licensed under the SIL Open Font License, Version 1.1. This license is
// > available with a FAQ at: http://scripts.sil.org/OFL
// > http://scripts.sil.org/OFL

// DeviceScript keeps the bytes in flash because of this tag's name. Only Node runs it.
function hex(digits: unknown): unknown {
    return Buffer.from(`${digits}`.split("\n").join("").split(" ").join(""), "hex")
}

export const figures = {
    format: 1,
    height: 11,
    baseline: 11,
    capHeight: 11,
    lineHeight: 18,
    layers: 1,
    glyphs: hex`
        00002004800000000000000000250e81000b0b00000000002d068006050200001600002e048108020300001b
        000030098000080b00001d000031098100070b00002d000032098000070b00003b000033098000080b000049
        000034098000080b000059000035098000070b000069000036098000080b000077000037098000070b000087
        000038098000070b000095000039098000080b0000a300003a04810302080000b3ffffff098100070b0000b5
    `,
    masks: hex`
        0e00110411068e03c000700018008e0343044104800303030303030707f800fe030707030603060707fe03f8
        000c0606060306ff07ff07000600060c060e078307c30663063e061c06040106030706630663066306fe039c
        03c001e001b8019c018f01ff07ff0780013f013f03330633063306e303c001f800fe036607330633067707e6
        03c401030003068307e3017b001f0007009c03fe03630663066306fe039c033c017e03e706c306c3066703fe
        03f800e7e7ff0701040104010401040104ff07
    `,
}
