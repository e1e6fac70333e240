"""The kinds of decay that the Grosseto case study tells apart, each with its usual causes."""

from calcdoc.standards.publications import CASE_STUDY

SOURCE = CASE_STUDY.table("1")

# A tag's letter is its class.
CAUSES = {
    "A1": ("weather", "cycles", "moisture"),
    "A2": ("neglect", "rising_damp"),
    "B": ("cycles", "rising_damp"),
    "C1": ("wind_and_rain", "rising_damp"),
    "C2": ("infiltration", "salts"),
    "C3": ("cycles", "moisture"),
    "D": ("people",),
    "E": ("neglect", "people", "rising_damp"),
    "F": ("weather", "cycles", "moisture"),
    "G": ("damp_and_sun",),
    "H": ("neglect", "people", "rising_damp"),
    "I": ("carbonation", "chlorides"),
}
