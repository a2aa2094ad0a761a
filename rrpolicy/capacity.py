"""The largest inputs accepted. Past one, the refusal comes before the memory is spent."""

FILE_BYTES = 1024 * 2**20
UNPACKED_WORKBOOK_BYTES = 512 * 2**20
UNPACKED_R_BYTES = 512 * 2**20
UNPACKED_PARQUET_BYTES = 2048 * 2**20
ROWS = 2_000_000
COLUMNS = 32_767
CELLS = 200_000_000
CATEGORIES = 100
ARMS = 10
OUTCOMES = 200
ENCODED_COVARIATES = 500
STRATA = 20_000
# Arms times the square of (encoded covariates + outcomes), which the models' memory follows.
MODEL_SIZE = 1_000_000
