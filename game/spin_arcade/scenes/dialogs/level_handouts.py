"""What Hand out offers for an assignment, and for a teacher's chapter."""

import io
import zipfile
from functools import partial

from ...campaign.chapters import Chapter
from ...campaign.links import chapter_link
from ...classroom.assignment import Assignment, assignment_link, assignment_text
from ...classroom.scorm.package import small_package, whole_package
from ...files.file_names import file_name
from .hand_out import Handout, Packages, PlainFile


def assignment_handout(assignment: Assignment) -> Handout:
    file = PlainFile(file_name(assignment.title, "-assignment.toml"), partial(assignment_text, assignment))
    packages = Packages(partial(whole_package, assignment), partial(small_package, assignment))
    return Handout(assignment.title, partial(assignment_link, assignment), file, packages)


def chapter_handout(chapter: Chapter) -> Handout:
    """Its zip holds only the chapter's own files, and not the key or the marks that may lie beside them."""
    file = PlainFile(f"{chapter.folder.name}.zip", partial(_zipped, chapter))
    return Handout(chapter.title, partial(chapter_link, chapter), file)


def _zipped(chapter: Chapter) -> bytes:
    with zipfile.ZipFile(output := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for path in chapter.files:
            archive.writestr(f"{chapter.name}/{path.name}", path.read_bytes())
    return output.getvalue()
