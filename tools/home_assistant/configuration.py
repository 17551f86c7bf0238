"""A small configuration folder, with which Home Assistant discovers nothing and calls nobody."""

import json
from pathlib import Path
import shutil
from typing import Any

DOMAIN = "projector_control"
LOOPBACK = "127.0.0.1"
REPOSITORY = Path(__file__).parents[2]
INTEGRATION = REPOSITORY / "custom_components" / DOMAIN

CONFIGURATION = f"""\
homeassistant:
  name: Projector Control
  unit_system: metric
  time_zone: UTC
  country: GB
  auth_providers:
    - type: trusted_networks
      trusted_networks: [{LOOPBACK}]
      allow_bypass_login: true
    - type: homeassistant
frontend:
usb:
recorder:
history:
logbook:
conversation:
automation: !include automations.yaml
scene: !include scenes.yaml
script: !include scripts.yaml
"""
EDITED_IN_THE_UI = {"automations.yaml": "[]\n", "scenes.yaml": "[]\n", "scripts.yaml": "{}\n"}

# Finishing the core_config step would add weather, radio and speech services from the internet.
SKIPPED_ONBOARDING_STEPS = ["core_config", "analytics", "integration"]

# Without an entry of its own, the Marketplace makes one and downloads its catalogue.
DISABLED_MARKETPLACE = {
    "entry_id": "marketplace",
    "domain": "marketplace",
    "title": "Marketplace",
    "version": 1,
    "source": "system",
    "data": {},
    "disabled_by": "user",
}


def link_integration(folder: Path) -> None:
    """Install the working copy of the integration as a symbolic link."""
    link = folder / "custom_components" / DOMAIN
    link.parent.mkdir(exist_ok=True)
    link.unlink(missing_ok=True)
    link.symlink_to(INTEGRATION)


def copy_integration(folder: Path) -> None:
    """Install a copy of the integration, as a user does by hand."""
    shutil.copytree(
        INTEGRATION,
        folder / "custom_components" / DOMAIN,
        ignore=shutil.ignore_patterns("__pycache__"),
        dirs_exist_ok=True,
    )


def write_configuration(folder: Path, port: int, components: Path, extra_yaml: str) -> None:
    """Configure the release whose built-in integrations are in `components`, keeping its data."""
    storage = folder / ".storage"
    storage.mkdir(parents=True, exist_ok=True)

    server = {"server_host": [LOOPBACK], "server_port": port}
    # Newer releases take YAML as a trial, and after five minutes go back to every interface.
    if (components / "http" / "config.py").exists():
        _store(storage / "http", 1, server)
    else:
        extra_yaml = f"http: {json.dumps(server)}\n{extra_yaml}"
    (folder / "configuration.yaml").write_text(CONFIGURATION + extra_yaml)

    for name, empty in EDITED_IN_THE_UI.items():
        if not (folder / name).exists():
            (folder / name).write_text(empty)
    if not (storage / "onboarding").exists():
        _store(storage / "onboarding", 4, {"done": SKIPPED_ONBOARDING_STEPS})
    if (components / "marketplace").exists() and not (storage / "core.config_entries").exists():
        _store(storage / "core.config_entries", 1, {"entries": [DISABLED_MARKETPLACE]})


def _store(path: Path, version: int, data: dict[str, Any]) -> None:
    """Write a store in an old and simple format, which Home Assistant migrates."""
    path.write_text(json.dumps({"version": version, "key": path.name, "data": data}))
