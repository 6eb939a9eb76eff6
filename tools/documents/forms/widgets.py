"""What is typed into a PDF without becoming part of its pages: fields and text boxes."""

import ctypes
from collections.abc import Callable
from typing import Any

from pypdfium2 import PdfPage, raw

from ..encoding import normalise_newlines
from ..layout.geometry import FormField, Rect

_TICKS = (raw.FPDF_FORMFIELD_CHECKBOX, raw.FPDF_FORMFIELD_RADIOBUTTON)
_TYPED = (raw.FPDF_FORMFIELD_TEXTFIELD, raw.FPDF_FORMFIELD_COMBOBOX, raw.FPDF_FORMFIELD_LISTBOX)


def find_fields(page: PdfPage) -> list[FormField]:
    """Find the visible form fields and typed text boxes on a page."""
    boxes: list[FormField] = []
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        try:
            if box := _box(page.formenv, annotation):
                boxes.append(box)
        finally:
            raw.FPDFPage_CloseAnnot(annotation)
    return boxes


def _box(form: Any, annotation: Any) -> FormField | None:
    if raw.FPDFAnnot_GetFlags(annotation) & raw.FPDF_ANNOT_FLAG_HIDDEN:
        return None
    raw.FPDFAnnot_GetRect(annotation, place := raw.FS_RECTF())
    (left, right), (bottom, top) = sorted((place.left, place.right)), sorted((place.bottom, place.top))
    rect = Rect(left, bottom, right, top)
    subtype = raw.FPDFAnnot_GetSubtype(annotation)
    if subtype == raw.FPDF_ANNOT_FREETEXT:
        return FormField(rect, value=_string(raw.FPDFAnnot_GetStringValue, annotation, b"Contents"))
    if subtype != raw.FPDF_ANNOT_WIDGET:
        return None

    def own(key: bytes) -> str:
        return _string(raw.FPDFAnnot_GetStringValue, annotation, key)

    def inherited(getter: Callable[..., int]) -> str:
        return _string(getter, form, annotation) if form else ""

    # A program that merges PDFs often drops the list of fields, and leaves each widget its own entries.
    kind = raw.FPDFAnnot_GetFormFieldType(form, annotation) if form else -1
    value = inherited(raw.FPDFAnnot_GetFormFieldValue) or own(b"V")
    name = inherited(raw.FPDFAnnot_GetFormFieldName) or own(b"T")
    tooltip = inherited(raw.FPDFAnnot_GetFormFieldAlternateName) or own(b"TU")
    if kind in _TICKS or (kind < 0 and own(b"AS")):
        is_ticked = (own(b"AS") or "Off") != "Off" or (own(b"V") or "Off") != "Off"
        return FormField(rect, True, "x" if is_ticked else "", name, tooltip)
    return FormField(rect, False, value, name or "field", tooltip) if kind in _TYPED or kind < 0 else None


def _string(getter: Callable[..., int], *arguments: Any) -> str:
    size = getter(*arguments, None, 0)
    buffer = ctypes.create_string_buffer(size)
    getter(*arguments, ctypes.cast(buffer, ctypes.POINTER(raw.FPDF_WCHAR)), size)
    return normalise_newlines(buffer.raw.decode("utf-16-le", errors="replace")).strip("\x00 \n")
