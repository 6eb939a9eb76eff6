"""The qualifiers that a fact can carry. Each value is what graphs and case files store."""

from enum import StrEnum


class Tag(StrEnum):
    """What the reader or the user says of a fact, beyond its event and stance."""

    # Its authority.
    CORRECTION = "correction"  # the user's word, which outranks every other fact for the event
    REVIEWED = "reviewed"  # the user's word on this fact alone
    EXPRESS = "express"  # a tribunal finds it in so many words
    STATUTORY = "statutory"  # the statute's own words, such as "effective date of termination"
    NARRATED = "narrated"  # the text's own voice, above the parties'
    UNDECIDED = "undecided"  # the text leaves the question open

    # How it was read.
    WEAK = "weak"  # binds only if nothing else does
    INFERRED = "inferred"  # the event is implied by the story around it
    LEARNED = "learned"  # a trained model gave the event
    OVERRULED = "overruled"  # one reader took it for the starting event, and another ruled that out
    UNKNOWN_WORDS = "unknown_words"  # its clause has a word that no reader knows
    UNPROVED = "unproved"  # its words, which a hash-only file leaves out, do not prove the step
    READERS_DISAGREE = "readers_disagree"
    BOUND = "bound"  # a limit ("by", "before"), not a day on which something happened
    RANGE = "range"  # one end of a span

    # How the event came about.
    TOLD = "told"  # the day of a decision, which may have been on notice
    EFFECTIVE = "effective"  # the day on which it takes effect
    PROSPECTIVE = "prospective"  # still to come when it was written
    SUMMARY = "summary"  # without notice
    RESIGNED = "resigned"
    SPOKEN = "spoken"
    IN_WRITING = "in_writing"
    CONFIRMING = "confirming"  # a letter that only confirms an earlier dismissal
    RECEIVED = "received"
    POSTED = "posted"
    MOVED = "moved"  # a leaving date that replaces one fixed earlier
    AGAIN = "again"  # a second attempt
    SECOND = "second"  # not the first certificate
    CALL = "call"  # a call or message, which may have been only for advice
    LAST_IN_SERIES = "last_in_series"
    NOT_COMPLAINED_OF = "not_complained_of"

    # Why an earlier date may be the true start.
    COULD_END = "could_end"
    COULD_BE_SHORT = "could_be_short"
    SOUNDS_FINAL = "sounds_final"
    SPOKEN_UNDATED = "spoken_undated"  # a dismissal was spoken first, on a day that is not given

    # Used while a sentence is read, and never stored.
    ALSO = "also"  # a wording that leaves the date's other readings standing
    DENIED = "denied"
    OR_OUTCOME = "or_outcome"  # a verb that gives its subject's outcome, if the subject has one
