"""The keys of [design], of each [action.NAME], and of a project's own annex."""

from typing import Annotated, Any, Literal

from pydantic import Field, ValidationInfo, create_model, field_validator

from calcdoc.inputs.model import Model, key
from calcdoc.inputs.quantities import Measured
from calcdoc.sheet.errors import did_you_mean
from calcdoc.sheet.values import Given
from calcdoc.standards.actions import Action, ActionKind
from calcdoc.standards.editions import Code

RECOMMENDED, CYPRUS = "recommended", "Cyprus"
MOST_ACTIONS = 100

_UNFAVOURABLE, _FAVOURABLE = Measured("", at_least=1, at_most=2.5), Measured("", at_least=0.5, at_most=1)
_SHARE, _MASS = Measured("", at_least=0, at_most=1), Measured("t", above=0, at_most=1e6)
_WITH_THREE_FACTORS = ("solids", "imposed", "deformation", "snow", "wind", "thermal")

# Every nationally determined value with its plausible range, in the order of printing.
PARAMETERS: dict[str, Measured] = {
    "gamma_G": _UNFAVOURABLE,
    "gamma_G_fav": _FAVOURABLE,
    "xi": _FAVOURABLE,
    "gamma_P": _UNFAVOURABLE,
    "gamma_P_fav": _FAVOURABLE,
    **dict.fromkeys(("gamma_Q", "gamma_Q_all", "gamma_w", "gamma_test"), _UNFAVOURABLE),
    **dict.fromkeys(("psi_1_liquid", "psi_2_liquid"), _SHARE),
    **{f"psi_{index}_{name}": _SHARE for name in _WITH_THREE_FACTORS for index in range(3)},
    **dict.fromkeys(("psi_0_settlement", "psi_0_settlement_A1", "psi_2_settlement"), _SHARE),
    **dict.fromkeys(("gamma_c", "gamma_s", "gamma_c_A", "gamma_s_A"), _UNFAVOURABLE),
    "alpha_cc": _FAVOURABLE,
    **dict.fromkeys(("k_1", "k_2", "k_3"), Measured("", at_least=0.05, at_most=0.95, example="0.4")),
    **dict.fromkeys(("m_class_1", "m_class_3", "m_class_3_eccentric"), _MASS),
    "e_class_3": Measured("", above=0, at_most=0.5, example="0.25"),
}

_FIELDS: dict[str, Any] = {
    name: (Annotated[Given, measured] | None, key("A national value", None)) for name, measured in PARAMETERS.items()
}
NationalValues: Any = create_model("NationalValues", __base__=Model, **_FIELDS)


class OwnAnnex(Model):
    title: str = key("The annex's name, as the report prints it")
    values: NationalValues = key("Its national values, as a table")


class Codes(Model):
    combinations: Code = key("The code for the combinations of actions", "EN 1990:2002")
    annex: str | None = key('"recommended", "Cyprus", or the name of a .toml file in the project', None)
    resistance: Literal["EN 1992-1-1:2004"] = key("The code for resistance", "EN 1992-1-1:2004")
    override: NationalValues = key("National values that replace those of the annex, as a table", {})

    @field_validator("annex")
    @classmethod
    def _is_shipped_or_a_file(cls, annex: str | None) -> str | None:
        if annex is None or annex.casefold().endswith(".toml"):
            return annex
        if shipped := {name.casefold(): name for name in (RECOMMENDED, CYPRUS)}.get(annex.strip().casefold()):
            return shipped
        raise ValueError(
            f'"{annex}" is not shipped; write "{RECOMMENDED}", "{CYPRUS}" or your own file, such as "annex.toml"'
        )


class DeclaredAction(Model):
    kind: ActionKind = key("The kind of action, which sets its factors")
    description: str = key("What the action is", "")
    level_is_defined: bool = key("Whether a liquid's highest level and its weight are well defined", True)
    test: bool = key("Whether this is a liquid at its test level", False)
    group: str = key("Actions of one group exclude each other", "")
    needs: str = key("The action without which this one does not act", "")

    @field_validator("level_is_defined", "test")
    @classmethod
    def _is_of_a_liquid(cls, flag: bool, info: ValidationInfo) -> bool:
        if flag != cls.model_fields[info.field_name or ""].default and info.data.get("kind", "liquid") != "liquid":
            raise ValueError('this key is for kind = "liquid"; remove it')
        return flag

    @field_validator("group", "needs")
    @classmethod
    def _may_be_absent(cls, name: str, info: ValidationInfo) -> str:
        if name and (kind := info.data.get("kind")) in ("permanent", "prestress"):
            raise ValueError(f'an action of the kind "{kind}" is always present; remove this key or change the kind')
        return name

    def action(self, name: str) -> Action:
        return Action(name, self.kind, name, self.level_is_defined, self.test, self.group, self.needs)


class DesignTables(Model):
    design: Codes = key("The codes and their national values", {})
    action: Annotated[dict[str, DeclaredAction], Field(max_length=MOST_ACTIONS)] = key("The actions, by name", {})

    @field_validator("action")
    @classmethod
    def _need_what_exists(cls, actions: dict[str, DeclaredAction]) -> dict[str, DeclaredAction]:
        for name, action in actions.items():
            others = actions.keys() - {name}
            if action.needs and action.needs not in others:
                hint = did_you_mean(action.needs, sorted(others))
                raise ValueError(f'"{name}" needs "{action.needs}", which is no other action{hint}')
            if action.needs and action.group and actions[action.needs].group == action.group:
                raise ValueError(f'"{name}" needs "{action.needs}", which its group excludes; it would never act')
        return actions
