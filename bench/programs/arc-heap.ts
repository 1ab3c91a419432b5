// The heap that the cache holds after arcs of many radii. Input: the cache's bytes, the first radius,
// whether the arcs have round ends, and the number of radii.

import { sleep } from "@devicescript/core"
import { Image } from "@devicescript/graphics"
import { drawCircle, fillArc, fillRoundArc, setShapeCache } from "../../src/index"
import { dumpHeap, input } from "./probe"

const image = Image.alloc(16, 16, 4)
const fill = input(2) ? fillRoundArc : fillArc

setShapeCache(input(0))
// Once each, which fills the cache's tables but makes no stamps.
for (let r = 1; r <= 17; r++) drawCircle(image, 8, 8, r)
for (let r = input(1); r < input(1) + input(3); r++) {
    for (let end = 100; end < 104; end++) fill(image, 8, 8, r - 1, r, 0, end)
    await sleep(1)
}
dumpHeap()
