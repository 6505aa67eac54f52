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
