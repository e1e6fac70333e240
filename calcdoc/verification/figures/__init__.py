"""The drawings that go with the checks. They record no result, and are made only for a sheet that is printed."""

from calcdoc.verification.figures.along_sections import draw_along_sections
from calcdoc.verification.figures.envelopes import draw_envelopes, envelope_gauges
from calcdoc.verification.figures.maps import draw_maps, is_mapped
from calcdoc.verification.figures.worked import draw_bending, draw_compression, draw_crack

__all__ = [
    "draw_along_sections",
    "draw_bending",
    "draw_compression",
    "draw_crack",
    "draw_envelopes",
    "draw_maps",
    "envelope_gauges",
    "is_mapped",
]
