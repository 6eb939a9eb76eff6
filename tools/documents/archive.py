"""ZIP archives, read in memory."""

import io
import zipfile
import zlib
from pathlib import PurePosixPath

from .finding import is_system_name
from .limits import UnreadableError, check_bytes
from .nesting import PartNames, inside, load_part
from .papers import Papers, refused

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OSError, NotImplementedError)
_ENCRYPTED = 0x1
# Python can bound the output of these two methods only.
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_HIGHEST_RATIO = 200
_HARMLESS_BYTES = 30_000_000


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def read_zip(name: str, data: bytes) -> Papers:
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _DAMAGE as error:
        raise UnreadableError("the ZIP archive is damaged or cut short; download or make it again") from error
    with archive, inside() as allowance:
        members = sorted(
            filter(_is_paper, archive.infolist()), key=lambda zip_info: zip_info.filename.casefold()
        )
        if not members:
            raise UnreadableError("the ZIP archive has no files in it; make it again")
        size = sum(member.file_size for member in members)
        if size > max(_HARMLESS_BYTES, _HIGHEST_RATIO * len(data)):
            raise UnreadableError(
                f"the ZIP archive would unpack to over {_HIGHEST_RATIO} times its size, which papers"
                " do not; ask the sender for the files themselves"
            )
        allowance.spend(size, len(members))
        papers, names = Papers(), PartNames(name)
        for member in members:
            part = names.next("/".join(_path(member)))
            try:
                papers.extend(load_part(part, _unpacked(archive, member)))
            except UnreadableError as error:
                papers.extend(refused(part, str(error)))
        return papers


def _path(member: zipfile.ZipInfo) -> list[str]:
    return [part for part in PurePosixPath(member.filename.replace("\\", "/")).parts if part.strip("./")]


def _is_paper(member: zipfile.ZipInfo) -> bool:
    return not member.filename.endswith(("/", "\\")) and not any(map(is_system_name, _path(member)))


def _unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.flag_bits & _ENCRYPTED:
        raise UnreadableError("it is locked with a password; unpack the archive and give the file itself")
    if member.compress_type not in _BOUNDED_METHODS:
        raise UnreadableError("it is packed in an unusual way; unpack the archive and give the file itself")
    check_bytes(member.file_size)
    try:
        with archive.open(member) as stream:
            # With no size, a member that understates its own would be expanded whole.
            return stream.read(member.file_size + 1)
    except _DAMAGE as error:
        raise UnreadableError("it is damaged in the archive; download or make the archive again") from error
