#!/bin/sh
# Compiles durable-rules, from its unchanged source, into wheels for Linux and Windows in dist/.
# They use Python's stable ABI, so that each serves Python 3.11 and every later one.
set -eu
python=$1 conda=$2 version=$3
work=$(mktemp -d) && trap 'rm -rf "$work"' EXIT

digest=053b26f5e48d312d4fa27995243f954671be6eece477f150c059c364eb4d7d61
echo "durable-rules==$version --hash=sha256:$digest" >"$work/engine.txt"
"$python" -m pip download --quiet --no-deps --no-binary durable-rules -r "$work/engine.txt" -d "$work"
tar -xf "$work"/*.tar.gz -C "$work"
source=$work/durable_rules-$version

# Its arguments: the platform's tag, the module's file, and the compiler with its own arguments.
wheel() {
    platform=$1 module=$2 compiler=$3 && shift 3
    folder=$work/$platform
    about=$folder/durable_rules-$version.dist-info
    mkdir -p "$about" dist
    # PyEval_CallObject left Python in 3.13.
    "$compiler" -shared -s -O2 -std=c99 -w -DPy_LIMITED_API=0x030B0000 \
        -DPyEval_CallObject=PyObject_CallObject -I"$source/src/rules" \
        "$source"/src/rulespy/rules.c "$source"/src/rules/*.c "$@" -o "$folder/$module"
    cp -r "$source/libpy/durable" "$folder"
    cp "$source/LICENSE" "$about"
    cp "$source/PKG-INFO" "$about/METADATA"
    printf 'Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: cp311-abi3-%s\n' "$platform" >"$about/WHEEL"
    "$python" -m wheel pack "$folder" --dest-dir dist
}

wheel "linux_$(uname -m)" durable_rules_engine.abi3.so cc -fPIC -D_GNU_SOURCE \
    -I"$("$python" -c 'import sysconfig; print(sysconfig.get_path("include"))')"

# MinGW's header has a name in lower case. From gcc 14, one pointer in state.c would be an error.
echo '#include <winsock2.h>' >"$work/WinSock2.h"
wheel win_amd64 durable_rules_engine.pyd x86_64-w64-mingw32-gcc -DMS_WIN64 \
    -Wno-error=incompatible-pointer-types -I"$work" -I"$conda/include" "$conda/python3.dll"
