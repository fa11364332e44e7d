"""Methods that Sage gives to every parent or element, and that do not suit ours."""

import sys
from collections.abc import Callable
from functools import partial, wraps

from sage.all import ModulesWithBasis

from sage_gt.support.limits import check_size
from sage_gt.support.sage_types import Given, SageParent
from sage_gt.support.wording import name_methods_plainly

# Sage's names for the generators of a ring, which a module or a set has not.
GENERATOR_NAMES = "latex_name latex_variable_names objgen variable_name variable_names"
SET_NAMES = f"{GENERATOR_NAMES} element_class gens_dict gens_dict_recursive objgens"


def _wrap(owner: type, name: str, around: Callable[[Given, Callable[[], object]], object]) -> None:
    def method(self: object) -> object:
        inherited = getattr(super(owner, self), name)

        @wraps(inherited)
        def call(*arguments: Given, **named: Given) -> object:
            return around(self, lambda: inherited(*arguments, **named))

        return call

    setattr(owner, name, property(method))


def refuse_when_large(owner: type, size: Callable[[Given], int], names: str) -> None:
    """Hold to the size limit these methods, which ``owner`` inherits and which list a basis."""

    def guarded(name: str, self: Given, call: Callable[[], object]) -> object:
        check_size(size(self), f"run {name}(), which goes through the whole basis")
        return call()

    for name in names.split():
        _wrap(owner, name, partial(guarded, name))


def leave_out(owner: type, noun: str, names: str) -> None:
    """Keep these inherited methods out of tab completion, and let them say why they fail."""

    def explained(name: str, _: Given, call: Callable[[], object]) -> object:
        try:
            return call()
        except (
            AssertionError,
            AttributeError,
            NotImplementedError,
            TypeError,
            ValueError,
        ) as error:
            # Sage's own code tries some of them, and expects the kind of error that it raised.
            kind = TypeError if isinstance(error, AssertionError) else type(error)
            raise kind(f"{name}() is not defined for {noun}") from None

    def listed(self: object) -> list[str]:
        return [name for name in super(owner, self).__dir__() if name not in hidden]  # type: ignore[arg-type]

    hidden = set(names.split())
    for name in hidden - {"element_class"}:
        _wrap(owner, name, partial(explained, name))
    owner.__dir__ = listed  # type: ignore[assignment, method-assign]


def plain_tensor(modules: list[Given], options: dict[str, Given]) -> SageParent:
    """Sage's product of free modules, on which no algebra acts."""
    try:
        return ModulesWithBasis.ParentMethods.tensor(*modules, **options)
    except AttributeError:
        raise TypeError(
            "no algebra acts on this product, so its factors must be free modules over one ring; "
            "use change_ring"
        ) from None


def name_public_methods() -> None:
    for name, module in list(sys.modules.items()):
        if name.startswith(("sage_gt.parents.", "sage_gt.spaces.")):
            for owner in vars(module).values():
                if isinstance(owner, type) and owner.__module__ == name:
                    name_methods_plainly(owner)
