"""Against LAPACK on the dense matrix."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from scipy.linalg import LinAlgError
from scipy.spatial import KDTree

from calcdoc.mechanics.sparse_cholesky import Cholesky, condensed


def springs(seed, count, reach, far_links=0):
    """Between places near each other, of which many coincide. A short reach leaves separate bodies."""
    random = np.random.default_rng(seed)
    places = random.integers(0, [30, 12, 2], (count, 3)).astype(float)
    pairs = np.vstack(
        [KDTree(places).query_pairs(reach, output_type="ndarray"), random.integers(0, count, (far_links, 2))]
    )
    links = sparse.coo_array((random.uniform(0.1, 9, len(pairs)), pairs.T), shape=(count, count))
    links = links + links.T
    return sparse.csc_array(sparse.diags_array(links.sum(axis=0) + 0.01) - links), places, random


MESHES = st.builds(springs, st.integers(0, 999), st.integers(3, 500), st.sampled_from([0.5, 1, 2.5]), st.integers(0, 9))


@given(MESHES)
def test_it_solves_for_one_load_or_several(mesh):
    matrix, places, random = mesh
    forces, factors = random.normal(size=(len(places), 3)), Cholesky(matrix, places)
    expected = np.linalg.solve(matrix.toarray(), forces)
    np.testing.assert_allclose(factors.solve(forces), expected, atol=1e-8)
    np.testing.assert_allclose(factors.solve(forces[:, 1]), expected[:, 1], atol=1e-8)


@given(MESHES)
def test_the_condensed_stiffness_is_the_inverse_of_the_compliance(mesh):
    matrix, places, random = mesh
    kept = random.permutation(len(places))[: len(places) // 3]
    compliance = np.linalg.inv(matrix.toarray())[np.ix_(kept, kept)]
    np.testing.assert_allclose(condensed(matrix, places, kept), np.linalg.inv(compliance), atol=1e-7)


@pytest.mark.parametrize("diagonal", [[1, 0, 1], [1, -1, 1]])
def test_a_matrix_that_is_not_positive_definite_is_refused(diagonal):
    with pytest.raises(LinAlgError):
        Cholesky(sparse.csc_array(np.diag(diagonal).astype(float)), np.eye(3))
