"""The XML parts of a zipped office file, opened within the limits."""

import io
import posixpath
import zipfile
from typing import Any, TypeAlias

from lxml import etree  # pyright: ignore[reportAttributeAccessIssue]

from ..containers import BOUNDED_METHODS, ENCRYPTED_FLAG, ZIP_ERRORS
from ..limits import DAMAGED, MAX_FILE_BYTES, UnreadableError

# lxml ships no types.
Element: TypeAlias = Any

LOCKED = "it is locked with a password; save a copy without the password"
_TOO_LARGE = "it unpacks to more than Actby will read; split it into smaller files"
# A tag costs far more memory as a tree than as bytes.
_MAX_TAGS = 5_000_000


class OfficePackage:
    """A zipped office file, whose parts are read against one limit on size."""

    def __init__(self, data: bytes) -> None:
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        except ZIP_ERRORS as error:
            raise UnreadableError(DAMAGED) from error
        self.names = set(self._archive.namelist())
        self._bytes = self._tags = 0

    def read(self, name: str) -> bytes:
        try:
            member = self._archive.getinfo(name)
            if member.flag_bits & ENCRYPTED_FLAG:
                raise UnreadableError(LOCKED)
            if member.compress_type not in BOUNDED_METHODS:
                raise UnreadableError(DAMAGED)
            self._bytes += member.file_size
            if self._bytes > MAX_FILE_BYTES:
                raise UnreadableError(_TOO_LARGE)
            # Asking for the declared size stops a member that understates it from expanding.
            with self._archive.open(member) as stream:
                return stream.read(member.file_size)
        except ZIP_ERRORS as error:
            raise UnreadableError(DAMAGED) from error

    def xml(self, name: str) -> Element:
        data = self.read(name)
        self._tags += data.count(b"<")
        if self._tags > _MAX_TAGS:
            raise UnreadableError(_TOO_LARGE)
        parser = etree.XMLParser(
            resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
        )
        try:
            root = etree.fromstring(data, parser)
        except etree.XMLSyntaxError as error:
            raise UnreadableError(DAMAGED) from error
        declared = root.getroottree().docinfo.internalDTD
        if declared is not None and (declared.entities() or next(root.iter(etree.Entity), None) is not None):
            raise UnreadableError(
                "it defines XML entities, which office programs do not; open and save it again"
            )
        return root

    def links(self, name: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that a part links to, by id. Outside links are left out."""
        folder, base = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{base}.rels")
        return {
            link.get("Id", ""): (
                posixpath.basename(link.get("Type", "")),
                posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in (self.xml(listing) if listing in self.names else ())
            if link.get("TargetMode") != "External"
        }

    def linked(self, name: str, kind: str) -> list[str]:
        links = self.links(name).values()
        return [target for found, target in links if found == kind and target in self.names]


def local_name(element: Element) -> str:
    """Return an element's tag without its namespace, which differs between editions of a format."""
    return element.tag.rpartition("}")[2]


def attribute(element: Element, name: str) -> str | None:
    """Return an attribute's value whatever its namespace, or None if it or the element is missing."""
    if element is None:
        return None
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), None)
