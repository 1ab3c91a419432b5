import assert from "node:assert/strict"
import { once } from "node:events"
import { writeFileSync } from "node:fs"
import { request } from "node:http"
import { join } from "node:path"
import { test } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import { glassColor } from "midpoint-display/simulator"
import { REAL, STAND_IN } from "../../support/espruino.js"
import { IN_BROWSER, openPage, startServer } from "../../support/live-view.js"
import { fileWith, midpoint, ON_PICO, PRELUDE, programWith, ROOT } from "../../support/programs.js"

const MARKUP = "<img src=x onerror=alert(1)>"
const animation = color => `
    const d = new ST7735(spi()); await d.init(); console.log("${MARKUP}")
    d.palette.setAt(1, ${color})
    for (let x = 0; ; x++) { d.clear(); d.fillCircle(10, 20, 4); d.drawCircle(x % 128, 90, 9); await d.show(); await ds.sleep(30) }`

test("the server serves only its own files, to its own page, and ends on Ctrl-C", async t => {
    const file = programWith(animation(0xff0000))
    const { child, result, port } = await startServer(t, file)
    const own = `http://127.0.0.1:${port}`
    for (const [expected, method, path, headers] of [
        [200, "GET", "/"],
        [200, "GET", "/page.js", { host: `localhost:${port}` }],
        [204, "POST", "/pause", { origin: own }],
        [404, "GET", "/../serve.js"],
        [404, "GET", "/%2e%2e/%2e%2e/package.json"],
        [404, "GET", "/main.ts"],
        [404, "GET", "/pause"],
        [404, "GET", "/input?name=gpio1&value=1"],
        [400, "POST", "/input?name=gpio1&value=1", { origin: own }],
        [403, "POST", "/input?name=gpio1&value=1", { origin: "http://other.example" }],
        [403, "GET", "/", { host: `other.example:${port}` }],
        [403, "GET", "/events", { origin: "http://other.example" }],
        [403, "POST", "/pause", { origin: "null" }],
        [403, "POST", "/pause"],
    ]) {
        const [response] = await once(
            request({ host: "127.0.0.1", port, method, path, headers }).end(),
            "response",
        )
        assert.equal(
            response.resume().statusCode,
            expected,
            `${method} ${path} ${JSON.stringify(headers)}`,
        )
    }

    const busy = await midpoint(["sim", file, "--serve", "--port", port])
    assert.equal(busy.status, 1)
    assert.equal(busy.stderr, `error: port ${port} is in use; choose another with --port\n`)
    child.kill("SIGINT")
    assert.equal((await result).stderr, "")
})

async function assertFitsWindow(page) {
    for (const part of await page.locator("#panel, figcaption p:visible, #inputs > *, nav").all()) {
        const { x, y, width, height } = await part.boundingBox()
        assert.ok(
            x >= 0 && y >= 0 && x + width <= 1366 && y + height <= 768,
            await part.innerHTML(),
        )
    }
}

test("the page steps an encoder, and shows the contrast", IN_BROWSER, async t => {
    const file = programWith(`${ON_PICO}
        const knob = startRotaryEncoder({ pin0: pins.GP10, pin1: pins.GP11 })
        const d = new SSD1306(i2cBus()); await d.init()
        while (true) { await d.setContrast(100 + 50 * (await knob.reading.read())); await ds.sleep(50) }`)
    const { page, shows, surprises } = await openPage(t, file)
    const brightness = async () =>
        Number(/[\d.]+/.exec(await page.locator("#glass").evaluate(glass => glass.style.filter))[0])
    await shows("#traffic", /contrast 100$/)
    const before = await brightness()
    await page.getByRole("button", { name: "one click up" }).click()
    await shows("#traffic", /contrast 150$/)
    assert.ok((await brightness()) > before)
    await page.getByRole("button", { name: "one click down" }).click()
    await shows("#traffic", /contrast 100$/)
    await assertFitsWindow(page)
    assert.deepEqual(surprises, [])
})

test("the page, in Chromium", IN_BROWSER, async t => {
    const file = programWith(animation(0xff0000))
    const { page, shows, surprises } = await openPage(t, file)
    const frameNumber = async () =>
        Number(/frame (\d+)/.exec(await page.textContent("#traffic"))[1])

    await shows("#traffic", /st7735-128x160-black · frame \d\d+ · \d+ bytes/)
    assert.equal(await page.textContent("#output"), MARKUP)
    assert.equal(await page.locator("img").count(), 0)

    await assertFitsWindow(page)

    await page.click("#pause")
    await shows("#status", "paused")
    const pausedAt = await frameNumber()
    await delay(300)
    assert.equal(await frameNumber(), pausedAt)
    await page.click("#step")
    await shows("#traffic", `frame ${pausedAt + 1} `)
    await delay(300)
    assert.equal(await frameNumber(), pausedAt + 1)
    assert.match(await page.textContent("#commands"), /^2B 00 .* RASET\n2C +RAMWR$/)

    await page.fill("#zoom", "3")
    assert.equal((await page.locator("#glass").boundingBox()).width, 3 * 128)
    await page.check("#show-regions")
    assert.equal((await page.locator("#regions div").boundingBox()).height, 3 * 160)
    const point = () => page.hover("#glass", { position: { x: 3 * 10 + 1, y: 3 * 20 + 1 } })
    await point()
    await shows("#pixel", "(10, 20) #ff0000")

    await page.click("#pause")
    writeFileSync(file, `${PRELUDE}\nmissing()`)
    await shows("#error", /main\.ts\(2,1\).*missing/)
    writeFileSync(file, `${PRELUDE}\n${animation(0x00ff00)}`)
    // The picture moves when the error above it goes, so it is pointed at only then.
    await page.locator("#error").waitFor({ state: "hidden" })
    await shows("#status", "running")
    await point()
    await shows("#pixel", "(10, 20) #00ff00")

    // Before its first frame a program has its own panel, upright, and a control for each input.
    const controls = name => `${PRELUDE}; ${ON_PICO}
        const d = new ST7735(spi(), { rotation: 90 }); await d.init()
        const knob = startPotentiometer({ pin: pins.GP26 })
        startSwitch({ pin: pins.GP13, name: "${MARKUP}" }).on.subscribe(() => console.log("${name} on"))
        pins.GP14.setMode(ds.GPIOMode.InputPullUp)
        pins.GP14.subscribe(async level => console.log("${name} " + level + " at " + await knob.reading.read()))`
    writeFileSync(file, controls("first"))
    await shows("#output", "first 1 at 0.5")
    await shows("#traffic", "st7735-128x160-black · no frame yet")
    const { width, height } = await page.locator("#glass").boundingBox()
    assert.deepEqual([width, height], [3 * 160, 3 * 128])
    assert.deepEqual(await page.locator("#inputs > *").allTextContents(), [
        "potentiometer",
        MARKUP,
        "gpio14",
    ])
    await page.click("text=gpio14")
    await shows("#output", /first 0 .*\nfirst 1 /)
    await page.check("#inputs [type=checkbox]")
    await shows("#output", "first on")
    await page.fill("#inputs [type=number]", "0.25")
    await page.press("#inputs [type=number]", "Enter")
    const refused = await page.evaluate(
        async () => (await fetch("input?name=potentiometer_0&value=2", { method: "POST" })).status,
    )
    assert.equal(refused, 400)
    writeFileSync(file, controls("second"))
    await shows("#output", "second 1 at 0.25")
    assert.ok(await page.isChecked("#inputs [type=checkbox]"))

    await page.reload()
    writeFileSync(
        file,
        `${PRELUDE}; import { GC9A01 } from "midpoint-display"; await new GC9A01(spi()).init()`,
    )
    await shows("#traffic", "gc9a01-240x240")
    assert.equal(await page.$eval("#glass", glass => getComputedStyle(glass).borderRadius), "50%")
    await assertFitsWindow(page)
    assert.deepEqual(surprises, [])
})

test("the thermostat's sensor and button work from the page", IN_BROWSER, async t => {
    const { page, shows, surprises } = await openPage(t, join(ROOT, "examples/thermostat.ts"))
    await shows("#traffic", /frame \d/)
    await assertFitsWindow(page)
    const zoom = Number(await page.inputValue("#zoom"))
    const markIs = async (x, y, color) => {
        await page.hover("#glass", { position: { x: (x + 0.5) * zoom, y: (y + 0.5) * zoom } })
        await shows("#pixel", `(${x}, ${y}) #${glassColor(color).toString(16)}`)
    }
    // The target's mark is amber while the reading is below it. It starts at 23.
    await markIs(103, 22, 0xfbbf24)
    await page.getByRole("slider", { name: "temperature" }).fill("23.5")
    await markIs(103, 22, 0x38bdf8)
    await page.getByRole("button", { name: "button" }).click()
    await markIs(113, 32, 0xfbbf24)
    assert.deepEqual(surprises, [])
})

for (const { name, skip, path } of [STAND_IN, REAL]) {
    const env = { ...process.env, ESPRUINO: path }
    test(`the page's controls reach the pins of ${name}`, {
        skip: skip || IN_BROWSER.skip,
    }, async t => {
        const file = fileWith(
            "main.js",
            `pinMode(D15, "input_pullup"); analogRead(D26);
            setWatch(e => print(e.state, analogRead(D26)), D15, true)`,
        )
        const { page, shows, surprises } = await openPage(t, file, { env })
        await shows("#traffic", "has not started a display")
        assert.ok(await page.isHidden("#panel"))
        await page.fill("#inputs [type=range]", "0.75")
        await page.press("text=gpio15", "Space")
        await shows("#output", /^false 0.75\ntrue 0.75$/)
        assert.deepEqual(surprises, [])
    })
}
