"""The symbolic exponential of a semisimple element, from its projectors onto eigenspaces."""

from sage.all import AA, QQ, SR, PolynomialRing, QQbar, cos, exp, matrix, parent, sin

from sage_gt.groups import minors, root_elements
from sage_gt.groups.elements import as_combination
from sage_gt.groups.number_fields import BasedField, Parts, number_field
from sage_gt.linear.columns import collect
from sage_gt.representations.record import Irreducible
from sage_gt.scalars.floats import tidy
from sage_gt.support.progress import tracked
from sage_gt.support.sage_types import SageMatrix, Scalar


def _symbolic(value: Scalar) -> Scalar:
    try:
        return SR(value.radical_expression() if parent(value) in (AA, QQbar) else value)
    except TypeError:
        raise ValueError(
            f"x is not nilpotent, so exp(t x) is symbolic, and {value.parent()} does not convert "
            "to SR"
        ) from None


def _constant_multiple(x: SageMatrix) -> tuple[Scalar, SageMatrix]:
    """A symbolic scalar and a matrix of algebraic numbers whose product is ``x``."""
    values = x.list()
    if QQbar.has_coerce_map_from(x.base_ring()):
        return SR.one(), x.change_ring(QQbar)
    values = list(map(_symbolic, values))
    scalar = next(c for c in values if not c.is_trivial_zero())
    try:
        ratios = [QQbar((c / scalar).normalize()) for c in values]
        if any(c.is_numeric() and not c.is_exact() for c in values):
            raise TypeError
    except (TypeError, ValueError, NotImplementedError):
        raise ValueError(
            "an exact exp(t x) needs x to be nilpotent, diagonal, or a multiple of a matrix of "
            "algebraic numbers; substitute numbers, or give the matrix exp(t x) to V.group_matrix"
        ) from None
    return scalar, matrix(QQbar, x.nrows(), ratios)


def _semisimple_part(x: SageMatrix) -> SageMatrix:
    """Newton's method, on the polynomial that has each eigenvalue once."""
    polynomial = x.charpoly()
    polynomial //= polynomial.gcd(polynomial.derivative())
    while error := polynomial(x):
        x = x - error * ~polynomial.derivative()(x)
    return x


def _spectrum(module: Irreducible, eigenvalues: list[Scalar]) -> list[Scalar]:
    """Numbers that include the eigenvalues in the module, from those in the defining space."""
    letter, rest = module.algebra.letter, list(eigenvalues)
    if letter == "B":
        rest.remove(0)
    halves = rest if letter == "A" else []
    while letter != "A" and rest:
        halves.append(rest.pop())
        rest.remove(-halves[-1])
    # In type D the eigenvalues leave the sign of one coordinate open.
    choices = [halves, [-halves[0], *halves[1:]]][: 1 + (letter == "D")]
    weights = root_elements.weight_rows(module.unshifted())
    return list({sum(a * b for a, b in zip(h, weight)) / 2 for h in choices for weight in weights})


def _wave(number: Scalar, t: Scalar) -> Scalar:
    """exp(t number), with an imaginary part as a cosine and a sine."""
    real, imaginary = (_symbolic(part) for part in (number.real(), abs(number.imag())))
    angle, sign = (t * imaginary).expand(), number.imag().sign()
    return exp((t * real).expand()) * (cos(angle) + sign * SR(-1).sqrt() * sin(angle))


def _projectors(
    field: BasedField, operator: Parts, size: int, spectrum: list[Scalar]
) -> list[Parts]:
    powers = [{0: matrix.identity(QQ, size)}]
    for _ in spectrum[1:]:
        powers.append(field.times(powers[-1], operator))
    z = PolynomialRing(field.field, "z").gen()
    whole, result = z.parent().prod(z - value for value in spectrum), []
    for value in spectrum:
        others = whole // (z - value)
        terms = map(field.times, map(field.coordinates, (others / others(value)).list()), powers)
        result.append(collect(item for term in terms for item in term.items()))
    return result


def _diagonal_exponential(
    module: Irreducible, x: SageMatrix, t: Scalar, shift: Scalar
) -> SageMatrix:
    torus = list(map(_symbolic, x.diagonal()))
    entries: dict[tuple[int, int], Scalar] = {}
    for weight, keys in root_elements.weight_rows(module.unshifted()).items():
        value = sum(h * (QQ((doubled, 2)) + shift) for h, doubled in zip(torus, weight))
        entries |= dict.fromkeys(zip(keys, keys), exp((t * value).expand()))
    return minors.in_module(module, entries, SR)


def semisimple_exponential(
    module: Irreducible, x: SageMatrix, t: Scalar, shift: Scalar
) -> tuple[SageMatrix, SageMatrix, Scalar]:
    """The matrix of exp(t s) for the semisimple part s of x; and y, u with t (x - s) = u y."""
    t, shift, size = _symbolic(t), _symbolic(shift), module.dimension
    if x.is_diagonal():
        return _diagonal_exponential(module, x, t, shift), 0 * x, t
    central = exp((t * shift * _symbolic(tidy(x.trace()))).expand())
    scalar, x = _constant_multiple(x)
    t *= scalar
    eigenvalues = [root for root, count in x.charpoly().roots(QQbar) for _ in range(count)]
    found = number_field(QQbar, x.list() + eigenvalues)
    assert found is not None
    field, values = found
    x = matrix(field.field, x.nrows(), values[: -x.nrows()])
    semisimple = _semisimple_part(x)
    entries = root_elements.operator_entries(module, as_combination(module.algebra, semisimple))
    operator = field.dense(size, ((c, {position: 1}) for position, c in entries.items()))
    spectrum = _spectrum(module, values[-x.nrows() :])
    result = matrix(SR, size, size)
    for value, projector in tracked(
        zip(spectrum, _projectors(field, operator, size, spectrum)),
        "summing over the eigenvalues",
        len(spectrum),
    ):
        if projector:
            wave = central * _wave(field.image(QQbar, field.coordinates(value)), t)
            result += field.in_module(module, projector, SR) * wave
    rest = [field.image(SR, field.coordinates(c)) for c in (x - semisimple).list()]
    return result.apply_map(tidy), matrix(SR, x.nrows(), rest), t
