"""The `Host` for a desktop computer."""

import errno
import io
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path

import filelock
import platformdirs
import pygame
from pygame import Surface

from ..files.known_page import known_page
from ..files.storage import ON_WINDOWS
from ..host import FileUse, Host, Work, lock_file
from ..scenes.app import App
from ..scenes.dialogs.file_picker import FilePicker
from .other_programs import open_with_its_program
from .pickers import OtherFilePicker, PagePicker
from .system_fonts import find_font
from .window import Window


class Desktop(Host[App, Surface]):
    has_second_window = can_show_folders = True

    def __init__(self) -> None:
        self.home = platformdirs.user_data_path("spin-arcade", False)
        self.documents = platformdirs.user_documents_path() / "Spin Arcade"
        self._silent = False

    def open_window(self, size: tuple[int, int] | None, display: int, fullscreen: bool) -> Surface:
        self._window = Window(size, display, fullscreen)
        return self._window.surface

    def run(self, app: App) -> None:
        self._window.run(app)

    def copy(self, text: str) -> None:
        with suppress(pygame.error):
            pygame.scrap.put_text(text)

    def paste(self) -> str:
        with suppress(pygame.error):
            return pygame.scrap.get_text()
        return ""

    def open_outside(self, path: Path) -> bool:
        return open_with_its_program(path)

    def game_page(self) -> Work[bytes | None]:
        yield
        return known_page()

    def pick_game_page(self, app: App, use: Callable[[bytes], object]) -> None:
        app.open(PagePicker(app, use))

    def sound(self, samples: bytes, rate: int) -> Callable[[float], None]:
        # The device is opened at the first sound, which keeps it out of the start-up time.
        with suppress(pygame.error, NotImplementedError):
            if not (self._silent or pygame.mixer.get_init()) and _has_speakers():
                pygame.mixer.init(rate, -16, 1, 1024, allowedchanges=0)
                pygame.mixer.set_num_channels(16)
            return partial(_play, pygame.mixer.Sound(buffer=samples))
        self._silent = True
        return lambda volume: None

    def png(self, surface: Surface) -> bytes:
        pygame.image.save(surface, output := io.BytesIO(), "png")
        return output.getvalue()

    def font(self, character: str, bold: bool) -> Path | None:
        return find_font(character, bold)

    def pick(
        self, app: App, title: str, use: FileUse, name: str = "", folder: Path | None = None, suffix: str = ""
    ) -> None:
        if suffix:
            app.open(OtherFilePicker(app, title, use, suffix))
        else:
            app.open(FilePicker(app, title, use, save_name=name, folder=folder, folders=not name))

    @contextmanager
    def lock(self, path: Path, patience: float) -> Iterator[None]:
        # The system drops a real lock when its holder dies. A soft one would outlive a crash.
        lock = filelock.FileLock(lock_file(path), patience, poll_interval=0.002, fallback_to_soft=False)
        with ExitStack() as held:
            try:
                held.enter_context(lock)
            except filelock.Timeout:
                raise TimeoutError(errno.ETIMEDOUT, "Another copy of the game is using it") from None
            except OSError:
                pass  # Some network folders have no locks. Saving without one beats never saving.
            yield


def _play(sound: "pygame.mixer.Sound", volume: float) -> None:
    sound.set_volume(volume)
    sound.play()


def _has_speakers() -> bool:
    """Whether to try opening a sound device. Windows would wait eight seconds for a missing one.

    Other systems give up at once, and may play through a default device that they do not list.
    """
    if not ON_WINDOWS:
        return True
    from pygame._sdl2 import audio, sdl2

    try:
        sdl2.init_subsystem(sdl2.INIT_AUDIO)
        return bool(audio.get_audio_device_names(False))
    except sdl2.error:
        return False
    finally:
        # The mixer opens no device if it finds SDL's audio already started.
        pygame.mixer.quit()
