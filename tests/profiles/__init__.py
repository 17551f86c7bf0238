"""Every simulated model that the shared suites run on. Each module here lists its PROFILES."""

import importlib
import pkgutil

import pytest

PROFILES = {
    profile.name: profile
    for module in pkgutil.iter_modules(__path__)
    for profile in importlib.import_module(f"{__name__}.{module.name}").PROFILES
}
REPRESENTATIVES = [profile for profile in PROFILES.values() if profile.representative]


def on_routes(profiles, wanted=lambda profile, route: True):
    """Run a test for these profiles, on each route that is wanted."""
    cases = [
        pytest.param(profile, route, id=f"{profile.name}-{route}")
        for profile in profiles
        for route in profile.routes
        if wanted(profile, route)
    ]
    return pytest.mark.parametrize(("profile", "route"), cases)


def having(name):
    """Return the representatives that have something on their front panel."""
    return [profile for profile in REPRESENTATIVES if profile.has(name)]


def on_one_route(profiles):
    """Run a test once for each of these profiles."""
    return on_routes(profiles, lambda profile, route: route == profile.routes[-1])
