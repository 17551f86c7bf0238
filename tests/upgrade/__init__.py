"""An upgrade from any release loses nothing.

Each folder in releases/ was made by running that release, and is not edited by hand. After a
release, add its folder with `python -m tools.record_release CHECKOUT VERSION`.

    storage.json.gz   Home Assistant's config entries, registries and restore state
    config/           the files that the release wrote into the configuration folder
    projectors.json   the simulated unit behind each entry, and what its files should bring back
    surface.json      keys, options, actions, triggers, flags and the library's members
"""
