// The program's side of bench/vm.js.

import * as ds from "@devicescript/core"

type Native = { _twinMessage(topic: string, data: string): void }

const written = hex`feedc0de
    0000000000000000 0000000000000000 0000000000000000 0000000000000000
    0000000000000000 0000000000000000 0000000000000000 0000000000000000
    0000000000000000 0000000000000000 0000000000000000 0000000000000000
    0000000000000000 0000000000000000 0000000000000000 0000000000000000`

/** The numbers that the host gave this run. */
export function input(index: number): number {
    return written.getAt(12 + 8 * index, "f64")
}

/** Negative when the host wants times, not opcodes. */
export const padding = written.getAt(4, "f64")

export const mark = (ds as unknown as Native)._twinMessage

/** Reports each turn of a loop until the VM kills it. What ran since the last yield leaves fewer. */
export function countTurns(): void {
    const report = mark
    let left = padding
    while (left > 0) left--
    for (;;) report("", "")
}

/** Ends the program with a request that cannot be met, on which the VM logs its heap. */
export function dumpHeap(): void {
    // In pieces, which fit a used heap.
    const ballast: Buffer[] = []
    while (ballast.length < 20) ballast.push(Buffer.alloc(500))
    Buffer.alloc(55000).blitAt(0, ballast[0], 0, 1)
}
