#!/bin/sh
# Adds railcst, the example figures and the manual to the runtime, and packs them.
set -eu
python=$1 runtime=$2 archive=$3
folder=$(dirname "$runtime")/archive/railcst
libraries=$folder/python/Lib/site-packages

rm -rf "$(dirname "$folder")" "$archive" && mkdir -p "$folder/fixtures"
cp -al "$runtime"/* "$folder"
"$python" -m uv pip install --quiet --python "$python" --target "$libraries" --link-mode copy \
    --no-deps --no-cache .
# These two name the folder in which the archive was built.
rm -r "$libraries/bin" "$libraries"/railcst-*/direct_url.json
"$python" -m compileall -q -s "$folder" --invalidation-mode unchecked-hash "$libraries/railcst"

for script in windows/*.cmd; do
    sed 's/$/\r/' "$script" >"$folder/$(basename "$script")"
done
# The examples keep the names that the manual gives them. The other fixtures serve only tests.
for example in fixtures/*/; do
    case $(basename "$example") in
        expected | faults | records | release-*) ;;
        *) cp -r "$example" "$folder/fixtures" ;;
    esac
done
"$python" windows/manual.py "$folder"

"$python" -m zipfile --create "$archive" "$folder"
du -h "$archive"
