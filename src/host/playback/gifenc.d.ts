declare module "gifenc" {
    type Palette = number[][]

    const gifenc: {
        GIFEncoder(): {
            writeFrame(
                indices: Uint8Array,
                width: number,
                height: number,
                options: { palette: Palette; delay: number; dispose?: number },
            ): void
            finish(): void
            bytes(): Uint8Array
        }
        quantize(rgba: Uint8Array, colors: number): Palette
        applyPalette(rgba: Uint8Array, palette: Palette): Uint8Array
    }
    export default gifenc
}
