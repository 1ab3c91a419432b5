// midpoint-display/register: after this, Node can import a project's .ts files, so that a test can
// call the code that the board runs. Use it as `node --import midpoint-display/register --test`.

import { register } from "node:module"

register("./typescript-hooks.js", import.meta.url)
// Errors then give the lines of the .ts file.
process.setSourceMapsEnabled(true)
