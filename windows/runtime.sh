#!/bin/sh
# Makes the part of the archive that seldom changes: Python, the libraries and their licences.
set -eu
python=$1 conda=$2 runtime=$3
home=$runtime/python
libraries=$home/Lib/site-packages

rm -rf "$runtime" && mkdir -p "$home" "$runtime/licences"
cp -r "$conda/DLLs" "$conda/Lib" "$conda/python.exe" "$conda"/*.dll "$home"
# Beside python.exe, Windows finds these without a PATH.
for name in ffi libbz2 libcrypto libexpat liblzma libssl sqlite3; do
    cp "$conda/Library/bin/$name"*.dll "$home"
done
# With this file, Python ignores the registry and any other Python's variables and libraries.
printf '%s\r\n' DLLs Lib 'Lib\site-packages' >"$home/python._pth"

"$python" -m uv pip install --quiet --python "$python" --target "$libraries" --link-mode copy \
    --python-platform x86_64-pc-windows-msvc --only-binary :all: --find-links dist \
    --constraint constraints.txt --requirement pyproject.toml --extra serve

(
    cd "$home"
    rm -rf DLLs/_test* DLLs/_tkinter.pyd Lib/site-packages/bin
    rm -f Lib/site-packages/olefile/olefile2.py # Only Python 2 can compile it.
    for name in ensurepip idlelib lib2to3 pydoc_data test tkinter turtledemo venv; do
        rm -rf "Lib/$name"
    done
    find . -type d \( -name tests -o -name __pycache__ \) -prune -exec rm -r {} +
    find . -type f \( -name '*.pyi' -o -name '*.h' -o -name '*.lib' -o -name '*.a' \) -delete
)
# Unpacking changes a file's time, by which Python would take its compiled form for stale.
"$python" -m compileall -q -s "$runtime" --invalidation-mode unchecked-hash "$home/Lib"

"$python" windows/licences.py "$conda" "$libraries" "$runtime/licences"
