// The live view as people use it: held keys, small windows, reloads, many tabs and lost servers.

import assert from "node:assert/strict"
import { mkdirSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { test } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import { SourceWatcher } from "../../../dist/host/live/source-watcher.js"
import { STAND_IN } from "../../support/espruino.js"
import { IN_BROWSER, openPage, startServer } from "../../support/live-view.js"
import { fileWith, ON_PICO, PRELUDE, programWith } from "../../support/programs.js"

/** Small and large frames take turns, with three that send nothing after each. */
const PROGRAM = `${ON_PICO}
    const d = new ST7735(spi()); await d.init(); d.palette.setAt(1, 0xff0000)
    const knob = startRotaryEncoder({ pin0: pins.GP10, pin1: pins.GP11 })
    await startPotentiometer({ pin: pins.GP26 }).reading.read()
    const button = startButton({ pin: pins.GP14 })
    let presses = 0
    button.down.subscribe(() => console.log("down " + ++presses))
    button.up.subscribe(() => console.log("up " + presses))
    let last = 0
    knob.reading.subscribe(now => { if (now !== last) console.log("knob " + now); last = now })
    d.fillRect(10, 20, 1, 1, 1)
    for (let n = 0; ; n++) {
        d.fillRect(0, 30, n % 2 ? 1 : 128, 4, 2 + (n % 5))
        for (let i = 0; i < 4; i++) { await d.show(); await ds.sleep(15) }
    }`

test("the page of a program with inputs", IN_BROWSER, async t => {
    const file = programWith(PROGRAM)
    const { page, shows, surprises, server } = await openPage(t, file)
    const button = page.getByRole("button", { name: "button", exact: true })
    const frameNumber = async () =>
        Number(/frame (\d+)/.exec(await page.textContent("#traffic"))[1])
    const ends = text => shows("#output", new RegExp(`${text}$`))
    await shows("#traffic", /frame \d/)

    await t.test("a narrow window's picture stays where it is", async () => {
        await page.setViewportSize({ width: 480, height: 800 })
        const boxes = await page.evaluate(() =>
            // A caption's length changes from frame to frame, and may wrap.
            [1, 10, 20, 40].map(words => {
                document.getElementById("traffic").textContent = "word ".repeat(words)
                return JSON.stringify(document.getElementById("stage").getBoundingClientRect())
            }),
        )
        assert.equal(new Set(boxes).size, 1)
        const places = new Set()
        for (let frame = 0; frame < 4; frame++) {
            await page
                .locator("#traffic", { hasNotText: await page.textContent("#traffic") })
                .waitFor()
            places.add(JSON.stringify(await page.locator("#glass").boundingBox()))
        }
        assert.equal(places.size, 1)
    })

    await t.test("the read-out is in sight at any zoom, by mouse, tap and keyboard", async () => {
        await page.setViewportSize({ width: 1280, height: 800 })
        await page.fill("#zoom", "8")
        await page.hover("#glass", { position: { x: 8 * 10 + 4, y: 8 * 20 + 4 } })
        await shows("#pixel", "(10, 20) #ff0000")
        const { y, height } = await page.locator("#pixel").boundingBox()
        assert.ok(y + height <= 800)
        await page.mouse.move(0, 0)
        await page.tap("#glass", { position: { x: 8 * 11 + 4, y: 8 * 10 + 4 } })
        await shows("#pixel", "(11, 10) #000000")
        await page.press("#glass", "ArrowLeft")
        await page.press("#glass", "Shift+ArrowDown")
        await shows("#pixel", "(10, 20) #ff0000")
        for (let i = 0; i < 15; i++) await page.keyboard.press("Shift+ArrowDown")
        await shows("#pixel", "(10, 159)")
        assert.ok((await page.locator("#marker").boundingBox()).y < y)
    })

    await t.test("Step passes over frames that send nothing, and the first is apart", async () => {
        await page.click("#pause")
        await shows("#status", "paused")
        await delay(200)
        const start = await frameNumber()
        for (let step = 1; step <= 3; step++) {
            await page.click("#step")
            await shows("#traffic", `frame ${start + step} `)
            assert.doesNotMatch(await page.textContent("#traffic"), / 0 bytes/)
        }
        const [, bytes] = /first frame · (\d+) bytes/.exec(await page.textContent("#first"))
        assert.ok(Number(bytes) >= 128 * 160 * 2)
        await page.click("#pause")
    })

    await t.test("every step of a held key counts, and an emptied box does no harm", async () => {
        const hold = async (control, key, repeats) => {
            await control.focus()
            for (let i = 0; i < repeats; i++)
                await Promise.all([page.keyboard.down(key), delay(10)])
            await page.keyboard.up(key)
        }
        const box = name => page.getByRole("spinbutton", { name })
        const up = page.getByRole("button", { name: "one click up" })
        await box("potentiometer").fill("0")
        await hold(page.getByRole("slider", { name: "potentiometer" }), "ArrowRight", 40)
        await hold(up, "Enter", 40)
        await ends("knob 40")
        assert.equal(await box("potentiometer").inputValue(), "0.4")
        await box("rotaryEncoder").fill("")
        await up.click()
        await ends("knob 41")
        assert.equal(await box("rotaryEncoder").inputValue(), "41")
    })

    await t.test(
        "each way to press a button gives one press, and a reload releases it",
        async () => {
            const presses = [
                () => button.dispatchEvent("click"),
                () => button.click(),
                () => button.press("Space"),
                () => button.press("Enter"),
                () => button.tap(),
            ]
            for (const [i, press] of presses.entries()) {
                await press()
                await ends(`up ${i + 1}`)
            }
            await button.hover()
            await page.mouse.down()
            await ends("down 6")
            await page.reload()
            await ends("up 6")
            await page.mouse.up()
        },
    )

    await t.test("seven tabs work, also when the first has gone", async () => {
        // Paused, so that the test does not wait for seven animations.
        await page.click("#pause")
        const tabs = []
        for (let i = 0; i < 6; i++) {
            const tab = await page.context().newPage()
            await tab.goto(server.url)
            await tab.locator("#status", { hasText: "paused" }).waitFor()
            tabs.push(tab)
        }
        await page.goto("about:blank")
        await tabs[5].click("#pause")
        await tabs[4].locator("#status", { hasText: "running" }).waitFor()
        await page.goto(server.url)
        for (const tab of tabs) await tab.close()
    })

    await t.test("an error marks the picture as old, and Pause still shows its state", async () => {
        await shows("#status", "running")
        assert.ok(await page.isHidden("#old"))
        writeFileSync(file, `${PRELUDE}; import { a } from "./parts/extra.js"\n${PROGRAM}`)
        await shows("#error", "Cannot find module")
        await shows("#old", "Old picture")
        await page.click("#pause")
        await shows("#pause", "Play")
        await page.click("#pause")
        await shows("#pause", "Pause")
    })

    await t.test("creating the missing file reruns the program", async () => {
        mkdirSync(join(dirname(file), "parts"))
        writeFileSync(join(dirname(file), "parts/extra.ts"), "export const a = 1")
        await shows("#status", "running")
        assert.ok((await page.isHidden("#error")) && (await page.isHidden("#old")))
    })

    await t.test("without its server the page says so, until there is one again", async t => {
        await shows("#traffic", /frame \d/)
        server.child.kill()
        await shows("#status", "disconnected")
        await page.fill("#zoom", "2")
        assert.equal(await page.textContent("#status"), "disconnected")
        await shows("#old", "Old picture")
        assert.equal(await page.locator("button:enabled, #inputs input:enabled").count(), 0)
        await server.result
        await startServer(t, file, { port: server.port })
        await shows("#status", "running")
        await button.click()
        await ends("up 1")
    })
    assert.deepEqual(surprises, [])
})

test("creating an Espruino program's missing module reruns it", {
    skip: STAND_IN.skip || IN_BROWSER.skip,
}, async t => {
    const file = fileWith("main.js", 'print(require("mine").word)')
    const { shows } = await openPage(t, file, { env: { ...process.env, ESPRUINO: STAND_IN.path } })
    await shows("#status", "failed")
    mkdirSync(join(dirname(file), "modules"))
    writeFileSync(join(dirname(file), "modules/mine.js"), 'exports.word = "found"')
    await shows("#output", "found")
})

test("a save between reading a file and watching it counts, and a missing file does not", async t => {
    const onChange = t.mock.fn()
    const watcher = new SourceWatcher(onChange)
    t.after(() => watcher.stop())
    const [unchanged, saved] = [fileWith("a.ts", ""), fileWith("b.ts", "")]
    watcher.add([unchanged, `${unchanged}.missing`], Date.now() + 1000)
    await delay(250)
    assert.equal(onChange.mock.callCount(), 0)
    watcher.add([saved], Date.now() - 60_000)
    assert.equal(onChange.mock.callCount(), 1)
})
