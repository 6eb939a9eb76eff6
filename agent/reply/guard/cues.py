"""The wording that tells what a date or count is offered as. § is a date, ¤ a count, ¶ a claim's name."""

import re

FILE = (
    r"(?:fil(?:e|ing)|lodg(?:e|ing)|submit(?:ting)?|present(?:ing)?|claim(?:ing)?|su(?:e|ing)|bring(?:ing)?)"
)
LIMIT = (
    r"(?:deadlines?|cut-? ?off|(?:time |the |basic |primary )?limits?|limitation|due date|closing date|"
    r"window|"
    r"(?:last|final|latest) (?:possible |safe )?(?:day|date|chance|moment)"
    r"(?! (?:of|at|in) (?:\w+ )?(?:employ|work|service|notice|concil)| (?:you )?worked| was worked)|"
    r"(?:safe|safest|key|crucial|critical|important|expiry|act-by) (?:date|day)|"
    rf"(?:date|day) (?:to (?:act|{FILE}|contact|watch|remember|work to)|that matters))"
)
DEADLINE = re.compile(rf"\b{LIMIT}\b")
# A sentence with any of these could be taken as being about the time to claim.
FILING = re.compile(
    rf"¶|\b(?:{FILE}|claims|filed|tribunal|et1|acas|conciliation|proceedings|case|legal action|limitation)\b"
)
ON_THE_CLAIM = re.compile(rf"\b(?:{LIMIT}|claims?|tribunal|et1|time|timely|timing|late)\b")
# Other things that have a time limit.
OTHER_TASK = re.compile(
    r"\b(?:appeal\w*|grievance|return\w*|repl(?:y|ies)|respon[ds]e?|sign\w*|accept the|notice|leave|"
    r"holidays?|probation\w*|pay|paid|repay\w*|employed|worked|suspen\w+|sick\w*|warning|service)\b"
)
CONDITIONAL = re.compile(
    r"\b(?:if|suppos\w+|assum\w+|would|were you|^(?:counting |running )?from|either|whether|depend\w*|"
    r"reading|using|taking|"
    r"in that case|candidates?|earlier acts?|own deadline|(?<!which )(?<!that )gives?)\b|§\)?(?::| ?\|)"
)
CARRIED_ON = re.compile(r"\b(?:would|then|in that case|if so|on that|that gives|that makes)\b|'d\b")
CAUTIOUS = re.compile(
    r"\b(?:safe\w*|earliest|earlier (?:date|deadline|one|of)|act by|not certain|uncertain|cautious\w*|"
    r"treat|assume|work to|either|as early as)\b"
)
HEDGED = re.compile(
    r"\b(?:provisional\w*|probabl[ey]|likely|appears?|seems?|looks?|unless|on (?:the|these) (?:dates|facts|"
    r"papers)|on the (?:face|safe reading)|as things stand|so far|subject to)\b"
)
POSSIBLE = re.compile(r"\b(?:may|might|could|possibl[ey]|perhaps|risks?|arguabl[ey]|argued?|chance that)\b")
NEGATION = re.compile(
    r"\b(?:not|never|no longer|cannot|neither|nor|no way|far from|hardly|untrue|false|wrong to)\b|n't\b"
)
_SOURCE = (
    r"letter|e-?mail|document|papers?|note|form|et[13]|response|contract|file|passage|sentence|line|text|"
    r"employer|respondent|company|hr|manager|solicitor|adviser|union|judge|judgment|decision|tribunal|"
    r"they|he|she|it|\w+\.(?:txt|pdf|md|docx|eml)"
)
ATTRIBUTED = re.compile(
    rf"\b(?:{_SOURCE})\b[^.;]{{0,40}}?\b(?:says?|said|states?|stated|claims|claimed|argues?|asserts?|"
    r"contends?|reads|wrote|writes|told|tells|mentions|puts|gives|contains|includes|suggests)\b|"
    r"\byou(?:'ve| have| were| had)? (?:said|say|told|wrote|mentioned|thought|believed|gave|asked|"
    r"suggested)\b|"
    rf"\baccording to\b|\b(?:{_SOURCE})'s (?:date|deadline|figure)|\b(?:stated|given) (?:deadline|in|by)\b"
)
DISOWNED = re.compile(
    r"(?:\b(?:is|was|are|looks|seems|be) (?:wrong(?! to)|incorrect|mistaken|unsafe|a mistake|an error)|"
    r"wrongly|"
    r"(?:not|n't|never) (?:rely|trust|follow|use|go by)|(?:not|n't) (?:right|correct|safe|match|agree|"
    r"followed|used|relied|an instruction|(?:the|your) (?:real |legal )?(?:deadline|last day))|"
    r"(?:i|i have|i've|please|should) (?:ignored?|disregard(?:ed)?)|(?:ignore|disregard) (?:it|that|this)|"
    r"differs?|disagrees?|(?:later|earlier) than (?:the|my|our|your) (?:real|deadline|last))\b"
)
ENDORSED = re.compile(
    r"\bas (?:the|your|you|it|they)\b[^,.]{0,25}\b(?:says?|said|states?)\b|\b(?:correctly|rightly)\b"
)
CLAUSE_END = re.compile(
    r"[;—]| - |,? (?:but|so|because|although|though|whereas|while|however)\b|, and\b|"
    r" and (?=(?:you|your|the|it|that|time|acas|there|i)\b)"
)

# The events that a computation takes, and the commonest of the rest. The cue nearest a date names it.
EVENTS = {
    "termination": (
        r"dismiss(?:ed|al)(?! (?:letter|meeting|hearing|e-?mail))|sacked|fired|let (?:you )?go|"
        r"made redundant|"
        r"terminat\w+(?! letter)|edt|(?:employment|job|contract) (?:\w+ ){0,2}?(?:end(?:ed|s)?|finished|"
        r"ceased)|"
        r"end(?:ed)? (?:of )?(?:your|the) (?:employment|job)|lost your job|last day of (?:\w+ )?employment"
    ),
    "anchor": (
        r"(?:runs?|ran|running|counts?|counted|counting|counted) from|start(?:ing)? (?:date|day|point)|"
        r"anchor|"
        r"(?:time|clock|limit|period) (?:\w+ )?(?:start|beg[aiu]n)\w*(?: (?:to run|running))?|"
        r"act complained of|(?:last|latest|final) (?:act|deduction|incident)"
    ),
    "day_a": (
        r"day a|(?:contact|notif|rang|ring|call|phon|approach|went to|go to|told|reach)\w* (?:with )?acas|"
        r"acas (?:was |were |is )?(?:first )?(?:contact|notif|receiv)\w*|(?:start|beg[aiu]n)\w* (?:early )?"
        r"conciliation|conciliation (?:start|beg[aiu]n|open)\w*|(?:conciliation|pause) (?:ran|lasted|"
        r"runs) from|"
        r"(?:paused|stopped) (?:from|on|between)"
    ),
    "day_b": r"day b|certificate|conciliation (?:end|finish|clos)\w*|restart\w*",
    "presented": (
        r"presented|presentation|filed|lodged|submitted|(?:claim|et1)(?: form)? (?:was |is )?(?:received|"
        r"made|"
        r"issued|sent|went in|dated|reached)|(?:received|sent|made|issued|brought) (?:in )?(?:your|the) "
        r"(?:claim|et1)|filing date"
    ),
    "other": (
        r"appeal\w*|grievance|hearing|meeting|letter|e-?mail\w*|notice|resign\w*|suspen\w+|warning|paid|"
        r"pay(?:ment|slip)?|salary|deduct\w+|incident|read|joined|started work|(?:employment|"
        r"job) (?:began|started)"
    ),
}
EVENT = re.compile("|".join(rf"\b(?P<{name}>{words})\b" for name, words in EVENTS.items()))
