"""Which of a file's variables is b, and what becomes of those that are no arrays."""

import io
import struct

import h5py
import numpy as np
import pytest
from scipy.io.matlab import MatlabObject

from acdm.errors import InputError
from acdm.io import load_matrix, read_rhs

A = np.arange(24.0).reshape(6, 4)
SINOGRAM = np.array([[1.0, 3, 5], [2, 4, 6]])
HANDLE = np.array([[0xDD000000, 2, 1, 1, 1, 1]], "<u4")


@pytest.mark.parametrize("name", ["b", "rhs", "sino"])
def test_a_b_with_an_entry_for_each_row_is_unrolled(files, name):
    stored = {"A": A, name: SINOGRAM}
    for data in (files.mat(stored), files.mat({"P": stored}), files.saved(np.savez, **stored)):
        reading = load_matrix(files.stream(data))
        assert reading.rhs.tolist() == read_rhs(files.stream(data)).tolist() == [1, 2, 3, 4, 5, 6]
        assert any("column by column" in note for note in reading.notes)


@pytest.mark.parametrize("shape", [(2, 2), (4, 6), (5, 1), (1, 7)])
def test_a_b_that_does_not_fit_gives_no_vector(files, shape):
    data = files.mat({"A": A, "b": np.ones(shape)})
    reading = load_matrix(files.stream(data))
    assert reading.rhs is None
    assert any("not used as b" in note for note in reading.notes)
    with pytest.raises(InputError, match="b must have 6 entries"):
        read_rhs(files.stream(data))


def test_b_is_measured_against_a_matrix_of_any_name(files):
    assert read_rhs(files.stream(files.mat({"K": A, "b": SINOGRAM}))).tolist() == [1, 2, 3, 4, 5, 6]
    assert read_rhs(files.stream(files.mat({"K": A, "b": A[:, :2]}))).tolist() == A[:, 0].tolist()
    with pytest.raises(InputError, match="one column"):
        read_rhs(files.stream(files.mat({"n": 3, "b": SINOGRAM})))


def version_7(files, arrays, name, kind):
    def element(code, data):
        return struct.pack("<II", code, len(data)) + data + bytes(-len(data) % 8)

    texts = b"".join(element(1, text.encode()) for text in (name, "MCOS", kind))
    handle = files.mat({"h": HANDLE.T})[128:]
    return files.mat(arrays) + element(14, element(6, struct.pack("<II", 17, 0)) + texts + handle)


def version_7_with_fields(files, arrays, name, kind):
    fields = np.array([[(A,)]], [("A", object)])
    return files.mat({**arrays, name: MatlabObject(fields, kind)})


def version_7_3(files, arrays, name, kind, has_fields=False):
    with h5py.File(buffer := io.BytesIO(), "w", userblock_size=512) as file:
        for path, array in (
            arrays | ({f"{name}/A": A} if has_fields else {name: HANDLE.T})
        ).items():
            file.create_dataset(path, data=array.T).attrs["MATLAB_class"] = np.bytes_("double")
        file[name].attrs["MATLAB_class"] = np.bytes_(kind)
    return b"MATLAB 7.3" + buffer.getvalue()[10:]


def version_7_3_with_fields(*arguments):
    return version_7_3(*arguments, has_fields=True)


@pytest.mark.parametrize("kind", ["table", "datetime", "MyOperator"])
@pytest.mark.parametrize(
    "save", [version_7, version_7_with_fields, version_7_3, version_7_3_with_fields]
)
def test_a_matlab_object_is_named_and_never_read(files, save, kind):
    as_b = save(files, {"A": A}, "b", kind)
    reading = load_matrix(files.stream(as_b))
    assert (reading.matrix.tolist(), reading.rhs) == (A.tolist(), None)
    assert any(kind in note and '"b"' in note for note in reading.notes)
    with pytest.raises(InputError, match=kind):
        read_rhs(files.stream(as_b))
    for data in (save(files, {"b": A[:, :1]}, "A", kind), save(files, {}, "T", kind)):
        with pytest.raises(InputError, match=kind):
            files.rows(data)
