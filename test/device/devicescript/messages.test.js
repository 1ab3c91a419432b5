// A board's log has lines of 158 characters, and an exception's begins with "*  message: ".

import assert from "node:assert/strict"
import { readdirSync, readFileSync } from "node:fs"
import { test } from "node:test"
import ts from "typescript"
import { MORE_DRIVERS } from "../../support/drivers.js"
import { runSource } from "../../support/programs.js"

const LONGEST_MESSAGE = 146
/** Allowed for each value in a template. */
const VALUE = "x".repeat(12)
const DEVICE_CODE = /^device[/\\](?!runtimes[/\\](espruino|node)).*\.ts$/

/** The text that an expression's own strings and templates make, with each other value as VALUE. */
function textOf(node) {
    if (ts.isStringLiteralLike(node)) return node.text
    if (ts.isBinaryExpression(node)) return textOf(node.left) + textOf(node.right)
    if (!ts.isTemplateExpression(node)) return VALUE
    return node.head.text + node.templateSpans.map(span => VALUE + span.literal.text).join("")
}

/** All texts with words in them, since a message need not be made where it is thrown. */
function messagesIn(source) {
    const messages = []
    const visit = node => {
        if (ts.isTaggedTemplateExpression(node)) return
        if (/[a-z] [a-z]/.test(textOf(node))) messages.push(textOf(node))
        ts.forEachChild(node, visit)
    }
    visit(ts.createSourceFile("device.ts", source, ts.ScriptTarget.Latest))
    return messages
}

const tooLong = messages => messages.filter(message => message.length > LONGEST_MESSAGE)

test("every message in device code fits a line of a board's log", () => {
    const folder = new URL("../../../src/", import.meta.url)
    const messages = readdirSync(folder, { recursive: true })
        .filter(name => DEVICE_CODE.test(name))
        .flatMap(name => messagesIn(readFileSync(new URL(name, folder), "utf8")))
    assert.ok(messages.length > 20)
    assert.deepEqual(tooLong(messages), [])
    assert.equal(tooLong(messagesIn(`f("${"a b ".repeat(35)}" + value)`)).length, 1)
})

test("so do those that list names", async () => {
    const attempts = [
        "await new SSD1306(i2cBus({ address: 0x21 })).init()",
        "new ST7735(spi(), { panel: '128x160-blue' as any })",
        "new GC9A01(spi(), { partialUpdate: true } as any)",
        "spi({ backlightIsLow: true })",
    ]
    const { output } = await runSource(`${MORE_DRIVERS}
        const d = new SSD1306(i2cBus()); await d.init(); await d.show()
        ${attempts.map(call => `try { ${call} } catch (error: any) { console.log(error.message) }`).join("\n")}`)
    assert.equal(output.length, attempts.length)
    // With no address given, the message names two.
    assert.deepEqual(tooLong([`${output[0]} or 0x3d`, ...output]), [])
})
