// These types describe a scene as acdm/player/packing.py writes it and payload.js reads it.
// The fields are explained in acdm/drawing, and tests/player/test_types.py keeps the two alike.

/** @typedef {Float64Array | Float32Array | Int8Array | Uint8Array} Numbers */
/** @typedef {Numbers & {shape: number[]}} Table A NumPy array arrives flat, with its shape. */
/** @typedef {[number, number]} Point */
/** @typedef {"solid" | "dash" | "dot" | "dashdot"} Dash */
/** @typedef {"circle" | "square" | "diamond" | "triangle" | "ring" | "cross" | "star"} SymbolName */
/** @typedef {[number, number, number, number]} Limits The low and high ends of x, then of y. */
/** @typedef {Record<string, string>} Texts Settings by key, as a URL spells them. */

/**
 * Every kind of mark has these fields.
 * @typedef {object} Look
 * @property {string} colour
 * @property {string | null} group
 * @property {number} width
 * @property {Dash} dash
 * @property {number} opacity
 * @property {string} label
 * @property {string} name
 * @property {string} terms
 * @property {boolean} glides
 * @property {boolean} is_instruction
 */

/**
 * @typedef {object} PathFields
 * @property {"path"} kind
 * @property {Table} x
 * @property {Table} y
 * @property {Table | null} upto
 * @property {SymbolName | null} symbol
 * @property {string} failure
 * @property {boolean} has_dots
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
 * @property {boolean} is_smooth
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

/**
 * @typedef {object} MatrixReadoutFields
 * @property {"matrixreadout"} kind
 * @property {string} heading
 * @property {string[][][]} cells
 * @property {number} row
 */
/** @typedef {Look & MatrixReadoutFields} MatrixReadout */

/**
 * @typedef {object} WordsFields
 * @property {"words"} kind
 * @property {Table} x
 * @property {Table} y
 * @property {string[][]} texts
 * @property {number} font_size
 * @property {Point} offset
 * @property {boolean} is_plain
 * @property {boolean} has_halo
 * @property {number} anchor
 * @property {number | null} room
 * @property {number | null} coarsest
 */
/** @typedef {Look & WordsFields} Words */

/** @typedef {Path | Line | Dots | Cursor | Bars | Picture | Wires | Readout | MatrixReadout | Words} Mark */

/**
 * @typedef {object} Key
 * @property {string} label
 * @property {string} colour
 * @property {Dash | null} dash
 * @property {SymbolName | null} symbol
 * @property {string | null} group
 * @property {string} about
 */

/**
 * @typedef {object} HandleSpec
 * @property {string} key
 * @property {number} x
 * @property {number} y
 * @property {string} about
 * @property {string} label
 * @property {"ring" | "dot" | "hidden"} look
 * @property {"xy" | "x" | "y" | ""} moves
 * @property {Limits | null} span
 * @property {string[]} tools
 * @property {boolean} is_tappable
 * @property {boolean} is_removable
 */

/**
 * @typedef {object} BrushSpec
 * @property {string} key
 * @property {string} about
 * @property {number} radius
 * @property {boolean} is_straight
 * @property {string[]} tools
 */

/**
 * @typedef {object} ToolSpec
 * @property {string} key
 * @property {string} label
 * @property {string} about
 */

/**
 * @typedef {object} AxisSpec
 * @property {string} title
 * @property {number} low
 * @property {number} high
 * @property {boolean} log
 * @property {[number, string][] | null} ticks
 * @property {boolean} is_steady
 * @property {string | null} reading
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
 * @property {string} name
 * @property {string} description
 * @property {string} lane
 * @property {AxisSpec} x
 * @property {AxisSpec} y
 * @property {boolean} to_scale
 * @property {Table | null} camera
 * @property {Mark[]} backdrop
 * @property {Mark[]} marks
 * @property {Key[]} keys
 * @property {HandleSpec[]} handles
 * @property {BrushSpec | null} brush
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
 * @typedef {object} SceneEvent
 * @property {number} moment
 * @property {"finish" | "rebase" | "blow-up"} kind
 * @property {string} label
 * @property {string} colour
 */

/**
 * @typedef {object} Truth
 * @property {number} panel
 * @property {Table} x
 * @property {Table} y
 * @property {"x" | "xy" | "curve"} moves
 */

/**
 * @typedef {object} Goal
 * @property {number} nearness
 * @property {string} words
 * @property {boolean} is_met
 */

/**
 * @typedef {object} Scene
 * @property {(PlotSpec | SheetSpec)[]} panels
 * @property {string[]} captions
 * @property {Table} moments
 * @property {SceneEvent[]} events
 * @property {number | null} opens_on
 * @property {Key[]} legend
 * @property {string[]} standings
 * @property {Record<string, string[]>} numbers
 * @property {number[]} lit_lines
 * @property {Tree[]} definition
 * @property {number} posed_at
 * @property {Truth | null} truth
 * @property {Goal | null} goal
 * @property {ToolSpec[]} tools
 * @property {ToolSpec[]} buttons
 * @property {string} trouble
 * @property {string} digest
 * @property {string} summary
 * @property {number} seconds
 * @property {boolean} loops
 * @property {boolean} plays_on
 * @property {Record<string, [string, string]>} colours
 * @property {Record<string, string[]>} ramps
 */

// The rest passes between the player and the server: see acdm/composing/gestures.py and knobs.py.

/**
 * @typedef {object} Edit What the user did with a handle, a brush or a button.
 * @property {string} key
 * @property {"drag" | "nudge" | "tap" | "remove" | "stroke"} action
 * @property {string} tool
 * @property {Point[]} points
 */
/** @typedef {{changes?: Texts, edit?: Edit}} Step */

/**
 * @typedef {object} KnobSpec
 * @property {string} key
 * @property {string} label
 * @property {string} about
 * @property {string[]} texts
 * @property {string[]} shown
 * @property {number} at
 * @property {number} first
 * @property {number} stride
 * @property {boolean} is_switch
 */

/**
 * @typedef {object} PageState
 * @property {Texts} texts
 * @property {KnobSpec[]} knobs
 * @property {string[]} pins
 * @property {number | null} free_pins
 * @property {boolean} can_reset
 * @property {string} scope gestures can be undone while this stays the same
 * @property {{query: string, caveat: string}} link
 */

/**
 * @typedef {object} Story
 * @property {string} claim
 * @property {string} text
 * @property {string} prompt
 * @property {string} question
 * @property {string} answer
 * @property {string[]} experiment
 * @property {Tree[]} formula
 * @property {Tree[] | null} body
 * @property {string[]} choices
 * @property {number} right
 * @property {boolean} asks_mark
 */

/**
 * @typedef {object} Cue
 * @property {number} number
 * @property {Tree[]} notes
 * @property {boolean} is_short
 */

/** @typedef {[string, Record<string, string>, string | Tree[]]} Tree A tag, attributes, parts. */

/**
 * @typedef {object} Answer
 * @property {string} text
 * @property {string} reply
 * @property {boolean} is_right
 */

/**
 * @typedef {object} Question
 * @property {"predict" | "sketch" | "challenge"} kind
 * @property {string} text
 * @property {Answer[]} answers
 * @property {string} reply
 * @property {Texts | null} tried
 * @property {boolean} hides_formula
 * @property {string} revisit
 */

/**
 * @typedef {object} Term
 * @property {string} key
 * @property {string} name
 * @property {string} pattern
 * @property {string} meaning
 * @property {string} colour
 * @property {string[]} pages
 * @property {string} taught
 */

/**
 * @typedef {object} Way
 * @property {string} stop
 * @property {string} title
 * @property {string} href
 * @property {number} number
 */

/**
 * @typedef {object} Route
 * @property {string} stop
 * @property {string} place
 * @property {Way} overview
 * @property {Way | null} back
 * @property {Way | null} onward
 * @property {Way[]} ways
 */

/**
 * @typedef {object} Book A page's chapters, or a tour's stops.
 * @property {string[]} names
 * @property {number} at
 * @property {boolean} isTour
 * @property {Cue[]} [cues] one for each stop of a tour
 * @property {number[]} [numbers] each chapter's place in the course; 0 for a side trip
 */

/**
 * @typedef {object} Host What the page around the player offers.
 * @property {string} name for saved files
 * @property {boolean} [presenting]
 * @property {PageState | null} [state]
 * @property {{address: string, ticket: string, page: string} | null} [live] the socket
 * @property {string} [echo] the token of the latest change that the host has applied
 * @property {string} [refusal] why that change was not made, if it was not
 * @property {(event: {texts: Texts, steps: Step[], token: string}) => void} [change]
 * @property {(page: string, changes: Texts) => void} [visit]
 * @property {Story | null} [story]
 * @property {string} [watch] what to look for, where there is no story
 * @property {Term[]} [terms]
 * @property {Book | null} [book]
 * @property {(number: number) => void} [open] a chapter or a stop, or Explore if it is 0
 * @property {Route | null} [route]
 * @property {Question[]} [questions] of a chapter in the course
 * @property {(href: string) => void} [follow] a link of the course, without loading a page afresh
 * @property {boolean} [hasMoreBelow]
 * @property {boolean} [isFigure] whether the player stands alone, in a small frame
 * @property {boolean} [isOffline] whether only the knob works, over scenes computed beforehand
 * @property {number | null} [frame] to open paused at
 */
