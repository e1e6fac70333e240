"""The forces that calcdoc verifies, against those of the exported deck. docs/validation.md gives the method."""

import re
from dataclasses import dataclass
from unittest import mock

import numpy as np
from scipy.interpolate import CubicSpline

from calcdoc.analysis.round_shell.beams import places_on_a_ring
from calcdoc.analysis.round_shell.surface import LINES, places_in_a_bay
from calcdoc.export import export
from calcdoc.export.members import Run, plain
from tests.support import calculix
from tests.support.projects import calculation_of

TOLERANCE = 0.05
_GOVERNS = 0.25  # a force governs a load case if its stress is this share of the greatest
_LEAST_STRESS = 10  # kPa; it stands for the greatest where a load case causes none
_FORCES = ("N_theta", "M_theta"), ("N_s", "M_s", "V_s")
_OF_A_BEAM = ("N", "M", "V", "M_2", "V_2", "T")
_WITH_ITS_MOMENT = {"V_s": "M_s", "V": "M", "V_2": "M_2", "V_x": "M_x", "V_y": "M_y", "V_z": "M_z"}


@dataclass
class Compared:
    """One force in one part under one load case, at its points."""

    case: str
    part: str
    force: str
    stations: np.ndarray
    ours: np.ndarray
    theirs: np.ndarray
    is_away: np.ndarray
    resisting: np.ndarray  # the force that causes a unit stress in the uncracked section
    peak: float = 0  # of calcdoc's, without its sign, anywhere
    governs: bool = False
    measure: float = 0  # the peak or, of a force that does not govern, what would cause the greatest stress

    @property
    def sizes(self):
        return np.maximum(abs(self.ours), abs(self.theirs) * self.is_away)

    @property
    def stress(self):
        return (self.sizes / self.resisting).max()

    @property
    def worst(self):
        return np.argmax(np.abs(self.ours - self.theirs) * self.is_away)

    @property
    def share(self):
        return (np.abs(self.ours - self.theirs) * self.is_away).max() / self.measure

    @property
    def shortfall(self):
        """By how much calcdoc's greatest value of either sign is less than the solid's."""
        ours, theirs = (np.outer([1, -1], each * self.is_away).clip(0).max(axis=1) for each in (self.ours, self.theirs))
        return max(*(theirs - ours), 0) / self.measure

    @property
    def peak_shortfall(self):
        """Likewise, of the greatest value whatever its sign."""
        ours, theirs = (np.abs(each * self.is_away).max() for each in (self.ours, self.theirs))
        return max(theirs - ours, 0) / self.measure

    def __str__(self):
        at = self.worst
        numbers = f"{self.ours[at]:.2f} against {self.theirs[at]:.2f} at {self.stations[at]:.2f} m"
        return f"{self.case}, {self.part} {self.force}: {self.share:.1%} ({numbers}, of {self.measure:.2f})"


def exported(toml, folder):
    calculation = calculation_of(toml)
    with mock.patch("calcdoc.export.write_vtk", lambda _, path: path.touch()):  # compressing it takes longer than ccx
        return Run(calculation, calculation.members[0]), export(calculation, folder).files[0]


def compare(toml, folder, cases):
    """Under those of these load cases that the deck has."""
    run, path = exported(toml, folder)
    deck = calculix.with_steps(path.read_text(encoding="utf-8"), cases)
    path.write_text(deck, encoding="utf-8")
    sections, found = calculix.sections_of(deck, calculix.run(path)), []
    for step, case in enumerate(calculix.step_names(deck)):

        def forces_of(field, case=case):
            names = case, *re.findall(r"(.*) \(.* friction\)", case)  # the hoops of a plain silo know no friction
            own = (each.forces for name in names for each in field.cases if plain(each.case.name) == name)
            return next(own, 0 * field.cases[0].forces)

        found += differences(case, step, sections, run, forces_of)
    return found


def differences(case, step, sections, run, forces_of):
    """`forces_of` gives calcdoc's forces in a field."""
    return measured(case, [*_surfaces(step, sections, run, forces_of), *_beams(step, sections, run, forces_of)])


def measured(case, rows):
    """Each row holds the fields of a `Compared`, from its part on."""
    found = {}
    for part, force, *numbers in rows:
        found[part, force] = Compared(
            case, part, force, *map(np.ravel, np.broadcast_arrays(*numbers[:5])), *numbers[5:]
        )
    greatest = max(_LEAST_STRESS, *(each.stress for each in found.values()))
    for (part, force), each in found.items():
        each.governs = found[part, _WITH_ITS_MOMENT.get(force, force)].stress >= _GOVERNS * greatest
        peak = max(each.peak, each.sizes.max())
        each.measure = peak if each.governs and peak else greatest * each.resisting[each.worst]
    return list(found.values())


def _surfaces(step, sections, run, forces_of):
    """On columns, along each line that is verified, with the in-plane shear in N and the twisting in M."""
    model = run.model
    shares = places_in_a_bay(model.columns.width / model.bay / 2) if model and model.columns else np.zeros(4)
    shares = shares[[place for _, place, _ in LINES]][: None if shares.any() else 1]
    twists = np.array([sign for *_, sign in LINES])[: len(shares), None]
    for element in run.elements:
        name = element.element.name
        if (name == "footing" and not model.on_the_bed) or (name == "hopper" and not model):
            continue  # a pad and a membrane are no part of the shell
        own, t = sections[name], sections[name].thickness
        stations, is_away = _places(name, sections, run, shares)
        is_away = is_away & _is_clear_of_steps(own)
        solid = {key: _in_a_bay(each[step], own, shares, model, key.endswith("xy")) for key, each in own.forces.items()}
        added = {"N": abs(solid["N_xy"]), "M": twists * abs(solid["M_xy"]), "V": 0}
        for field, forces in zip(element.fields, _FORCES, strict=False):
            first, count = np.unique(field.points.station, return_index=True, return_counts=True)[1:]
            for force, numbers in zip(forces, forces_of(field), strict=False):
                lines = (numbers[first + line * (count > 1)] for line in range(len(shares)))
                ours = np.array([np.interp(stations, element.stations.magnitude, each) for each in lines])
                theirs, away = solid[force] + added[force[0]], is_away
                if name == "footing" and force == "V_s" and model.columns:  # only its mean is verified as a shear
                    theirs = _in_a_bay(own.forces[force][step], own, np.arange(0.005, 0.5, 0.01), model).mean(axis=0)
                    away = is_away.all(axis=0)
                resisting = {"N": t, "M": t**2 / 6, "V": t / 1.5}[force[0]]
                yield name, force, stations, ours, theirs, away, resisting, np.abs(numbers).max()


def _is_clear_of_steps(own):
    """A step or a haunch is a joint between two thicknesses."""
    lengths = np.hypot(np.diff(own.r), np.diff(own.z))
    along, is_step = np.append(0, np.cumsum(lengths)), np.abs(np.diff(own.thickness)) > 0.1 * lengths
    steps = (along[1:] + along[:-1])[is_step] / 2
    return (np.abs(along[:, None] - steps) > own.thickness[:, None]).all(axis=1)


def _in_a_bay(by_place, own, shares, model, is_odd=False):
    """From the places of the solid to these shares of a bay, by its symmetry."""
    if len(own.places) == 1:
        return by_place[np.zeros(len(shares), dtype=int)]
    half = own.places * model.columns.count / (2 * np.pi)
    mirrored = by_place[::-1] * (-1 if is_odd else 1)
    return CubicSpline([*-half[::-1], *half, *1 - half[::-1]], [*mirrored, *by_place, *mirrored])(shares)


def _places(name, sections, run, shares):
    """The station of each row of elements and, by line, whether it is a thickness clear of joints and edges."""
    own, model, t = sections[name], run.model, sections[name].thickness
    start, end = (np.hypot(own.r[:, None] - each[:, 0], own.z[:, None] - each[:, 1]).min(axis=1) for each in own.ends)
    clear = np.hypot(t, t / 2)  # from a corner of the end face
    if name == "wall":
        height = float(run.structure.geometry.height)
        return height - own.z, (own.z > t) & (height - own.z > t)
    if name == "skirt":
        top = min(own.ends[1, 0, 1], sections["hopper"].ends[1, 1, 1] if "hopper" in sections else 0)
        return own.z - own.ends[0, 0, 1], (start > clear) & (top - own.z > t)
    if name == "hopper":
        return model.cone.x_at(own.r), (start > clear) & (end > clear) & (own.r < own.ends[1, :, 0].min())
    is_away = own.r > model.head_radius + t if model.central_column else True
    for other in {"roof": ("wall", "top_ring"), "floor": ("wall", "ring", "skirt")}.get(name, ()):
        if other in sections:
            inner, outer = sections[other].ends[int(name == "roof"), :, 0]
            is_away &= (own.r < inner - t) | (own.r > outer + t)
    if name == "footing":
        inner, outer = model.faces_on_the_footing
        beside = np.maximum(shares[:, None] * model.bay - model.columns.width / 2, 0) if model.columns else 0
        is_away = np.hypot(np.maximum(inner - own.r, own.r - outer).clip(0), beside) > t
    return own.r, is_away


def _beams(step, sections, run, forces_of):
    """A beam's thickness is its lesser side. A ring that is cast with a floor has no section of its own."""
    model = run.model
    for name, member in run.beams.items():
        if name == "ring" and model.slab:
            continue
        own, part, by_force = sections[name], getattr(model, name), forces_of(member.fields[0])
        b, h = part.width, part.depth
        resisting = {"N": b * h, "M": b * h**2 / 6, "V": b * h / 1.5, "M_2": h * b**2 / 6, "T": b * h * min(b, h) / 4.5}
        for force, solid in own.as_a_beam.items():
            ours, theirs, stations, is_away = by_force[_OF_A_BEAM.index(force)], solid[step], 0, True
            if "column" in name:
                foot, head = own.ends[:, 0, 1]
                stations, is_away = own.z - foot, np.minimum(own.z - foot, head - own.z) > min(b, h)
                ours = np.interp(own.z, [foot, head], ours[::-1])
            elif name == "ring" and model.columns:
                shares, is_odd = places_on_a_ring(model.columns.width / model.bay / 2), force in "VT"
                theirs, stations = _in_a_bay(theirs, own, shares, model, is_odd), (shares - shares[0]) * model.bay
                ours, theirs, is_away = *((abs(ours), abs(theirs)) if is_odd else (ours, theirs)), stations > min(b, h)
            yield (
                name,
                force,
                stations,
                ours,
                theirs,
                is_away,
                resisting[force],
                abs(by_force[_OF_A_BEAM.index(force)]).max(),
            )
