"""Which screen plays which kind of step."""

from ....level.steps import Step
from .bell import BellScreen
from .build import BuildScreen
from .do import DoScreen
from .gamble import GambleScreen
from .identify import IdentifyScreen
from .measure import MeasureScreen
from .predict import PredictScreen
from .screen import StepScreen

SCREENS: dict[str, type[StepScreen]] = {
    "do": DoScreen,
    "predict": PredictScreen,
    "build": BuildScreen,
    "measure": MeasureScreen,
    "identify": IdentifyScreen,
    "gamble": GambleScreen,
    "bell": BellScreen,
}


def screen_class(step: Step) -> type[StepScreen]:
    return SCREENS[step.kind]
