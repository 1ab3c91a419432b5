// What every runtime exports for drawing.

export * from "./arcs.js"
export * from "./boxes.js"
export * from "./circles.js"
export * from "./dials.js"
export * from "./label.js"
export * from "./lines.js"
export * from "./test-picture.js"
