"""Every method, by its key. Each module holds the records of one family."""

from acdm.methods.families.accelerated import ACDM, NU_ACDM, SIMPLE_ACDM
from acdm.methods.families.coordinate_descent import CD, CYCLIC_CD, GREEDY_CD, SHUFFLED_CD, SOR
from acdm.methods.families.gradient import AGD, GD
from acdm.methods.families.polynomial import CG, CHEBYSHEV

METHODS = {
    method.key: method
    for method in (
        *(CD, CYCLIC_CD, SHUFFLED_CD, GREEDY_CD, SOR),
        *(ACDM, SIMPLE_ACDM, NU_ACDM),
        *(GD, AGD, CHEBYSHEV, CG),
    )
}
