"""Stored solids to EN 1991-4: the tabulated ones, and the upper and lower values of their properties."""

from typing import NamedTuple

from calcdoc.sheet.formula import Formula
from calcdoc.standards.publications import EN_1991_4

SOLIDS_TABLE = EN_1991_4.table("E.1")
EXTREMES_TABLE = EN_1991_4.table("3.1")


class TabulatedSolid(NamedTuple):
    """The digits of one row. Loads take the upper unit weight, so the lower one is left out."""

    gamma: str
    phi_r: str
    phi_im: str
    a_phi: str
    K_m: str
    a_K: str
    D1: str
    D2: str
    D3: str
    a_mu: str
    C_op: str


_ROWS = """
default material     22.0  40  35  1.30  0.50  1.50  0.32  0.39  0.50  1.40  1.00
aggregate            18.0  36  31  1.16  0.52  1.15  0.39  0.49  0.59  1.12  0.40
alumina              12.0  36  30  1.22  0.54  1.20  0.41  0.46  0.51  1.07  0.50
animal feed mix       6.0  39  36  1.08  0.45  1.10  0.22  0.30  0.43  1.28  1.00
animal feed pellets   8.0  37  35  1.06  0.47  1.07  0.23  0.28  0.37  1.20  0.70
barley                8.0  31  28  1.14  0.59  1.11  0.24  0.33  0.48  1.16  0.50
cement               16.0  36  30  1.22  0.54  1.20  0.41  0.46  0.51  1.07  0.50
cement clinker       18.0  47  40  1.20  0.38  1.31  0.46  0.56  0.62  1.07  0.70
coal                 10.0  36  31  1.16  0.52  1.15  0.44  0.49  0.59  1.12  0.60
coal, powdered        8.0  34  27  1.26  0.58  1.20  0.41  0.51  0.56  1.07  0.50
coke                  8.0  36  31  1.16  0.52  1.15  0.49  0.54  0.59  1.12  0.60
flyash               15.0  41  35  1.16  0.46  1.20  0.51  0.62  0.72  1.07  0.50
flour                 7.0  45  42  1.06  0.36  1.11  0.24  0.33  0.48  1.16  0.60
iron ore pellets     22.0  36  31  1.16  0.52  1.15  0.49  0.54  0.59  1.12  0.50
lime, hydrated        8.0  34  27  1.26  0.58  1.20  0.36  0.41  0.51  1.07  0.60
limestone powder     13.0  36  30  1.22  0.54  1.20  0.41  0.51  0.56  1.07  0.50
maize                 8.0  35  31  1.14  0.53  1.14  0.22  0.36  0.53  1.24  0.90
phosphate            22.0  34  29  1.18  0.56  1.15  0.39  0.49  0.54  1.12  0.50
potatoes              8.0  34  30  1.12  0.54  1.11  0.33  0.38  0.48  1.16  0.50
sand                 16.0  39  36  1.09  0.45  1.11  0.38  0.48  0.57  1.16  0.40
slag clinkers        12.0  39  36  1.09  0.45  1.11  0.48  0.57  0.67  1.16  0.60
soya beans            8.0  29  25  1.16  0.63  1.11  0.24  0.38  0.48  1.16  0.50
sugar                 9.5  38  32  1.19  0.50  1.20  0.46  0.51  0.56  1.07  0.40
sugarbeet pellets     7.0  36  31  1.16  0.52  1.15  0.35  0.44  0.54  1.12  0.50
wheat                 9.0  34  30  1.12  0.54  1.11  0.24  0.38  0.57  1.16  0.50
"""
SOLIDS = {
    name: TabulatedSolid(*digits)
    for name, *digits in (row.rsplit(maxsplit=len(TabulatedSolid._fields)) for row in _ROWS.strip().splitlines())
}
STEEPEST_REPOSE = 55  # degrees; calcdoc's own limit for a solid that is not tabulated
INTERLOCKING = ("cement clinker",)
# The table gives no cohesion. These are its fine powders, which calcdoc does not take to be of low cohesion.
COHESIVE = ("cement", "coal, powdered", "flour", "flyash", "lime, hydrated", "limestone powder")

_EXTREMES = EN_1991_4.clause("4.2.3")
UPPER_PRESSURE_RATIO = Formula("K_u = a_K * K_m", "", _EXTREMES)
LOWER_PRESSURE_RATIO = Formula("K_l = K_m / a_K", "", _EXTREMES)
UPPER_WALL_FRICTION = Formula("mu_u = a_mu * mu_m", "", _EXTREMES)
LOWER_WALL_FRICTION = Formula("mu_l = mu_m / a_mu", "", _EXTREMES)
UPPER_INTERNAL_FRICTION = Formula("phi_iu = a_phi * phi_im", "°", _EXTREMES)
LOWER_INTERNAL_FRICTION = Formula("phi_il = phi_im / a_phi", "°", _EXTREMES)

# The solid shears within itself before it slides on a rougher wall.
CAPPED_FRICTION = Formula("mu = min(mu_k, tan(phi_i))", "", EXTREMES_TABLE)

# For the greatest value of each effect, the wall friction, pressure ratio and internal friction to take.
PROPERTY_SETS = {
    "normal": ("mu_l", "K_u", "phi_il"),
    "friction": ("mu_u", "K_u", "phi_il"),
    "vertical": ("mu_l", "K_l", "phi_iu"),
}
