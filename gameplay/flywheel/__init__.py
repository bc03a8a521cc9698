"""The nightly job: it fits curves and habits to stored rounds, and promotes them if better."""
