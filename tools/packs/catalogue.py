"""The rule packs in use: those that ship with Actby, and the user's own."""

import os
import shlex
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path

from ..errors import ActbyError, UsageError
from ..home import home_path
from ..text.quoting import one_line
from ..text.words import listed
from .files import SHIPPED, load_pack
from .schema import Pack

_told: set[str] = set()
_HOME_SETTINGS = ("ACTBY_HOME", "HOME", "XDG_DATA_HOME", "LOCALAPPDATA", "USERPROFILE")


@dataclass(frozen=True)
class PackFile:
    """A pack file of the user's. It has a `pack` if it could be read, and a `problem` if it is not in use."""

    path: Path
    pack: Pack | None = None
    problem: str | None = None


@cache
def _shipped_ids() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in SHIPPED.glob("*.toml")))


@cache
def _shipped(pack_id: str) -> Pack:
    return load_pack(SHIPPED / f"{pack_id}.toml")


def shipped_packs() -> list[Pack]:
    """Return the packs that ship with Actby, by id."""
    return [_shipped(pack_id) for pack_id in _shipped_ids()]


def home_folder() -> Path:
    """Where a user's packs go by default. Looking for them creates nothing."""
    return _home_folder(*map(os.environ.get, _HOME_SETTINGS))


@lru_cache(maxsize=8)
def _home_folder(*_settings: str | None) -> Path:
    """Working this out costs more than looking in it, and every document read looks."""
    return home_path() / "packs"


def _own_paths() -> tuple[list[Path], list[PackFile]]:
    """The user's pack files, and the folders that could not be opened."""
    named = [part.strip() for part in os.environ.get("ACTBY_PACKS", "").split(os.pathsep) if part.strip()]
    folders = {Path(os.path.expanduser(each)): True for each in named}  # noqa: PTH111
    folders.setdefault(home_folder(), False)
    paths: dict[str, Path] = {}
    unopened: list[PackFile] = []
    for folder, is_named in folders.items():
        try:
            paths |= {os.path.realpath(path): path for path in pack_files_in(folder)}
        except OSError as error:
            if is_named or (isinstance(error, PermissionError) and os.path.isdir(folder)):  # noqa: PTH112
                fix = "Set ACTBY_PACKS to a folder of packs" if is_named else "Check its permissions"
                problem = f"The folder of rule packs {folder} cannot be opened: {error.strerror}. {fix}."
                unopened.append(PackFile(folder, problem=problem))
    return list(paths.values()), unopened


def pack_files_in(folder: Path) -> list[Path]:
    """Return a folder's TOML files, sorted, without hidden ones."""
    return sorted(p for p in folder.iterdir() if p.suffix.lower() == ".toml" and not p.name.startswith("."))


def open_pack_file(path: Path) -> PackFile:
    """One file, read again only when it changes."""
    try:
        status = path.stat()
    except OSError:
        return _opened(path, ())
    return _opened(path, (status.st_ino, status.st_ctime_ns, status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=1024)
def _opened(path: Path, _stamp: tuple[int, ...]) -> PackFile:
    if path.stem in _shipped_ids() and path.parent.resolve() != SHIPPED.resolve():
        return PackFile(
            path,
            problem=f"The rule pack {path} is not used, because Actby has its own {path.stem}. "
            f"Give yours another id and file name, such as my-{path.stem}.",
        )
    try:
        pack = load_pack(path)
    except ActbyError as error:
        return PackFile(path, problem=str(error))
    return PackFile(path, pack, _draft_problem(path) if pack.draft else None)


def _draft_problem(path: Path) -> str:
    return (
        f"The rule pack {path} is a draft, and gives no deadline until a person confirms how it counts and "
        f"when it is in force. Follow the notes in the file, or run: actby rules confirm "
        f"{shlex.quote(str(path))} --counting inclusive|exclusive --in-force-from DATE"
    )


def _own(path: Path, paths: list[Path]) -> PackFile:
    twins = [str(other) for other in paths if other.stem == path.stem]
    if twins[1:] and path.stem not in _shipped_ids():
        problem = (
            f"The rule packs {listed(twins)} share one id, so none is used. Rename or remove all but one."
        )
        return PackFile(path, problem=problem)
    return open_pack_file(path)


def own_packs() -> list[PackFile]:
    """Every file in ACTBY_PACKS and ACTBY_HOME/packs, whether or not it can be used."""
    paths, unopened = _own_paths()
    return [*unopened, *(_own(path, paths) for path in paths)]


def take_pack_problems() -> list[str]:
    """Return why any of the user's packs is left out, and mark those problems as reported."""
    problems = [pack_file.problem for pack_file in own_packs() if pack_file.problem]
    _told.update(problems)
    return [one_line(problem) for problem in problems]


def _report(problem: str | None) -> None:
    """Once, and to standard error unless the program has set up logging of its own."""
    if problem and problem not in _told:
        _told.add(problem)
        import logging

        logging.getLogger("actby.packs").warning("actby: %s", one_line(problem))


def pack_ids() -> tuple[str, ...]:
    """Return the id of every shipped pack and of every pack file of the user's."""
    return tuple(sorted({*_shipped_ids(), *(path.stem for path in _own_paths()[0])}))


def find_pack(pack_id: str) -> PackFile:
    """The file with this id, and no other. Case does not matter, nor do spaces or underscores for hyphens."""
    wanted = _as_id(pack_id)
    paths, unopened = _own_paths()
    own = [_own(path, paths) for path in paths if _as_id(path.stem) == wanted]
    is_shipped = wanted in _shipped_ids()
    for pack_file in (*unopened, *(own if is_shipped else ())):
        _report(pack_file.problem)
    if is_shipped:
        return PackFile(SHIPPED / f"{wanted}.toml", _shipped(wanted))
    if own:
        return own[0]
    nearest = _nearest(wanted[:80])
    hint = f" Did you mean {listed(nearest, 'or')}?" if nearest else ""
    raise UsageError(f"There is no rule {pack_id[:80]!r}.{hint} The rules are listed by 'actby rules list'.")


def _as_id(name: str) -> str:
    return "-".join(name.lower().replace("_", " ").split())


def _nearest(wanted: str) -> list[str]:
    ids = pack_ids()
    words = {word for word in wanted.split("-") if len(word) > 2}
    sharing = [each for each in ids if any(word in each for word in words)]
    by_word = get_close_matches(wanted, sharing, n=4, cutoff=0)
    misspelt = get_close_matches(wanted, ids, n=3, cutoff=0.75 if sharing else 0.6)
    return list(dict.fromkeys([*misspelt, *by_word]))[:4]


def get_pack(pack_id: str) -> Pack:
    """The pack with this id. A draft or a faulty one is refused, with the reason."""
    found = find_pack(pack_id)
    if found.problem or found.pack is None:
        raise ActbyError(found.problem)
    return found.pack


def all_packs() -> list[Pack]:
    """Every usable pack, in the order in which answers are shown. Any that is left out is reported."""
    packs = list(_shipped_in_order())
    if not (own := own_packs()):
        return packs
    for pack_file in own:
        if pack_file.problem:
            _report(pack_file.problem)
        elif pack_file.pack:
            packs.append(pack_file.pack)
    return _in_order(packs)


@cache
def _shipped_in_order() -> tuple[Pack, ...]:
    return tuple(_in_order(shipped_packs()))


def _in_order(packs: list[Pack]) -> list[Pack]:
    return sorted(packs, key=lambda pack: (pack.priority, pack.id))
