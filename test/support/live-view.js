// Serves a program's live view on loopback, and opens it in a real browser.

import { existsSync } from "node:fs"
import { delimiter, join } from "node:path"
import { after } from "node:test"
import { chromium } from "playwright-core"
import { startMidpoint } from "./programs.js"

/** The headless shell comes first, since it starts several times as quickly. */
const BROWSER = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
    .flatMap(name => process.env.PATH.split(delimiter).map(folder => join(folder, name)))
    .find(existsSync)

export const IN_BROWSER = { skip: !BROWSER && "no Chromium or Chrome on the PATH" }
let browser
after(() => browser?.close())

export async function startServer(t, file, { port: wanted = "0", ...options } = {}) {
    const { child, result, until } = startMidpoint(
        ["sim", file, "--serve", "--port", wanted],
        options,
    )
    t.after(() => child.kill() && result)
    const [url, port] = await until(/http:\/\/127\.0\.0\.1:(\d+)\//)
    return { child, result, url, port }
}

/** Serves a program, and opens its page in a laptop's window. */
export async function openPage(t, file, options) {
    const server = await startServer(t, file, options)
    browser ??= await chromium.launch({ executablePath: BROWSER })
    const context = await browser.newContext({
        viewport: { width: 1366, height: 768 },
        hasTouch: true,
    })
    t.after(() => context.close())
    context.setDefaultTimeout(90_000)
    const page = await context.newPage()
    const surprises = []
    page.on("pageerror", error => surprises.push(error.message))
    page.on("request", sent => sent.url().startsWith(server.url) || surprises.push(sent.url()))
    const shows = (selector, hasText) => page.locator(selector, { hasText }).waitFor()
    await page.goto(server.url)
    return { page, shows, surprises, server }
}
