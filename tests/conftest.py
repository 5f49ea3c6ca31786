import gc
import os

from hypothesis import settings

# Each core has a process of its own, and more threads would only wait for one another.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# A workbook is a million objects that all stay in use, so a frequent search for garbage only costs time.
gc.set_threshold(200_000)

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")
