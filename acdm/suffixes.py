"""A file's name must not promise a format that its bytes do not have."""

from collections.abc import Collection
from pathlib import Path

from acdm.errors import InputError

_FORMATS = {
    "pictures": "apng avif bmp emf eps gif heic ico jpeg jpg pgf png ps svg svgz tif tiff webp wmf",
    "videos": "avi flv m4v mkv mov mp4 mpeg mpg ogg ogv webm wmv",
    "documents": "doc docx epub htm html ipynb odp odt pdf ppt pptx rtf",
    "tables": "arrow csv dta feather ods orc parquet sav tsv xls xlsb xlsm xlsx",
    "arrays": "h5 hdf hdf5 jld jld2 mat mtx nc npy npz pt pth rda rdata rds safetensors",
    "records": "db joblib json pickle pkl sqlite sqlite3 toml xml yaml yml",
    "graphs": "gexf gml graphml",
    "archives": "7z bz2 gz lz4 lzma rar tar tgz xz zip zst",
}
_PROMISES = {f".{suffix}" for suffixes in _FORMATS.values() for suffix in suffixes.split()}


def check_suffix(path: Path, written: Collection[str], formats: str) -> None:
    """Refuse the suffix of a known format that is not ``written``, and list the ``formats``.

    Any other name, such as x.dat or race.v2, promises nothing.
    """
    suffix = path.suffix.lower()
    if suffix in _PROMISES and suffix not in written:
        raise InputError(f"{path.name} cannot be written as {suffix}. The formats are {formats}.")
