// The Wi-Fi network that a project's .env files name.
//
// The compiler reads those files too, but it would spoil many passwords: it skips every line that
// has a #, and rounds a long run of digits as a number.

import { type EnvLine, isWifiSetting, LOCAL_FILE } from "./env-files.js"

export interface Network {
    ssid: string
    /** Empty for an open network. */
    password: string
}

export interface Wifi {
    network?: Network
    /** Whatever may keep the board from joining a network. */
    warnings: string[]
}

export const NO_RADIO = "the program uses the network, but this board has no Wi-Fi"

const QUOTED = /^("(?:\\.|[^"\\])*"|'[^']*')\s*(?:#.*)?$/
const COMMENT = /\s#.*/
/** An ESP32's firmware cuts a name one byte short of what Wi-Fi allows. */
const MAX_SSID_BYTES = { rp2040w: 32, esp32: 31 }
const PASSWORD_BYTES = { least: 8, most: 63 }

/** `isNeeded` is whether the program uses the network. */
export function readWifi(lines: EnvLine[], chip: string, isNeeded: boolean): Wifi {
    // The settings alone are no mistake, since the project's other targets may use them.
    if (chip === "rp2040") return { warnings: isNeeded ? [NO_RADIO] : [] }
    const warnings: string[] = []
    const { WIFI_SSID: ssid, WIFI_PWD: password = "" } = readValues(lines, warnings)
    if (!ssid) {
        const problem = `${LOCAL_FILE} has no WIFI_SSID, so the board will join no network, not even one that it had saved`
        return { warnings: isNeeded || password ? [problem] : [] }
    }

    const longest = chip === "rp2040w" ? MAX_SSID_BYTES.rp2040w : MAX_SSID_BYTES.esp32
    if (Buffer.byteLength(ssid) > longest)
        warnings.push(`WIFI_SSID is longer than the ${longest} bytes that this board can use`)
    const { least, most } = PASSWORD_BYTES
    const length = Buffer.byteLength(password)
    if (length > 0 && (length < least || length > most))
        warnings.push(`check WIFI_PWD: a Wi-Fi password has ${least} to ${most} characters`)
    return { network: { ssid, password }, warnings }
}

function readValues(lines: EnvLine[], warnings: string[]): Record<string, string | undefined> {
    const values: Record<string, string> = {}
    for (const { file, name, text } of lines.filter(line => isWifiSetting(line.name))) {
        const quoted = QUOTED.exec(text.trim())?.[1]
        values[name] = quoted ? unquote(quoted) : text.replace(COMMENT, "").trim()
        if (!quoted && COMMENT.test(text))
            warnings.push(
                `${name} in ${file} is taken to end before " #"; put the value in quotes to be sure`,
            )
        if (name === "WIFI_PWD" && values[name] && file !== LOCAL_FILE)
            warnings.push(`move WIFI_PWD from ${file} to ${LOCAL_FILE}, which stays out of git`)
    }
    return values
}

/** Double quotes have JSON's escapes, as they do for the compiler. */
function unquote(quoted: string): string {
    try {
        return JSON.parse(quoted)
    } catch {
        return quoted.slice(1, -1)
    }
}
