// From a project's .env files to the keys that the firmware's network/wifi.c reads.

import assert from "node:assert/strict"
import { join } from "node:path"
import { test } from "node:test"
import { bundle } from "../../../dist/host/firmware/bundle.js"
import { entriesOf } from "../../support/firmware.js"
import { folderWith } from "../../support/programs.js"

const STORE = 0x1c0000
const ONLINE = 'import { fetch } from "@devicescript/net"; await fetch("http://127.0.0.1/")'

/** The settings in the store of an ESP32-C3, as text, and the warnings. */
async function stored(files, board = "esp32c3_supermini") {
    const folder = folderWith({ "a.ts": "console.log(1)", "a.bin": "firmware", ...files })
    const [program, firmwareFile] = ["a.ts", "a.bin"].map(name => join(folder, name))
    const { bytes, network, warnings } = await bundle({ board, program, firmwareFile })
    if (board.startsWith("pico")) return { network, warnings, bytes }
    const { "*prog": _, ...entries } = entriesOf(bytes.subarray(STORE))
    const settings = Object.entries(entries).map(([key, value]) => [key, String(value)])
    return { settings: Object.fromEntries(settings), warnings }
}

test("the network is stored as plain text, under keys that no program can read", async () => {
    const files = {
        ".env.defaults": "WIFI_SSID=Office\nROOM=hall\n",
        ".env.local": "# Mine\nWIFI_SSID=Café 5\nWIFI_PWD=secret word\n",
    }
    assert.deepEqual(await stored(files), {
        settings: { ":ROOM": '"hall"', wifi_ssid: "Café 5", wifi_psk: "secret word" },
        warnings: [],
    })
    const open = await stored({ ".env.local": "WIFI_SSID=1234\nWIFI_PWD=\n" })
    assert.deepEqual(open, { settings: { wifi_ssid: "1234" }, warnings: [] })
})

test("a password arrives as it was typed, however the line is written", async () => {
    for (const [line, wifi_psk] of [
        ["WIFI_PWD=pass#word=1", "pass#word=1"],
        ["WIFI_PWD=12345678901234567890123", "12345678901234567890123"],
        ["WIFI_PWD=1234.5670", "1234.5670"],
        [' export WIFI_PWD = " a #\\"b\\" c " # mine', ' a #"b" c '],
        ["WIFI_PWD ='back\\slash'", "back\\slash"],
        ["WIFI_PWD = it's secret ", "it's secret"],
    ]) {
        const text = Buffer.from(`\ufeffWIFI_SSID=Home\r\n${line}\r\n`, "utf16le")
        const expected = { settings: { wifi_ssid: "Home", wifi_psk }, warnings: [] }
        assert.deepEqual(await stored({ ".env.local": text }), expected)
    }
})

test("what would keep a board offline, or lose a setting, gets a warning without the value", async () => {
    const local = (...lines) => ({ ".env.local": lines.join("\n") })
    for (const [files, pattern, board] of [
        [{ "a.ts": ONLINE }, /has no WIFI_SSID, .* not even one that it had saved/],
        [{ "a.ts": ONLINE }, /this board has no Wi-Fi/, "pico"],
        [local("WIFI_PWD=secret word"), /has no WIFI_SSID/],
        [local("WIFI_SSID=a", "WIFI_PWD=secret"), /has 8 to 63 characters/],
        [local("WIFI_SSID=a", "WIFI_PWD=secret word #1"), /WIFI_PWD .* put the value in quotes/],
        [local(`WIFI_SSID=${"é".repeat(16)}`), /longer than the 31 bytes/],
        [{ ".env.defaults": "WIFI_SSID=a\nWIFI_PWD=secret word" }, /move WIFI_PWD .* \.env\.local/],
        [local("TOKEN=secret#1"), /cannot read TOKEN in \.env\.local: .* has a #/],
        [local("MQTT_BROKER_PWD=secret"), /cannot read MQTT_BROKER_PWD .* at most 14/],
    ]) {
        const { warnings } = await stored(files, board)
        assert.equal(warnings.length, 1)
        assert.match(warnings[0], pattern)
        assert.doesNotMatch(warnings[0], /secret/)
    }
    assert.deepEqual((await stored(local('A="\\u00231"'))).settings, { ":A": '"#1"' })
})

test("a Pico W gets the password, and a Pico, which has no use for it, does not", async () => {
    const files = { ".env.local": `WIFI_SSID=${"a".repeat(32)}\nWIFI_PWD=secret word` }
    const [wireless, plain] = [await stored(files, "pico_w"), await stored(files, "pico")]
    assert.ok(wireless.bytes.includes("secret word") && !plain.bytes.includes("secret word"))
    assert.deepEqual([wireless.warnings, plain.warnings, plain.network], [[], [], undefined])
})
