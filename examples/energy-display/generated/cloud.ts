// Made by midpoint icon, in format 1. Run that again rather than edit this.
// > Source: cloud.svg

// DeviceScript keeps the bytes in flash because of this tag's name. Only Node runs it.
function hex(digits: unknown): unknown {
    return Buffer.from(`${digits}`.split("\n").join("").split(" ").join(""), "hex")
}

export const cloud = {
    format: 1,
    width: 32,
    height: 32,
    layers: 1,
    colorsOn: (display: { color(rgb: number): number }) => [display.color(0xffffff), display.color(0xfbbf24)],
    masks: hex`
        000000000000e0000000f8030000fc070000fc0f0000fe0f0000fe0f0080ff0f00c0ff0f00e0ff0f00e0ff0f
        00e0ff0f00f0ff0f00f0ff0f00f0ff0f00e0ff0f00e0ff0f00c0ff0f0080ff0f0000ff0f0000fc0f0000fc0f
        0000fc0f0000f8070000f8070000e00100000000000000000000000000000000000000000000000000000000
        0000e0000000f8030000fc070000fc0f0000fe0f0000fe0f0080ff0f00c0ff0f00e0ff0f00e0ff0f00e0ff0f
        00f0ff0f00f0ff0f00f0ff0f00e0ff0f00e0ff0f00c0ff0f0080ff0f0000ff0f0000fc0f0000fc0f0000fc0f
        0000f8070000f8070000e0010000000000000000000000000000000000000000000000000000000000000000
        0000000000000000000000000000000000000000000000000000000000000000000000000000000030000000
        700000006000000000180000001e0000003f0000007f000080ff00009eff03009eff030080ff030000ff0700
        00ff030000fe0100007800006000000070000000303000000030000000300000
    `,
}
