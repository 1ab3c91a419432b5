// What a type checker's message leaves out.

import { readdirSync, readFileSync } from "node:fs"
import { basename, join } from "node:path"
import { PACKAGE_ROOT } from "../package-root.js"
import { LACKING_GLOBALS, LACKING_MEMBERS, LACKING_SYNTAX, OTHER_LIBRARIES } from "./substitutes.js"

const GUIDE = "midpoint-display/docs/guide.md#what-devicescript-lacks"
const PANEL_TYPE = /type \w+Panel =((?:[\s|]*"[\w-]+")+)/
const MISSING_MEMBER = /Property '(\w+)' does not exist on type '(.*?)'\./
/** A driver may have a method of that name for its own use. */
const HIDDEN_METHOD = /Property '(\w+)' is (?:protected|private) .* class '(\w+)/
const MISSING_NAME = /(?:Cannot find name '(\w+)'|'(\w+)' only refers to a type)/
/** TypeScript's advice for a missing built-in, which would only hide the error here. */
const CHANGE_LIB = / Do you need to change your target library\?.*/
/** The code of the errors that come from DeviceScript's compiler, and not from TypeScript. */
const COMPILER_ERROR = "TS9999"

/** The values that a driver's `panel` option takes, as its type lists them; none if the name is no driver's. */
function panelsOf(driver = ""): string[] {
    const folder = join(PACKAGE_ROOT, "src/device/controllers")
    const file = readdirSync(folder, { recursive: true, encoding: "utf8" }).find(
        name => basename(name) === `${driver.toLowerCase()}.ts`,
    )
    if (!file) return []
    const union = PANEL_TYPE.exec(readFileSync(join(folder, file), "utf8"))?.[1] ?? ""
    return union.match(/[\w-]+/g) ?? []
}

function isDisplay(type: string): boolean {
    const name = /^(?:Display<)?(\w+)/.exec(type)?.[1]
    return name === "Screen" || name === "Driver" || panelsOf(name).length > 0
}

/** The built-in that a type is one of. A constant's type is its value, such as 21.5 or "Hi". */
function builtInOf(type: string): string {
    if (/(\[\]|^\[.*\])$/.test(type)) return "Array"
    if (/^(number|-?\d)/.test(type)) return "Number"
    if (/^(string|["`])/.test(type)) return "String"
    return type.replace(/Constructor$|^typeof /, "")
}

function libraryHint(message: string): string | undefined {
    const panels = panelsOf(/is not assignable to type '(\w+)Panel\b/.exec(message)?.[1])
    if (panels.length > 0) return `panel is one of: ${panels.join(", ")}`
    const [, method, type] = MISSING_MEMBER.exec(message) ?? HIDDEN_METHOD.exec(message) ?? []
    const call = OTHER_LIBRARIES.get(method)
    return call && isDisplay(type) ? `for ${method}(), use ${call}` : undefined
}

function syntaxHint(message: string): string | undefined {
    for (const [pattern, hint] of LACKING_SYNTAX) {
        const found = pattern.exec(message)
        if (found) return found[0].replace(pattern, hint)
    }
}

function languageHint(message: string): string | undefined {
    const [, member, type = ""] = MISSING_MEMBER.exec(message) ?? []
    const global = MISSING_NAME.exec(message)?.slice(1).join("") ?? ""
    const name = member ? `${builtInOf(type)}.${member}` : global
    const substitute = (member ? LACKING_MEMBERS : LACKING_GLOBALS).get(name)
    return substitute && `DeviceScript has no ${name}; use ${substitute}\n  see ${GUIDE}`
}

/**
 * Adds the cure to a message about a wrong panel name, a call from another display library, or a
 * part of JavaScript that DeviceScript lacks.
 */
export function withHint(message: string, isDeviceScript: boolean): string {
    const lacking = isDeviceScript && languageHint(message)
    if (lacking) return `${message.replace(CHANGE_LIB, "")}\n  ${lacking}`
    const hint = libraryHint(message)
    return hint ? `${message}\n  ${hint}` : message
}

/** The same for all of the compiler's messages, with cures for the syntax that it lacks. */
export function withCompilerHints(messages: string[]): string[] {
    // After a type error, such as a misspelt name, the compiler's own complaints only follow from it.
    const hasTypeError = messages.some(message => !message.includes(COMPILER_ERROR))
    return messages.map(message => {
        const hint = !hasTypeError && syntaxHint(message)
        return hint ? `${message}\n  ${hint}` : withHint(message, true)
    })
}
