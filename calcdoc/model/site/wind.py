"""The site's wind: its velocity and its terrain."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field, ValidationInfo, field_validator

from calcdoc.chapter import Chapter, Context
from calcdoc.inputs.model import Model, key
from calcdoc.inputs.quantities import Measured
from calcdoc.model.site.by_code import fitting_the_code
from calcdoc.sheet.formula import Formula
from calcdoc.sheet.sheet import Sheet
from calcdoc.sheet.values import Given, Value
from calcdoc.standards.en1991_1_4_2005 import velocity as en
from calcdoc.standards.ntc_2018 import wind as ntc

EUROCODE, NTC = "EN 1991", "NTC 2018"

Altitude = Annotated[Given, Measured("m", at_least=0, at_most=1500, example="350 m")]


class Wind(Model):
    code: Literal["EN 1991", "NTC 2018"] = key("The code of the wind")
    v_b0: Annotated[Given, Measured("m/s", at_least=15, at_most=70, example="26 m/s")] | None = key(
        "EN: the fundamental basic velocity, with any national factor for altitude", None
    )
    terrain: Literal["0", "I", "II", "III", "IV"] | None = key("EN: the terrain category", None)
    zone: Annotated[int, Field(ge=1, le=9)] | None = key("NTC: the wind zone", None)
    altitude: Altitude | None = key("NTC: the site's height above the sea", None)
    exposure: Literal["I", "II", "III", "IV", "V"] | None = key("NTC: the exposure category", None)
    return_period: Annotated[Given, Measured("year", at_least=10, at_most=1000, example="100 years")] = key(
        "The return period", "50 years"
    )
    orography: Annotated[Given, Measured("", at_least=1, at_most=2, example="1.15")] = key(
        "The factor for a hill or a ridge: c_o, or NTC's c_t", 1
    )

    @field_validator("v_b0", "terrain", "zone", "altitude", "exposure")
    @classmethod
    def _fits_the_code(cls, typed: Any, info: ValidationInfo) -> Any:
        return fitting_the_code(typed, info, {EUROCODE: ("v_b0", "terrain"), NTC: ("zone", "altitude", "exposure")})


@dataclass(frozen=True)
class WindClimate:
    """`to_the_peak` leads from `known` and a height z_e to the pressure q_p."""

    code: str
    known: Mapping[str, Value]
    to_the_peak: tuple[Formula, Formula]


def write(keys: Wind, sheet: Sheet, context: Context) -> WindClimate:
    sheet.choice("code", keys.code, keys.origin("code"))
    known = {"T_R": sheet.given("T_R", keys.return_period)}
    if float(known["T_R"]) < en.RETURN_PERIOD:
        source = (ntc.RETURN if keys.code == NTC else en.PROBABILITY).source
        text = sheet.phrase("short_period", typed=known["T_R"], years=en.RETURN_PERIOD, source=source)
        sheet.less_safe("return_period", known["T_R"], text)
    if keys.v_b0 and keys.terrain:
        sheet.choice("terrain", keys.terrain, keys.origin("terrain"))
        known |= {"v_b0": sheet.given("v_b0", keys.v_b0), "c_o": sheet.given("c_o", keys.orography)}
        for name, number in zip(("z_0", "z_min"), en.TERRAINS[keys.terrain], strict=True):
            known[name] = sheet.tabulated(name, number, "m", en.OF_TERRAINS)
        steps, to_the_peak = (en.PROBABILITY, en.VELOCITY, en.TERRAIN_FACTOR), (en.PROFILE, en.PEAK_PRESSURE)
    else:
        assert keys.zone and keys.altitude and keys.exposure
        sheet.choice("zone", str(keys.zone), keys.origin("zone"))
        sheet.choice("exposure", keys.exposure, keys.origin("exposure"))
        known |= {"a_s": sheet.given("a_s", keys.altitude), "c_t": sheet.given("c_t", keys.orography)}
        for units, numbers, source in (
            ({"v_b0": "m/s", "a_0": "m", "k_s": ""}, ntc.ZONES[keys.zone], ntc.OF_ZONES),
            ({"k_r": "", "z_0": "m", "z_min": "m"}, ntc.EXPOSURES[keys.exposure], ntc.OF_EXPOSURES),
        ):
            for (name, unit), number in zip(units.items(), numbers, strict=True):
                known[name] = sheet.tabulated(name, number, unit, source)
        steps, to_the_peak = (ntc.ALTITUDE, ntc.RETURN, ntc.VELOCITY), (ntc.PROFILE, ntc.PEAK_PRESSURE)
    with sheet.passage("properties"):
        for formula in steps:
            known[formula.name] = sheet.step(formula, known)
    return WindClimate(keys.code, known, to_the_peak)


CHAPTER = Chapter("wind", "site_wind", Wind, write)
