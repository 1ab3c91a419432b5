// Writes numeric constants out where they are used. Terser keeps a name if that is shorter, but on
// Espruino each name takes variables, and time to look up.

import { transform } from "esbuild"

const CONSTANT = /^var ([A-Z][A-Z\d_]*) = (.*);\n/gm
const ARITHMETIC = /^[-+*/<>|&() \d.e]+$/
/** An enum as esbuild writes it, and one of its members. */
const ENUM = /^var (\w+) = \/\* @__PURE__ \*\/ \(.*?^\}\)\(\1 \|\| \{\}\);\n/gms
const MEMBER = /\["(\w+)"\] = (\d+)\]/g

export async function inlineConstants(bundle) {
    const define = {}
    const rest = bundle
        .replace(ENUM, (text, name) => {
            for (const [, member, value] of text.matchAll(MEMBER))
                define[`${name}.${member}`] = value
            return ""
        })
        .replace(CONSTANT, (line, name, expression) => {
            const known = expression.replace(/\b[A-Z]\w*/g, other => `(${define[other] ?? other})`)
            if (!ARITHMETIC.test(known)) return line
            define[name] = `${new Function(`return ${known}`)()}`
            return ""
        })
    return (await transform(rest, { define })).code
}
