"""The public choice of language."""

from rrpolicy.errors import locale_of
from rrpolicy.text.audience import speak


def set_language(language: str) -> None:
    """Choose the language of every sentence from now on: results, warnings and errors.

    Args:
        language: "en", "fr" or "es". A region, as in "es-MX", sets how numbers are written.

    >>> import rrpolicy as rr
    >>> rr.set_language("es")
    >>> "sin focalizar" in rr.load_sample("rand_hie").fit().recommend().summary
    True
    >>> rr.set_language("en")
    """
    speak(locale_of(language))
