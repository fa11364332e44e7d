"""Yangians, twisted Yangians and multiplicity spaces."""

from sage_gt.yangians import multiplicity  # noqa: F401 - registers its readers
from sage_gt.yangians.module import YangianModule
from sage_gt.yangians.twisted import TwistedYangianModule

__all__ = ["TwistedYangianModule", "YangianModule"]
