// Made by midpoint icon, in format 1. Run that again rather than edit this.
// > Source: leaf.svg

// DeviceScript keeps the bytes in flash because of this tag's name. Only Node runs it.
function hex(digits: unknown): unknown {
    return Buffer.from(`${digits}`.split("\n").join("").split(" ").join(""), "hex")
}

export const leaf = {
    format: 1,
    width: 24,
    height: 24,
    layers: 3,
    masks: hex`
        00000000002000007000783800ff1f80ff0fc0030fe0800f70c00d70e01c38701c38381c181c1c1c0e0c1c06
        0e1c000e1c00071cc0030cf001ccff00fc3f00fc070000000000000000000000002000007000203800fe1d80
        ff0fc00107e0800f60c00d30e00c30701818380c181c0c180e0c18060c0c00060c00070c80030ce0010cfe00
        fc1f00fc030000000000000000000000000000002000001000fc08008707c0010740000760800c3040083020
        0810100818080808040c0800040800060800020880030ce0000c7800fc0f00380000000000000000
    `,
}
