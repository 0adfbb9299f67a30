# The public functions that join several folders.
