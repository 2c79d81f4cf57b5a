"""Every file that a class handed in, out of whatever folders, zips and e-mails it came in."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ...files.archives import ZIP_START, ZipMember, opened_zip
from ...files.folders import files_in, natural_sort_key
from ...files.messages import file_error
from ...files.plain_text import document_part
from ...files.uploads import MOST_BYTES, is_zip
from ...physics.errors import InputError
from .accounts import account_in
from .pasted_text import CODE_START

_MOST_NESTED_ZIPS = 3
_MOST_FILES, _MOST_BYTES_IN_ALL = 20_000, 1_000_000_000
# Each zip inside has an allowance of its own, so that one student's cannot stop the merge.
_MOST_INNER_FILES, _MOST_INNER_BYTES = 5000, 100_000_000
_TOO_LARGE = "This file is too large to be a report."
_TOO_MUCH = "There are too many files in here, or they are too large. Unpack the reports, and merge those."


class SubmittedFile(NamedTuple):
    """A file's path in the download and its `content`, or else the `problem` that kept it from being read."""

    name: str
    content: bytes = b""
    problem: str = ""


class _Allowance:
    """How much more may be read out of `source`."""

    def __init__(self, source: str, files: int, size: int) -> None:
        self._source, self._files, self._size = source, files, size

    def spend(self, size: int) -> None:
        self._files, self._size = self._files - 1, self._size - size
        if min(self._files, self._size) < 0:
            raise file_error(self._source, _TOO_MUCH)


def submitted_files(source: Path) -> Iterator[SubmittedFile]:
    """Yields the files in `source`: a folder, a zip or one file. Raises InputError if it cannot be opened."""
    allowance = _Allowance(str(source), _MOST_FILES, _MOST_BYTES_IN_ALL)
    if is_zip(source):
        with opened_zip(source, str(source)) as members:
            for member in _in_order(_without_common_folder(members)):
                yield from _submission(member.name, member.size, member.read, allowance)
        return
    for path in files_in(source, deep=True) if source.is_dir() else [source]:
        if path.is_file():
            name = path.relative_to(source).as_posix() if path != source else path.name
            yield from _submission(name, path.stat().st_size, path.read_bytes, allowance)


def _without_common_folder(members: list[ZipMember]) -> list[ZipMember]:
    """A zipped folder names its files as the folder does, unless its name says whose they are."""
    tops = {member.name.partition("/")[0] for member in members}
    if len(tops) == 1 and all("/" in member.name for member in members) and not account_in(f"{min(tops)}/"):
        for member in members:
            member.name = member.name.partition("/")[2]
    return members


def _in_order(members: list[ZipMember]) -> list[ZipMember]:
    return sorted(members, key=lambda member: natural_sort_key(member.name))


def _submission(
    name: str, size: int, read: Callable[[], bytes], allowance: _Allowance
) -> Iterator[SubmittedFile]:
    allowance.spend(size if size <= MOST_BYTES else 0)
    try:
        yield from _contents(name, size, read, _Allowance(name, _MOST_INNER_FILES, _MOST_INNER_BYTES), 0)
    except InputError as error:
        yield SubmittedFile(name, problem=str(error))


def _contents(
    name: str, size: int, read: Callable[[], bytes], allowance: _Allowance, depth: int
) -> Iterator[SubmittedFile]:
    """The file itself, or those inside it. Raises InputError once the `allowance` is spent."""
    if size > MOST_BYTES:
        yield SubmittedFile(name, problem=str(file_error(name, _TOO_LARGE)))
        return
    allowance.spend(size)
    try:
        content = read()
    except (InputError, OSError) as error:
        cause = f"It cannot be read: {error.strerror}." if isinstance(error, OSError) else str(error)
        yield SubmittedFile(name, problem=str(file_error(name, cause)))
        return
    if depth < _MOST_NESTED_ZIPS and (content.startswith(ZIP_START) or name.lower().endswith(".zip")):
        yield from _zip_contents(name, content, allowance, depth + 1)
    elif depth < _MOST_NESTED_ZIPS and name.lower().endswith(".eml"):
        yield from _mail_contents(name, content, allowance, depth + 1)
    else:
        yield SubmittedFile(name, content)


def _zip_contents(name: str, content: bytes, allowance: _Allowance, depth: int) -> Iterator[SubmittedFile]:
    if not content.startswith(b"PK"):  # A report that was only renamed, to get past an upload form.
        yield SubmittedFile(name, content)
        return
    with opened_zip(content, name) as members:
        if words := document_part(members):
            yield from _contents(name, words.size, words.read, allowance, _MOST_NESTED_ZIPS)
        elif not members or any(member.name == "[Content_Types].xml" for member in members):
            yield SubmittedFile(name)
        else:
            for member in _in_order(members):
                yield from _contents(f"{name}/{member.name}", member.size, member.read, allowance, depth)


def _mail_contents(name: str, content: bytes, allowance: _Allowance, depth: int) -> Iterator[SubmittedFile]:
    """The attachments, and the message's own text if there are none or it has a report pasted in."""
    from email import message_from_bytes, policy  # Few merges need it, and it is slow to load.

    bodies, attachments = [], []
    try:
        for part in message_from_bytes(content, policy=policy.default).walk():
            if isinstance(data := part.get_payload(decode=True), bytes):
                if file_name := part.get_filename():
                    attachments.append((f"{name}/{file_name}", data))
                elif part.get_content_maintype() == "text":
                    bodies.append(data)
    except (RecursionError, ValueError, LookupError, AttributeError):
        raise file_error(name, "This e-mail is damaged.") from None
    # A message often has its text twice, plain and as a page.
    with_report = [body for body in bodies if CODE_START.encode() in body]
    if with_report or not attachments:
        yield SubmittedFile(name, next(iter(with_report or bodies), b""))
    for inner_name, data in attachments:
        yield from _contents(inner_name, len(data), partial(bytes, data), allowance, depth)
