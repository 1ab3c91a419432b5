import assert from "node:assert/strict"
import { once } from "node:events"
import { existsSync, writeFileSync } from "node:fs"
import { request } from "node:http"
import { delimiter, join } from "node:path"
import { test } from "node:test"
import { setTimeout as delay } from "node:timers/promises"
import { chromium } from "playwright-core"
import { midpoint, PRELUDE, programWith, startMidpoint } from "./support/programs.js"

const BROWSER = process.env.PATH.split(delimiter)
    .flatMap(folder =>
        ["chromium", "chromium-browser", "google-chrome"].map(name => join(folder, name)),
    )
    .find(existsSync)

const MARKUP = "<img src=x onerror=alert(1)>"
const animation = color => `
    const d = new ST7735(spi()); await d.init(); console.log("${MARKUP}")
    d.palette.setAt(1, ${color})
    for (let x = 0; ; x++) { d.clear(); d.fillCircle(10, 20, 4); d.drawCircle(x % 128, 90, 9); await d.show(); await ds.sleep(30) }`

async function startServer(t, file) {
    const { child, result, until } = startMidpoint(["sim", file, "--serve", "--port", "0"])
    t.after(() => child.kill("SIGKILL"))
    const [url, port] = await until(/http:\/\/127\.0\.0\.1:(\d+)\//)
    return { child, result, url, port }
}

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

test("the page, in Chromium", {
    skip: !BROWSER && "no Chromium or Chrome on the PATH",
}, async t => {
    const file = programWith(animation(0xff0000))
    const { url } = await startServer(t, file)
    const browser = await chromium.launch({ executablePath: BROWSER })
    t.after(() => browser.close())
    const page = await browser.newPage()
    page.setDefaultTimeout(90_000)
    const surprises = []
    page.on("pageerror", error => surprises.push(error.message))
    page.on("request", sent => sent.url().startsWith(url) || surprises.push(sent.url()))
    const shows = (selector, hasText) => page.locator(selector, { hasText }).waitFor()
    const frameNumber = async () =>
        Number(/frame (\d+)/.exec(await page.textContent("#traffic"))[1])

    await page.goto(url)
    await shows("#traffic", /st7735-128x160-black · frame \d\d+ · \d+ bytes/)
    assert.equal(await page.textContent("#output"), MARKUP)
    assert.equal(await page.locator("img").count(), 0)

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
    await shows("#status", "running")
    await point()
    await shows("#pixel", "(10, 20) #00ff00")
    assert.ok(await page.isHidden("#error"))
    assert.deepEqual(surprises, [])
})
