"""A GNU Radio block that picks frequency and gain from a link's own feedback."""

from .core import CoreError
from .selector import selector

__all__ = ["CoreError", "selector"]
