// These types describe a scene as acdm/player/packing.py writes it and payload.js reads it.
// The fields are explained in acdm/drawing, and tests/player/test_types.py keeps the two alike.

/** @typedef {Float64Array | Float32Array | Int8Array | Uint8Array} Numbers */
/** @typedef {Numbers & {shape: number[]}} Table A NumPy array arrives flat, with its shape. */
/** @typedef {[number, number]} Point */
/** @typedef {"solid" | "dash" | "dot" | "dashdot"} Dash */
/** @typedef {"circle" | "square" | "diamond" | "triangle" | "ring" | "cross"} SymbolName */
/** @typedef {any} Plotly The plotly library, its JSON and its internals are not typed. */

/**
 * Every kind of mark has these fields.
 * @typedef {object} Look
 * @property {string} colour
 * @property {string | null} group
 * @property {number} width
 * @property {Dash} dash
 * @property {number} opacity
 * @property {string} label
 */

/**
 * @typedef {object} PathFields
 * @property {"path"} kind
 * @property {Table} x
 * @property {Table} y
 * @property {Table | null} upto
 * @property {SymbolName | null} symbol
 * @property {string} failure
 */
/** @typedef {Look & PathFields} Path */

/**
 * @typedef {object} LineFields
 * @property {"line"} kind
 * @property {Table} x
 * @property {Table} y
 * @property {number} fill
 * @property {boolean} arrow
 * @property {number} clearance
 */
/** @typedef {Look & LineFields} Line */

/**
 * @typedef {object} DotsFields
 * @property {"dots"} kind
 * @property {Table} x
 * @property {Table} y
 * @property {Table} size
 * @property {SymbolName} symbol
 * @property {Point} side
 */
/** @typedef {Look & DotsFields} Dots */

/**
 * @typedef {object} CursorFields
 * @property {"cursor"} kind
 * @property {Table} x
 */
/** @typedef {Look & CursorFields} Cursor */

/**
 * @typedef {object} BarsFields
 * @property {"bars"} kind
 * @property {Table} x
 * @property {Table} y
 * @property {number} thickness
 */
/** @typedef {Look & BarsFields} Bars */

/**
 * @typedef {object} PictureFields
 * @property {"picture"} kind
 * @property {Table} pixels
 * @property {[number, number, number, number]} extent
 * @property {string | null} ramp
 */
/** @typedef {Look & PictureFields} Picture */

/**
 * @typedef {object} WiresFields
 * @property {"wires"} kind
 * @property {Table} x
 * @property {Table} y
 * @property {Table} tails
 * @property {Table} heads
 * @property {Table} in_tree
 * @property {Table} currents
 * @property {Table} voltages
 */
/** @typedef {Look & WiresFields} Wires */

/**
 * @typedef {object} ReadoutFields
 * @property {"readout"} kind
 * @property {string[]} texts
 * @property {number} row
 * @property {boolean} is_left
 */
/** @typedef {Look & ReadoutFields} Readout */

/** @typedef {Path | Line | Dots | Cursor | Bars | Picture | Wires | Readout} Mark */

/**
 * @typedef {object} Key
 * @property {string} label
 * @property {string} colour
 * @property {Dash | null} dash
 * @property {SymbolName | null} symbol
 * @property {string | null} group
 */

/**
 * @typedef {object} HandleSpec
 * @property {string} key
 * @property {number} x
 * @property {number} y
 * @property {string} label
 */

/**
 * @typedef {object} TargetsSpec
 * @property {Table} x
 * @property {Table} y
 * @property {string[]} names
 * @property {Record<string, string[]>} changes
 * @property {string | null} page
 */

/**
 * @typedef {object} PlotSpec
 * @property {string} title
 * @property {number} columns
 * @property {number} rows
 * @property {{data: Plotly[], layout: Plotly}} figure
 * @property {Mark[]} marks
 * @property {Key[]} keys
 * @property {HandleSpec | null} handle
 * @property {TargetsSpec | null} targets
 */

/**
 * @typedef {object} SheetRow
 * @property {string} heading
 * @property {string} formula
 * @property {string[]} values
 */

/**
 * @typedef {object} SheetSpec
 * @property {string} title
 * @property {number} columns
 * @property {number} rows
 * @property {SheetRow[]} lines
 * @property {number[]} active
 */

/**
 * @typedef {object} Scene
 * @property {(PlotSpec | SheetSpec)[]} panels
 * @property {string[]} captions
 * @property {Key[]} legend
 * @property {string} summary
 * @property {number} seconds
 * @property {boolean} loops
 * @property {Record<string, [string, string]>} colours
 * @property {Record<string, string[]>} ramps
 */
