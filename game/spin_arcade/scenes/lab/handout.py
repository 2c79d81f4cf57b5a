"""Saving a copy of the experiment for students, with the gun's state sealed."""

from functools import partial
from pathlib import Path

from ...files.experiment_file import experiment_text, with_state_sealed
from ...files.file_names import file_name
from ...files.storage import write_atomic
from ...host import host
from ...physics.experiment import Experiment
from ...physics.states import Sealed
from ..dialogs.message import Message
from ..dialogs.saving import keep_commented_copy
from .document import BenchDocument

_EXPLANATION = (
    "This saves a copy in which the gun's present state is a sealed unknown. Students can fire it, "
    "rebuild the bench and save their work, but they cannot see the state or reveal it.\n\n"
    "The title and the labels stay on show. Save your own bench too, as the copy will not tell you "
    "the state either. The seal stops a glance, not a student who can program."
)
_SEALED_ALREADY = "This gun fires a sealed unknown already, so any copy that you save is sealed too."
_OWN_FILE = "That is your own file, which holds the state. Give the students' copy another name."


def offer_handout(document: BenchDocument, experiment: Experiment) -> None:
    """Explain the seal, then ask where to save the sealed copy of the `document`'s `experiment`."""
    app = document.app
    if isinstance(experiment.gun.state, Sealed):
        app.open(Message(app, "It is sealed already", _SEALED_ALREADY))
        return

    def write(path: Path) -> None:
        if document.path and path.resolve() == document.path.resolve():
            app.open(Message(app, "The copy was not saved", _OWN_FILE, {"OK": ask_where}))
            return
        keep_commented_copy(app, path)
        write_atomic(path, experiment_text(with_state_sealed(experiment)))
        app.notify(host().saved_notice(path))

    name, folder = file_name(document.title, "-sealed.toml"), document.path.parent if document.path else None
    ask_where = partial(host().pick, app, "Save the students' copy", write, name, folder)
    choices = {"Save a sealed copy…": ask_where, "Cancel": None}
    app.open(Message(app, "Hand out an unknown of your own", _EXPLANATION, choices))
