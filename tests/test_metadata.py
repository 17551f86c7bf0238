"""The manifest, translations, icons and actions agree with one another and with the code.

hassfest is not in Home Assistant's wheel, so the rules of its that apply here are restated.
"""

import ast
import json
from pathlib import Path
import re
from string import Formatter
import tomllib

from awesomeversion import AwesomeVersion, AwesomeVersionStrategy
from homeassistant import components
from homeassistant.const import __version__ as HOME_ASSISTANT_VERSION  # noqa: N812
from homeassistant.data_entry_flow import section
from homeassistant.helpers import config_validation as cv, selector
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml_dict
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry
import voluptuous as vol

from custom_components.projector_control import PLATFORMS
from custom_components.projector_control.config_flow import ProjectorConfigFlow
from custom_components.projector_control.const import DOMAIN
from custom_components.projector_control.entry_data import to_entry_data
from custom_components.projector_control.flow import backups, forms
from custom_components.projector_control.issues import ISSUES
from custom_components.projector_control.protocol import DRIVERS, Connection, errors

ROOT = Path(__file__).parents[1]
FOLDER = ROOT / "custom_components" / DOMAIN
MANIFEST = json.loads((FOLDER / "manifest.json").read_bytes())
STRINGS = json.loads((FOLDER / "translations" / "en.json").read_bytes())
ICONS = json.loads((FOLDER / "icons.json").read_bytes())
ACTIONS = load_yaml_dict(FOLDER / "services.yaml")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
CODE = {path: list(ast.walk(ast.parse(path.read_bytes()))) for path in FOLDER.rglob("*.py")}
NODES = [node for nodes in CODE.values() for node in nodes]
CALLS = [node for node in NODES if isinstance(node, ast.Call)]
LITERALS = {node.value for node in NODES if isinstance(node, ast.Constant)}

ALWAYS_LOADED = {"homeassistant", "persistent_notification"}
KEY = re.compile(r"[a-z0-9]+([_-][a-z0-9]+)*")
URL = re.compile(r"(://|www\.)[a-z0-9.-]+\.[a-z]{2}", re.IGNORECASE)


def leaves(tree, path=()):
    for key, item in tree.items():
        if isinstance(item, dict):
            yield from leaves(item, (*path, key))
        else:
            yield (*path, key), item


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def keyword(call, name):
    return next((each.value for each in call.keywords if each.arg == name), None)


def literal_arguments(name):
    given = (keyword(call, name) for call in CALLS)
    return {node.value for node in given if isinstance(node, ast.Constant)}


def descendants(kind):
    return [each for child in kind.__subclasses__() for each in (child, *descendants(child))]


def protocol_errors():
    """Return each error's key with its placeholders."""
    kinds = descendants(errors.ProjectorError)
    keyed = {kind.key: placeholders(kind.template) for kind in kinds if hasattr(kind, "template")}
    return keyed | {errors.RefusedError(reason).key: set() for reason in errors.Refusal}


def test_manifest_keys_are_in_hassfests_order():
    assert list(MANIFEST) == ["domain", "name", *sorted(MANIFEST.keys() - {"domain", "name"})]


def test_manifest_has_what_hassfest_and_hacs_require():
    assert MANIFEST["domain"] == FOLDER.name
    assert MANIFEST["config_flow"] is True
    assert AwesomeVersion(MANIFEST["version"]).strategy is AwesomeVersionStrategy.SEMVER
    assert all(MANIFEST[link].startswith("https://") for link in ("documentation", "issue_tracker"))
    assert all(owner.startswith("@") for owner in MANIFEST["codeowners"])
    assert MANIFEST["requirements"] == PROJECT["dependencies"]
    assert not any(" " in each for each in MANIFEST["requirements"])


def test_discovery_in_the_manifest_has_its_step():
    assert "async_step_dhcp" in vars(ProjectorConfigFlow)
    for matcher in MANIFEST["dhcp"]:
        assert matcher == {"registered_devices": True} or re.fullmatch(
            r"[0-9A-F]{6,9}\*", matcher["macaddress"]
        )


def test_every_imported_integration_is_a_platform_or_a_dependency():
    imported = set()
    for node in NODES:
        if isinstance(node, ast.ImportFrom):
            names = (f"{node.module}.{alias.name}".split(".") for alias in node.names)
            imported |= {name[2] for name in names if name[:2] == ["homeassistant", "components"]}
    declared = {*MANIFEST["dependencies"], *MANIFEST.get("after_dependencies", ())}
    own = {path.stem for path in FOLDER.glob("*.py")}
    assert imported - own - ALWAYS_LOADED <= declared
    assert all((Path(components.__file__).parent / name).is_dir() for name in declared)
    assert set(PLATFORMS) <= own


def test_hacs_names_the_version_that_the_tests_run_on():
    hacs = json.loads((ROOT / "hacs.json").read_bytes())
    assert (hacs["name"], hacs["homeassistant"]) == (MANIFEST["name"], HOME_ASSISTANT_VERSION)


@pytest.mark.parametrize("path", sorted(FOLDER.rglob("*.json")), ids=lambda path: path.name)
def test_no_json_key_is_given_twice(path):
    def check(pairs):
        assert len(pairs) == len(dict(pairs)), [key for key, _ in pairs]

    json.loads(path.read_bytes(), object_pairs_hook=check)


@pytest.mark.parametrize("tree", [STRINGS, ICONS], ids=["translations", "icons"])
def test_keys_are_well_formed(tree):
    assert {key for path, _ in leaves(tree) for key in path if not KEY.fullmatch(key)} == set()


@pytest.mark.parametrize(
    "broken",
    [
        pytest.param(lambda text: not text or text != text.strip() or "  " in text, id="spaces"),
        pytest.param(URL.search, id="url"),
        pytest.param(re.compile(r"<[a-z].*?>", re.IGNORECASE).search, id="html"),
        pytest.param(re.compile(r"'\{\w+\}'").search, id="quoted placeholder"),
        pytest.param(lambda text: not all(map(str.isidentifier, placeholders(text))), id="name"),
        # Only Home Assistant's own build resolves these.
        pytest.param(lambda text: "[%" in text, id="reference"),
    ],
)
def test_strings_are_well_formed(broken):
    assert [path for path, text in leaves(STRINGS) if broken(text)] == []


def test_entities_and_selectors_have_no_placeholders():
    fixed = {name: STRINGS[name] for name in ("entity", "selector", "services")}
    assert [path for path, text in leaves(fixed) if placeholders(text)] == []


def test_exceptions_are_those_that_the_code_raises_with_their_placeholders():
    raised = protocol_errors()
    for call in CALLS:
        key, given = keyword(call, "translation_key"), keyword(call, "translation_placeholders")
        if keyword(call, "translation_domain") and isinstance(key, ast.Constant):
            raised[key.value] = {name.value for name in given.keys} if given else set()
    written = {key: placeholders(each["message"]) for key, each in STRINGS["exceptions"].items()}
    assert written == raised


def test_form_errors_use_only_the_placeholders_that_they_are_given():
    given = protocol_errors() | {"job_failed": {"reason"}}
    shown = STRINGS["config"]["error"]
    assert {kind.key for kind in descendants(errors.LinkError)} <= shown.keys()
    for key, text in (shown | STRINGS["options"].get("error", {})).items():
        assert key in given or key in LITERALS
        assert placeholders(text) <= given.get(key, set()), key


def test_steps_and_aborts_are_translated_and_used():
    config = STRINGS["config"]
    assert all(hasattr(ProjectorConfigFlow, f"async_step_{step}") for step in config["step"])
    steps = config["step"].keys() | STRINGS["options"]["step"].keys()
    assert literal_arguments("step_id") - {"progress"} <= steps
    aborts = literal_arguments("reason") | {
        call.args[0].value for call in CALLS if ast.unparse(call.func) == "AbortFlow"
    }
    by_home_assistant = {"already_in_progress", "reauth_successful", "reconfigure_successful"}
    assert config["abort"].keys() | STRINGS["options"]["abort"].keys() == aborts | by_home_assistant
    assert config["progress"].keys() | STRINGS["options"]["progress"].keys() <= LITERALS


def test_issues_are_translated():
    assert STRINGS["issues"].keys() == set(ISSUES)
    for issue in STRINGS["issues"].values():
        assert issue.keys() == {"title", "description"}
        assert placeholders(issue["title"]) == {"name"}
        assert placeholders(issue["description"]) == {"escaped_name", "device_page"}


def check_form(schema, strings):
    """Check a form's fields against its strings, and return their names."""
    for marker, field in schema.schema.items():
        if isinstance(field, section):
            assert strings["sections"][marker]["name"]
            check_form(field.schema, strings["sections"][marker])
            continue
        assert str(marker) in strings["data"]
        if isinstance(field, selector.SelectSelector) and "translation_key" in field.config:
            options = STRINGS["selector"][field.config["translation_key"]]["options"]
            assert set(field.config["options"]) <= options.keys()
    assert strings.get("data_description", {}).keys() <= strings["data"].keys()
    return {str(marker) for marker in schema.schema}


@pytest.mark.parametrize(
    ("step", "form"),
    [
        ("serial", forms.serial_form),
        ("network", lambda protocol: forms.network_form(protocol, ())),
        ("password", forms.password_form),
        ("reauth_confirm", forms.password_form),
    ],
)
def test_every_field_of_a_set_up_form_is_named_and_described(step, form):
    strings = STRINGS["config"]["step"][step]
    protocols = list(DRIVERS) if form is forms.password_form else [None, *DRIVERS]
    fields = {name for each in protocols for name in check_form(form(each), strings)}
    assert fields <= strings["data_description"].keys()


@pytest.mark.parametrize(
    ("step", "form"), [("make", backups.MODES_FORM), ("upload", backups.UPLOAD_FORM)]
)
def test_every_field_of_a_backup_form_is_named_and_described(step, form):
    strings = STRINGS["options"]["step"][step]
    assert check_form(form, strings) == strings["data_description"].keys()


@pytest.mark.parametrize("step", ["user", "reconfigure"])
def test_menus_are_translated(step):
    assert list(STRINGS["config"]["step"][step]["menu_options"]) == forms.routes_of(None)


@pytest.mark.parametrize("protocol", DRIVERS)
async def test_every_option_is_translated(hass, enable_custom_integrations, protocol):
    driver, strings = DRIVERS[protocol], STRINGS["options"]["step"]["init"]
    where = {"device": ""} if driver.baudrates else {"host": ""}
    for identity in driver.known_identities:
        data = to_entry_data(Connection(protocol=protocol, **where), identity)
        entry = MockConfigEntry(domain=DOMAIN, data=data)
        entry.add_to_hass(hass)
        menu = await hass.config_entries.options.async_init(entry.entry_id)
        form = await hass.config_entries.options.async_configure(
            menu["flow_id"], {"next_step_id": "options"}
        )
        fields = check_form(form["data_schema"], strings) - strings.get("sections", {}).keys()
        assert fields <= strings["data_description"].keys()


def test_actions_have_names_descriptions_icons_and_valid_selectors():
    assert ACTIONS.keys() == STRINGS["services"].keys() == ICONS["services"].keys()
    for name, action in ACTIONS.items():
        strings = STRINGS["services"][name]
        assert action.get("fields", {}).keys() == strings.get("fields", {}).keys(), name
        selector.TargetSelector(action["target"])
        for described in (strings, *strings.get("fields", {}).values()):
            assert described.keys() >= {"name", "description"}, name
        for field in action.get("fields", {}).values():
            assert field.keys() <= {"required", "example", "default", "selector"}, name
            selector.validate_selector(field["selector"])


async def test_registered_actions_take_the_fields_that_are_described(
    hass, enable_custom_integrations
):
    hass.config.components.update({"network", "usb"})
    assert await async_setup_component(hass, DOMAIN, {})
    registered = hass.services.async_services_for_domain(DOMAIN)
    assert registered.keys() == ACTIONS.keys()
    for name, action in ACTIONS.items():
        taken = {
            str(marker): (
                isinstance(marker, vol.Required),
                None if marker.default is vol.UNDEFINED else marker.default(),
            )
            for marker in registered[name].schema.schema
        }
        described = {
            # A tick box stands for true, so the action takes its absence for false.
            key: (
                field.get("required", False),
                False if "constant" in field["selector"] else field.get("default"),
            )
            for key, field in action.get("fields", {}).items()
        }
        target = {str(marker): (False, None) for marker in cv.TARGET_FIELDS}
        assert taken == described | target, name


def test_entity_icons_belong_to_translated_entities():
    assert STRINGS["entity"].keys() <= set(PLATFORMS)
    for platform, entities in ICONS["entity"].items():
        assert entities.keys() <= STRINGS["entity"][platform].keys()


def test_every_icon_is_one_that_the_frontend_ships():
    lists = ROOT.glob(".cache/home-assistant/lib/*/site-packages/hass_frontend/static/mdi")
    folder = next(lists, None)
    assert folder, "run scripts/environment home-assistant .cache/home-assistant"
    shipped = {f"mdi:{it['name']}" for it in json.loads((folder / "iconList.json").read_bytes())}
    assert {cv.icon(icon) for _, icon in leaves(ICONS)} - shipped == set()


def test_the_issue_form_offers_every_protocol_and_asks_for_the_file():
    form = load_yaml_dict(ROOT / ".github" / "ISSUE_TEMPLATE" / "projector.yml")
    fields = {field.get("id"): field for field in form["body"]}
    assert {each.title for each in DRIVERS.values()} < {
        *fields["protocol"]["attributes"]["options"]
    }
    assert fields["diagnostics"]["validations"]["required"]
