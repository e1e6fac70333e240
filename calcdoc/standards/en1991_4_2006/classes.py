"""The scope of EN 1991-4, and its classes of slenderness and of action assessment."""

from typing import Literal

from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sources import DERIVED, GEOMETRY
from calcdoc.standards.publications import EN_1991_4

Slenderness = Literal["slender", "intermediate", "squat", "retaining"]

WIDTH = Formula("d_c = d", "m", GEOMETRY)
RADIUS = Formula("r = d_c / 2", "m", GEOMETRY)
STORED_HEIGHT = Formula("h_c = H", "m", GEOMETRY)
OVERALL_HEIGHT = Formula("h_b = h_c + h_h", "m", GEOMETRY)
OVERALL_HEIGHT_ON_FLAT = Formula("h_b = h_c", "m", GEOMETRY)
OVERALL_RATIO = Formula("lambda_b = h_b / d_c", "", GEOMETRY)

SCOPE = EN_1991_4.clause("1.1.2")
SCOPE_LIMITS = {"ratio": "lambda_b < 10", "height": "h_b < 100 [m]", "width": "d_c < 60 [m]"}
PARTICLE_LIMIT, PARTICLE_SCOPE = "d_p <= 0.03 * d_c", SCOPE.unconfirmed()

SLENDERNESS = Formula("lambda_c = h_c / d_c", "", EN_1991_4.clause("5.1(2)"))
SLENDERNESS_RANGES: dict[Slenderness, str] = {
    "slender": "lambda_c >= 2",
    "intermediate": "lambda_c > 1 and lambda_c < 2",
    "squat": "lambda_c > 0.4 and lambda_c <= 1",
    "retaining": "lambda_c <= 0.4",
}

VOLUMES = {
    "flat": Formula("V = A * h_c", "m³", GEOMETRY),
    "cone": (_TO_A_POINT := Formula("V = A * (h_c + h_h / 3)", "m³", GEOMETRY)),
    "pyramid": _TO_A_POINT,
    "wedge": Formula("V = A * (h_c + h_h / 2)", "m³", GEOMETRY),
}
# Table 2.1 sets limits on the capacity. The upper unit weight, with the hopper full, errs toward the higher class.
CAPACITY = Formula("m = gamma * V / 9.81 [m/s²]", "t", DERIVED)

HEAP_AS_WHEN_FULL = Formula("e_f = e_t", "m", GEOMETRY)
HEAP_AS_WHEN_FILLING = Formula("e_t = e_f", "m", GEOMETRY)
ECCENTRIC_OUTLET = "e_o > 0.25 * d_c"
ECCENTRIC_TOP = "e_t > 0.25 * d_c"
ECCENTRIC_TALL_FILLING = "e_f > 0.25 * d_c and lambda_c > 4"

CLASS_LIMITS = ("m_class_1", "m_class_3_eccentric", "m_class_3", "e_class_3")  # national values
# The first that holds gives the lowest class allowed.
ASSESSMENT_CLASSES = {
    "large": (3, "m > m_class_3"),
    "eccentric_outlet": (3, "m > m_class_3_eccentric and e_o / d_c > e_class_3"),
    "eccentric_top": (3, "m > m_class_3_eccentric and lambda_c <= 1 and e_t / d_c > e_class_3"),
    "small": (1, "m < m_class_1"),
    "ordinary": (2, "m >= m_class_1 and m <= m_class_3"),
}
