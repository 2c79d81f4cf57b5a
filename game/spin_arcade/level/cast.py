"""The roles that a level's file can give to the character beside a counter."""

from typing import Literal

Role = Literal[
    "friend", "inspector", "bouncer", "spy", "smuggler", "customer", "banker", "guard", "scientist", "sapper"
]
# Who stands beside a goal's counter when the file names nobody.
DEFAULT_ROLE: Role = "friend"
