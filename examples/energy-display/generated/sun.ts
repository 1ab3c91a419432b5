// Made by midpoint icon, in format 1. Run that again rather than edit this.
// > Source: sun.svg

// DeviceScript keeps the bytes in flash because of this tag's name. Only Node runs it.
function hex(digits: unknown): unknown {
    return Buffer.from(`${digits}`.split("\n").join("").split(" ").join(""), "hex")
}

export const sun = {
    format: 1,
    width: 32,
    height: 32,
    layers: 1,
    colorsOn: (display: { color(rgb: number): number }) => [display.color(0xfbbf24)],
    masks: hex`
        000000000080010000800100008001000080010060800106e0000007c00180038081810100f00f0000f81f00
        00fc3f0000fe7f0000fe7f0000fe7f003efeff7c3efeff7c00fe7f0000fe7f0000fe7f0000fc3f0000f81f00
        00f00f0080818101c0018003e000000760800106008001000080010000800100008001000000000000000000
        0080010000800100008001000080010060800106e0000007c00180038081810100f00f0000f81f0000fc3f00
        00fe7f0000fe7f0000fe7f003efeff7c3efeff7c00fe7f0000fe7f0000fe7f0000fc3f0000f81f0000f00f00
        80818101c0018003e0000007608001060080010000800100008001000080010000000000
    `,
}
