// The stand-in interpreter's `E`.

function toBytes(data) {
    if (typeof data === "number") return [data & 255]
    if (typeof data === "string") return [...Buffer.from(data, "latin1")]
    return data.length === undefined ? [...new Uint8Array(data)] : [...data].flatMap(toBytes)
}

export const E = {
    toString: (...data) => Buffer.from(toBytes(data)).toString("latin1"),
    toUint8Array: data => Uint8Array.from(toBytes(data)),
    mapInPlace(from, to, map, bits) {
        for (let i = 0; i < to.length; i++)
            to[i] =
                map[(from[(i * bits) >> 3] >> (8 - bits - ((i * bits) & 7))) & ((1 << bits) - 1)]
    },
}
