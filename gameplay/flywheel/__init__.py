"""The nightly job: it refits the success curves to stored rounds, and promotes them if better."""
