"""A shorthand for explaining a joint result."""

from ...analysis.secrecy import Knowledge
from .explain import explain
from .faults import Fault
from .pair_causes import WrongJointShare


def joint_fault(known: Knowledge, key: str, too_many: bool) -> Fault:
    return explain(WrongJointShare(known, key, too_many))
