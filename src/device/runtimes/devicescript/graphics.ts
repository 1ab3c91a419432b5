// What we use of @devicescript/graphics. Its index would add the whole SPI class to every program.

import "@devicescript/graphics/src/dotmatrix"

export { Image } from "@devicescript/graphics/src/image"
export { Palette } from "@devicescript/graphics/src/palette"
export { font8 } from "@devicescript/graphics/src/text"
