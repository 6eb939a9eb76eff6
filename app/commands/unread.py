"""`actby unread`: date-like text that no fact covers."""

from ..options import AsJson, Matter, Papers, Reader
from ..output import print_json


def unread(
    paths: Papers = None, matter: Matter = None, reader: Reader = None, as_json: AsJson = False
) -> None:
    """List text that looks like a date but was not read as one."""
    from ...agent.cases import open_case
    from ...tools.case.whatif.unread import unread_dates
    from ..screen.cascades import show_unread_dates
    from ..screen.page import Page
    from ..screen.progress import working

    with working("Reading the papers"):
        found = unread_dates(open_case(paths or [], matter=matter, reader=reader))
    if as_json:
        print_json(found)
    else:
        show_unread_dates(Page(), found)
