# The folder of other people's records, tables and frame models. What needs it is skipped without it.
data := env("TSURIAI_DATA", "")
export TSURIAI_DATA := if data == "" { "" } else { absolute_path(data) }
target := env("CARGO_TARGET_DIR", "target")
release := target / "release/tsuriai"

# Check the nine-story case.
run:
    cargo run -- check cases/nine-story

# Run the tests that need nothing outside the repository.
test:
    cargo test

# Run the tests that need outside data, a Japanese font or poppler.
test-data:
    cargo test --lib --test it -- --ignored

# Check the format and the lints of the Rust and Python code.
lint:
    scripts/lint-python
    cargo fmt --check
    cargo clippy --all-targets -- -D warnings

# Write project.schema.json anew, after a change of keys.
schema:
    cargo run -- schema > project.schema.json

# Hold the results against those computed apart from tsuriai.
compare *folders="validation/examples validation/frames":
    cargo build
    python3 validation/compare.py "{{target}}/debug/tsuriai" {{folders}}

# Install from the package and from the repository, and run both.
install-test:
    scripts/install-test

# Build the archives for Windows and Linux, and their checksums, in dist/.
dist profile="release" *platforms:
    scripts/dist {{profile}} {{platforms}}

# Run the Windows program under Wine. `-k WORD` chooses among the tests.
test-windows *options:
    cargo build
    exe="$(scripts/build-windows dev)" && python3 validation/windows/run.py "$exe" "{{target}}/debug/tsuriai" {{options}}

# Fuzz each parser (needs cargo-fuzz). The parsers have no unsafe code, so no sanitizer is used.
fuzz seconds="300":
    mkdir -p fuzz/corpus/project fuzz/corpus/table fuzz/corpus/record fuzz/corpus/stbridge
    for case in starter details frame; do cp cases/$case/project.yaml fuzz/corpus/project/$case; done
    cp cases/starter/*.csv tests/fixtures/*.xls fuzz/corpus/table
    cp tests/fixtures/records/* fuzz/corpus/record
    cp tests/fixtures/*.stb fuzz/corpus/stbridge
    cp Cargo.lock fuzz
    for parser in project table record stbridge; do cargo fuzz run --dev --sanitizer none $parser -- -max_total_time={{seconds}} -timeout=20 -max_len=8192 || exit; done

# Print every benchmark's ratios (pip install -r benches/requirements.txt).
bench: bench-report bench-spectrum bench-history bench-rainflow bench-tables bench-sweep bench-frame

bench-report: (_script "report")
bench-spectrum: (_script "spectrum")
bench-history: (_script "history")
bench-rainflow: (_script "rainflow")
bench-tables: (_script "tables")
bench-sweep: (_script "sweep")
bench-frame: (_script "frame")

# Print the accuracy of the time history and of the energy check.
validate-history: _release
    python3 validation/history_accuracy.py "{{release}}"

# Hold the shear model and the energy check against the frame, on random frames. A stopped run goes on where it was.
validate-quick-methods *options: _release
    python3 validation/studies/quick_methods.py "{{release}}" --keep "{{target}}/studies/quick-methods" {{options}}

# Hold the frame against fibre frames in OpenSees.
validate-finer-model *options: _release
    python3 validation/studies/finer_model.py "{{release}}" --keep "{{target}}/studies/finer-model" {{options}}

# Print the accuracy of monitoring, on OpenSees frames.
validate-monitoring: (_script "monitoring")

_script name: _release
    python3 benches/{{name}}.py "{{release}}"

_release:
    cargo build --release
