"""The chapters that ``chapter=1``, ``chapter=2`` and so on open on each page.

Links, tour files and copies of the static site hold these numbers, so this table never changes. A
new chapter has only its name.
"""

NUMBERED = {
    "coefficients": ("two-gears", "swing", "healing", "guessing"),
    "estimate-sequences": ("lower-bowl", "blend", "squeeze", "one-coordinate", "futures"),
    "graphs": ("repair", "stretch", "two-trees", "fading-error", "petals", "growth"),
    "kaczmarz": ("land-on-a-line", "narrow-wedge", "same-steps", "ray-by-ray"),
    "lazy": ("cells", "mixing", "flattening"),
    "limits": ("frontier", "two-bounds", "spectrum-duel", "race-map", "fair-bound"),
    "precision": ("grid", "digits", "blow-up"),
    "spd": ("bowl", "heat-and-wave", "flat-directions", "who-is-drawn", "one-slope", "no-floor"),
    "step": ("safe-step", "dice", "scout", "lean"),
}
