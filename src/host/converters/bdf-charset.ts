// A BDF numbers its glyphs in a character set of its own choice. This finds what each slot stands for.

import { MAX_CODE } from "./code-list.js"

/** The character in a slot, if there is one. */
export type SlotDecoder = (slot: number) => string | undefined

/** In these, a slot's number is its code point. */
const AS_UNICODE = /^(ISO-?10646|Unicode|ISO-?8859-1$|ISO-?646.*IRV|(US-?)?ASCII)/i
const ONE_BYTE = /^(?:Microsoft-)?((?:ISO8859-|KOI8-|CP125).*)/i
/** With the top bit of both its bytes set, a slot of these is a character of this encoding. */
const TWO_BYTES = { "euc-jp": /^JIS ?X0208/i, gb2312: /^GB2312/i, "euc-kr": /^KSC5601.*-[01]$/i }
/** From 0xA0 on. Node 20's TextDecoder lacks this one part of ISO 8859. */
const ISO8859_16 =
    "\u00a0ĄąŁ€„Š§š©Ș«Ź\u00adźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ"

export const asUnicode: SlotDecoder = slot =>
    slot <= MAX_CODE ? String.fromCodePoint(slot) : undefined

/** Undefined for a character set that we do not know. */
export function decoderFor(charset: string): SlotDecoder | undefined {
    if (AS_UNICODE.test(charset)) return asUnicode
    if (/^ISO8859-16$/i.test(charset))
        return slot => (slot < 0xa0 ? asUnicode(slot) : ISO8859_16[slot - 0xa0])
    if (/^BIG5/i.test(charset)) return decoderOf("big5", slot => [slot >> 8, slot])
    const [encoding] = Object.entries(TWO_BYTES).find(([, name]) => name.test(charset)) ?? []
    if (encoding) return decoderOf(encoding, slot => [(slot >> 8) | 0x80, slot | 0x80])
    const oneByte = ONE_BYTE.exec(charset)?.[1]
    return oneByte === undefined ? undefined : decoderOf(oneByte, () => [])
}

function decoderOf(
    encoding: string,
    twoBytes: (slot: number) => number[],
): SlotDecoder | undefined {
    try {
        const decoder = new TextDecoder(encoding)
        return slot => decoder.decode(Uint8Array.from(slot < 256 ? [slot] : twoBytes(slot)))
    } catch {
        // This build of Node does not know the encoding.
        return undefined
    }
}
