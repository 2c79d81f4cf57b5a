"""Whose a file is, by the name that a learning platform gave it in a download."""

import re
from dataclasses import dataclass
from typing import Literal

Platform = Literal["Canvas", "Moodle", "Blackboard", "Brightspace"]

_BLACKBOARD = r"(?P<task>.+)_(?P<id>[^_]+)_[^\W\d_]+_[0-9]{4}(?:-[0-9]{2}){5}"
_NAME_PATTERNS: dict[Platform, re.Pattern[str]] = {
    # Ann One_3141_assignsubmission_file_
    "Moodle": re.compile(r"(?P<name>.+?)_(?P<id>[0-9]+)_assignsubmission_"),
    # Week 1_aone_attempt_2026-03-09-10-05-00_report.toml
    "Blackboard": re.compile(_BLACKBOARD + r"[_.]"),
    # 101-5001 - Ann One - Mar 9, 2026 1005 AM
    "Brightspace": re.compile(r"(?P<id>[0-9]+)-[0-9]+ - (?P<name>.+?) ?- .*[0-9]{4}"),
    # oneann_101_9001_report.toml, oneann_LATE_101_text.html or oneann101_question_7_9001_report.toml
    "Canvas": re.compile(
        # A student's own "ann_20260309_1005_report" has a date and a time.
        r"(?!.*_20[0-9]{2}[01][0-9][0-3][0-9]_[0-2][0-9](?:[0-5][0-9]){1,2}_[^0-9]*$)"
        r"[^\s_A-Z]*?(?:_(?:LATE_|late_)?|(?=[0-9]++_question_))(?P<id>[0-9]+)_"
        r"(?:[0-9]{3,}_|(?:text|link)(?:\.|$)|question_[0-9]+_)"
    ),
}
_RECEIPT_NAME = re.compile(_BLACKBOARD + r"\.txt")
_RECEIPT_START = re.compile(r"\s*[^:\n]{1,20}: *(?P<name>.+?) \((?P<id>[^()\n]+)\)")
_LONGEST_NAME = 400


@dataclass(frozen=True)
class Account:
    """A student as `platform` knows them. `name` is empty if the download does not give it.

    Moodle numbers students afresh for each assignment, so its `id` holds only in that `download`.
    """

    platform: Platform
    id: str
    name: str = ""
    download: str = ""

    @property
    def label(self) -> str:
        return f"{self.platform} {self.id}"

    def is_same_as(self, other: "Account") -> bool:
        return (self.platform, self.download, self.id) == (other.platform, other.download, other.id)

    def is_someone_else_than(self, other: "Account") -> bool:
        """Whether the two are known to be different people."""
        return (self.platform, self.download) == (other.platform, other.download) and self.id != other.id


def account_in(path: str) -> Account | None:
    """Returns the account that the outermost folder or file in `path` is named for, if any is."""
    parts = path.split("/")
    for place, part in enumerate(parts):
        for platform, pattern in _NAME_PATTERNS.items():
            if found := pattern.match(part[:_LONGEST_NAME]):
                download = "/".join(parts[:place]) if platform == "Moodle" else ""
                return Account(platform, found["id"], found.groupdict().get("name", ""), download)
    return None


def receipt_stem(path: str) -> str:
    """Returns what the files of one attempt start with, if `path` is Blackboard's receipt for it."""
    is_receipt = _RECEIPT_NAME.fullmatch(path.rpartition("/")[2][:_LONGEST_NAME])
    return path.removesuffix(".txt") if is_receipt else ""


def account_on_receipt(text: str) -> Account | None:
    """Returns the account that a Blackboard receipt starts with, as in "Name: Ann One (aone)"."""
    found = _RECEIPT_START.match(text[:_LONGEST_NAME].lstrip("\ufeff"))
    return Account("Blackboard", found["id"], found["name"]) if found else None
