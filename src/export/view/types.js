// What the view is fed. export/data/screen.c and picture.c write it; an empty member is left out.
//
// The files of this folder are modules whose names do not clash, so they also run joined into one
// script, without their `import` lines. That is how the exported player has them.

/** @typedef {[face: number, words: string][]} RichText  The faces are the bits of text/text.h. */

/**
 * @typedef {object} Problem
 * @property {string} [title]
 * @property {string} [source]
 * @property {string} calculus
 * @property {RichText} [text]
 * @property {RichText} [reading]
 * @property {string[]} notes
 * @property {boolean} [isProgram]
 * @property {string[]} clauses
 * @property {{name: string, title: string}[]} views
 * @property {string} view  The one to open on.
 */

/**
 * @typedef {object} Row
 * @property {"heading" | "gap" | "kept" | "matched" | "removed" | "added"} kind
 * @property {boolean} [inner]
 * @property {boolean} [solved]
 * @property {RichText} [text]
 * @property {RichText} [tag]
 */

/** @typedef {{node?: string, text: RichText}} Link  A recording may lack its step. */

/**
 * view/scene.h says what each text is.
 * @typedef {Partial<Record<"title" | "id" | "source" | "schema" | "conditions" | "instance" | "sentence" |
 *   "figure" | "backtrack" | "measure" | "remark" | "outcome" | "output", RichText>> &
 *   {step: number, answer?: number, fails?: boolean, rows: Row[], stateTitle?: string, choices?: Link[],
 *   clause?: number}} Scene
 */

/** @typedef {{sign?: string, indent: number, label?: RichText, body?: RichText}} ChainLine */

/**
 * @typedef {object} TreeRow
 * @property {string} node
 * @property {number} depth
 * @property {"here" | "above" | "other" | "untried"} state
 * @property {"open" | "closed"} [fold]
 * @property {RichText} [heading]
 * @property {RichText} [label]
 * @property {RichText} [ending]
 */

/** @typedef {{rows: TreeRow[], branches?: boolean, moreAbove?: boolean, moreBelow?: boolean}} Tree */
/** @typedef {{verdict: RichText, answers: Link[], unlisted?: RichText, ending?: RichText}} Summary */

/**
 * @typedef {object} Screen
 * @property {Problem} problem
 * @property {Scene} scene
 * @property {Tree} tree
 * @property {string} detail
 * @property {ChainLine[]} [chain]  It is shown in place of the scene.
 * @property {Summary} [summary]  Likewise.
 * @property {number} [steps]  Once the whole search has been seen.
 * @property {boolean} [atEnd]
 * @property {RichText} [message]
 */

/** @typedef {[x: number, y: number, width: number, height: number]} Area  By its centre. */
/** @typedef {{emphasis?: string, lines: RichText[]}} Labelled */

/**
 * @typedef {object} Picture
 * @property {RichText} [title]
 * @property {RichText} [caption]
 * @property {number} width
 * @property {number} height
 * @property {number} [focus]  The place of the node to scroll to.
 * @property {(Labelled & {area: Area, label?: Area})[]} groups
 * @property {(Labelled & {area: Area, shape: string, doubled?: boolean, tag?: RichText})[]} nodes
 * @property {(Labelled & {route: number[], tip?: [number, number], stroke?: string, label?: Area})[]} edges
 */

/**
 * An action is one of app/session_actions.c.
 * @typedef {{action: string} | {node: string, fold?: boolean} | {alternative: number} | {step: number} |
 *   {detail: string}} Move
 */

/**
 * Where the scenes come from: the running program, or a recording.
 * @typedef {object} Source
 * @property {(move: Move) => void} move  It answers with the viewer's `show`.
 * @property {(view: string) => Promise<Picture | string | undefined>} picture  Of the step last shown;
 *   or why there is none; or nothing, if a later step has been asked for.
 * @property {() => void} [lookChanged]  The user has chosen another view, or the projector.
 */

export {};
