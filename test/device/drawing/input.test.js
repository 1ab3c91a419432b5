// The input rules, from one table, in Node and in the VM.

import assert from "node:assert/strict"
import { test } from "node:test"
import * as library from "midpoint-display"
import { assertPixels, definitions } from "../../support/definitions.js"
import { bufferReader } from "../../support/glass.js"
import { ACCEPTED, REFUSED, SIDE } from "../../support/input-cases.js"
import { runSource } from "../../support/programs.js"

function checkAccepted(index, isLit) {
    const [name, given, meant] = ACCEPTED[index]
    const expected = meant ? definitions[name](...meant) : () => false
    assertPixels({ width: SIDE, height: SIDE }, isLit, expected, `${name}(${given})`)
}

function callInNode(name, values) {
    const image = library.Image.alloc(SIDE, SIDE, 1)
    try {
        library[name](image, ...new Function(`return [${values}]`)())
        return { image }
    } catch ({ message }) {
        return { image, message }
    }
}

test("Node: fractions round halves upwards, and empty shapes draw nothing", () => {
    ACCEPTED.forEach(([name, values], index) => {
        const { image, message } = callInNode(name, values)
        assert.equal(message, undefined)
        checkAccepted(index, (x, y) => image.get(x, y) === 1)
    })
})

test("Node: bad arguments are named with their limit, and the buffer is untouched", () => {
    for (const [name, values, pattern] of REFUSED) {
        const { image, message } = callInNode(name, values)
        assert.match(message ?? "no error", pattern, `${name}(${values})`)
        assertPixels(
            image,
            (x, y) => image.get(x, y),
            () => 0,
        )
    }
})

test("the VM follows the same rules", async () => {
    const calls = [...ACCEPTED, ...REFUSED].map(([name, values]) => `attempt(${name}, [${values}])`)
    const { output } = await runSource(`
        import { drawLabel, drawLine, drawRadial, fillRect, fillRoundArc, fillTriangle } from "midpoint-display"
        function attempt(shape: any, v: any[]) {
            const image = Image.alloc(${SIDE}, ${SIDE}, 1)
            let message = "no error"
            try { shape(image, v[0], v[1], v[2], v[3], v[4], v[5], v[6]) } catch (error: any) { message = error.message }
            console.log(image.buffer.toString("hex") + "|" + message)
        }
        ${calls.join("\n")}
        const display = new SSD1306(i2cBus())
        await display.init()
        await display.show()`)
    assert.equal(output.length, calls.length)
    output.forEach((line, index) => {
        const [hex, message] = line.split("|")
        if (index < ACCEPTED.length) {
            assert.equal(message, "no error", calls[index])
            const read = bufferReader(Buffer.from(hex, "hex"), SIDE, 1)
            checkAccepted(index, (x, y) => read(x, y) === 1)
        } else {
            assert.match(message, REFUSED[index - ACCEPTED.length][2], calls[index])
            assert.match(hex, /^0+$/)
        }
    })
})
