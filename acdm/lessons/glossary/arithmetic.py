"""The glossary's terms for memory and arithmetic."""

from acdm.player.story import Term

_BOTH, _PRECISION = ("lazy", "precision"), ("precision",)

TERMS: list[Term] = [
    Term(
        "determinant",
        "det B",
        "det B(?:_k)?",
        "The determinant of B: the area of the parallelogram that B makes of a square of area 1. "
        "A lazy step divides by it.",
        pages=_BOTH,
    ),
    Term(
        "basis",
        "B",
        "B(?:_k)?",
        "The 2×2 matrix in which lazy ACDM saves up its blends. B times a coordinate's two stored "
        "numbers gives that coordinate of x and of v.",
        pages=_BOTH,
    ),
    Term(
        "plain-form",
        "plain form",
        "[Pp]lain",
        "ACDM with x and v stored as they are, so that every step rewrites all of both.",
        pages=_BOTH,
    ),
    Term(
        "literal-form",
        "literal form",
        "[Ll]iteral(?: lazy)?",
        "Lazy ACDM as the paper gives it, in which B is never reset. It needs ever more bits.",
        pages=_BOTH,
    ),
    Term(
        "rebase",
        "rebase",
        "[Rr]ebas(?:ed lazy|e[ds]?|ing)",
        "To multiply B into the stored numbers and reset it to the identity. It writes all of "
        "memory once, and leaves x and v as they were.",
        pages=_BOTH,
    ),
    Term(
        "lazy-form",
        "lazy form",
        "[Ll]azy",
        "ACDM that puts off blending x with v, by noting the blends in a 2×2 matrix. It takes the "
        "same steps, each at about the cost of a step of CD.",
        pages=_BOTH,
    ),
    Term(
        "blend",
        "blend",
        "[Bb]lend(?:s|ing)?",
        "To replace x and v by weighted averages of the two, as each step of ACDM does first.",
        pages=("lazy",),
    ),
    Term(
        "constant-time",
        "O(1)",
        r"O\(1\)",
        "A cost that does not grow with the number of unknowns.",
        pages=("lazy",),
    ),
    Term(
        "mantissa",
        "bits, mantissa",
        "[Mm]antissa(?: bits?)?|[Bb]its",
        "A computer stores a number as binary digits, the mantissa, times a power of 2. With 4 "
        "bits after the leading one, there are 16 steps from 1 to 2, and 16 from 2 to 4.",
        pages=_PRECISION,
    ),
    Term(
        "format",
        "float16, float32, float64",
        "b?float(?:16|32|64)",
        "Standard number formats, named for their whole length in bits. The mantissa has 10 in "
        "float16, 23 in float32, 52 in float64, and 7 in bfloat16.",
        pages=_PRECISION,
    ),
    Term(
        "rounding-floor",
        "rounding floor",
        "[Ff]loors?",
        "The level at which the error stops falling, because each step adds as much new error as "
        "it removes.",
        pages=_PRECISION,
    ),
    Term(
        "machine-precision",
        "machine precision",
        "[Mm]achine precision",
        "The distance from 1 to the next number that the format can store.",
        pages=_PRECISION,
    ),
    Term(
        "kick",
        "ε, a kick",
        "ε|[Kk]icks?",
        "An error of length ε, epsilon, that is added to x and to v in every step. It is the "
        "paper's model of rounding.",
        pages=_PRECISION,
    ),
    Term(
        "error-bound",
        "δ",
        "δ(?:_k)?",
        "Delta: the stability theorem's bound on the mean error of runs that are kicked. One part "
        "of it dies away, and the part that the kicks add grows slowly.",
        pages=_PRECISION,
    ),
    Term(
        "poisson-string",
        "Poisson problem",
        "(?:1-D )?Poisson",
        "Here, finding the shape of a loaded string from its height at n points. Its condition "
        "number grows like n².",
        pages=_PRECISION,
    ),
]
