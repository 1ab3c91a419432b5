// Made by midpoint icon, in format 1. Run that again rather than edit this.
// > Source: rain.svg

// DeviceScript keeps the bytes in flash because of this tag's name. Only Node runs it.
function hex(digits: unknown): unknown {
    return Buffer.from(`${digits}`.split("\n").join("").split(" ").join(""), "hex")
}

export const rain = {
    format: 1,
    width: 32,
    height: 32,
    layers: 1,
    colorsOn: (display: { color(rgb: number): number }) => [display.color(0xffffff), display.color(0x38bdf8)],
    masks: hex`
        000000000000000000e0000000f8030000fc070000fc0f0000fe0f0000fe0f0080ff0f00c0ff0f00e0ff0f00
        f0ff0f00f0ff0f00f0ff0f00f0ff0f00f0ff0f00f0ff0f00f0ff0f00f0ff0f00e0ff0f00c0ff0f0080ff0f00
        00ff0f0000fc0f0000fc0f0000fc0f0000fc0f0000f8070000f8070000e00100000000000000000000000000
        0000000000e0000000f8030000fc070000fc0f0000fe0f0000fe0f0080ff0f00c0ff0f00e0ff0f00f0ff0f00
        f0ff0f00f0ff0f00f0ff0f00f0ff0f00f0ff0f00f0ff0f00f0ff0f00e0ff0f00c0ff0f0080ff0f0000ff0f00
        00fc0f0000fc0f0000fc0f0000fc0f0000f8070000f8070000e0010000000000000000000000000000000000
        0000000000000000000000000000000000000000000000380000003f0000801f000080030000000000000000
        00000000000000380000003f0000801f00008003000000000000000000000000000000380000003f0000801f
        0000800300000000000000000000000000000000000000000000000000000000
    `,
}
