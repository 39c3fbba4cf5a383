"""The course's colours. Each means the same in every module, and none is ever the only signal.

The hues start from Okabe and Ito's set for colour-blind readers. Most that appear together differ in
lightness. A dark theme inverts the lightness and keeps the hue, so a lesson must never call a colour
dark or pale. Those marked "fill" are too pale for text: use `ink(colour)`.
"""

from functools import lru_cache

from matplotlib.colors import to_hex, to_rgb

Colour = str | tuple[float, float, float]

PAPER = "#ffffff"
INK = "#1d2733"
MUTED = "#56616e"  # secondary text, axes and reference lines
GRID = "#e2e6ea"  # fill
NEUTRAL = "#b4bcc6"  # fill: people who are not the point of the picture

# The truth about a person
ILL = "#b83c08"
WELL = "#0b66a8"

# The four cells of the 2x2 table
TRUE_POSITIVE = ILL
FALSE_NEGATIVE = "#2b1a2f"
FALSE_POSITIVE = "#eda821"  # fill
TRUE_NEGATIVE = "#9ccbec"  # fill

# Measures. Sensitivity is about the ill and specificity about the well.
SENSITIVITY = ILL
SPECIFICITY = WELL
PPV = "#6a1b7a"
NPV = "#5f6b00"

# Two worlds, arms or programmes. Green is always organised screening, or the good that it does.
SCREENED = "#00806b"
UNSCREENED = "#3d4652"
ORGANISED = SCREENED
OPPORTUNISTIC = "#a8128f"

# The course of a disease
PRECLINICAL = "#f2b999"  # fill
SYMPTOMATIC = ILL
LEAD_TIME = "#56b4e9"  # fill
OVERDIAGNOSED = "#cc79a7"  # fill
DEATH = FALSE_NEGATIVE
BENEFIT = SCREENED

# The true value, and the value that a biased study reports
TRUTH = INK
APPARENT = "#3a34b0"

# Whatever the learner has just set: a cut-off, a chosen point
CHOSEN = INK


def tint(colour: Colour, strength: float = 0.15) -> str:
    """The colour mixed with white, for a background."""
    red, green, blue = (1 - strength * (1 - part) for part in to_rgb(colour))
    return to_hex((red, green, blue))


@lru_cache
def ink(colour: Colour) -> str:
    """The colour, darkened if need be until text in it is readable on white or on a tint."""
    red, green, blue = to_rgb(colour)
    while contrast((red, green, blue), PAPER) < 5.8:
        red, green, blue = red * 0.97, green * 0.97, blue * 0.97
    return to_hex((red, green, blue))


def contrast(one: Colour, other: Colour) -> float:
    """WCAG's contrast ratio, from 1 to 21. Text needs 4.5."""
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: Colour) -> float:
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in to_rgb(colour))
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue
