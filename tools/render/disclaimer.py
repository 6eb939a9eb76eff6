"""The line that closes every answer."""

NOT_LEGAL_ADVICE = "This is not legal advice. Check the dates against your papers, and act early."
