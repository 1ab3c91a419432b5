// All text reaches the page through textContent, so none is read as markup.

export function element<T extends HTMLElement = HTMLElement>(id: string): T {
    return document.getElementById(id) as T
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
    return Object.assign(document.createElement(tag), properties)
}

/** Leaves unchanged text alone, so that a selection in it survives. */
export function setText(id: string, text: string): void {
    if (element(id).textContent !== text) element(id).textContent = text
}
