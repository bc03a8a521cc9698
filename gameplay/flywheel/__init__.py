"""The nightly job: stored rounds correct the success curves, if a gate agrees."""
