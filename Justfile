# The folder of outside data: real records under records/, real tables under tables/.
data := env("TSURIAI_DATA", "data")

# Time the spectra against Python libraries (pip install -r benches/requirements.txt).
bench-spectrum:
    cargo build --release
    python3 benches/spectrum.py "{{data}}"

# Time and memory of reading a large history table, against polars and pandas in Python.
bench-tables:
    cargo build --release
    python3 benches/tables.py "{{data}}"

# Run the tests that read outside data.
test-data:
    TSURIAI_DATA="{{absolute_path(data)}}" cargo test -- --ignored

# Time the shear model against OpenSeesPy, which needs the system's BLAS and LAPACK.
bench-history:
    cargo build --release
    python3 benches/history.py "{{data}}"

# Time rainflow counting against typhoon-rainflow and pyLife.
bench-rainflow:
    cargo build --release
    python3 benches/rainflow.py "{{data}}"

# Hold the fracture intensity of each check against full-frame time histories.
validate-history:
    cargo build --release
    python3 benches/history_accuracy.py "{{data}}"
