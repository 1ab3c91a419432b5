// How Espruino holds text and a generated font. The build puts this in place of text/encoding.ts.

import type { Bytes } from "../../../raster/hex.js"

/** On a PC's build, `slice` would cut a Unicode string short. */
export function splitLines(text: string): string[] {
    return text.split("\n")
}

/** Whether a text is printable ASCII. */
export function isPlain(text: string): boolean {
    return !/[^ -~]/.test(text)
}

/**
 * Calls `take` with each character's code. A board's strings are UTF-8 bytes. A byte that begins no
 * valid sequence stands for itself, so "\xB0" is a degree sign too, as are a PC build's Unicode strings.
 */
export function readCodes(text: string, take: (code: number) => void): void {
    for (let i = 0; i < text.length; i++) {
        let code = text.charCodeAt(i)
        if (code >= 0xc2 && code <= 0xf4) {
            const more = code < 0xe0 ? 1 : code < 0xf0 ? 2 : 3
            let decoded = code & (63 >> more)
            let count = 0
            while (count < more && text.charCodeAt(i + count + 1) >> 6 === 2)
                decoded = (decoded << 6) | (text.charCodeAt(i + ++count) & 63)
            if (count === more) {
                code = decoded
                i += more
            }
        }
        take(code)
    }
}

/**
 * The base64 that a generated file's function would return. Its source is in flash, and so is a slice of
 * that, whereas calling it would copy it all into variables.
 */
export function base64Of(stored: unknown): string {
    const source = (stored as Record<string, string | undefined>)["\xffcod"]
    return source?.substr(0, 2) === '("'
        ? source.substr(2, source.length - 4)
        : (stored as () => string)()
}

/** The bytes of a table in a generated file, such as a font's `glyphs`. */
export function bytesOf(stored: unknown): Bytes {
    return E.toUint8Array(atob(base64Of(stored)))
}

/** Only some of them. Both numbers are multiples of 3, which are four characters of base64. */
export function sliceOf(stored: unknown, start: number, length: number): Bytes {
    return E.toUint8Array(atob(base64Of(stored).substr((4 * start) / 3, (4 * length) / 3)))
}
