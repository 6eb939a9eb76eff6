"""The stand-in for a matter that no pack covers, so that its answer borrows no real rule's name."""

from datetime import date
from functools import cache

from .schema import Anchor, LegalSource, Pack, Roll, Version

NO_RULE = "no-rule"


@cache
def no_rule_pack() -> Pack:
    """Return a pack with no period and no starting event. It is in no list, and gives no date."""
    source = "No rule in Actby"
    return Pack(
        format_version=1,
        id=NO_RULE,
        draft=True,
        title="Your matter",
        provision=source,
        jurisdiction="anywhere",
        forum="the court or tribunal",
        priority=0,
        law_checked=date.min,
        presentation_event=NO_RULE,
        anchor=Anchor(
            name="starting event",
            plain="the day it happened",
            events=(NO_RULE,),
            question="What happened, and when?",
            source=source,
        ),
        versions=(Version(period_from_user=True, counting="inclusive", source=source),),
        roll=Roll(rule="none", source=source),
        sources=(LegalSource(cite=source, supports="Nothing"),),
    )
