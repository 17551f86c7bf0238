"""The Installation menu: lens, geometry, blending and panel alignment."""

from ....settings import NEVER, Backup, Pace, Risk
from .rows import EDGES, choice, each_with, flag, level, trigger

MEMORIES = {f"memory_{number}": f"custom{number}" for number in range(1, 7)}
CORNERS = (
    "top_left", "top_center", "top_right", "center_left",
    "center_right", "bottom_left", "bottom_center", "bottom_right",
)  # fmt: skip
DIRECTIONS = {"horizontal": "h", "vertical": "v"}
TRIGGER_CAUSES = "off power v_stretch 2.35_1_zoom"

LENS_MEMORY = choice(
    "lens_memory",
    "pic_pos_sel",
    "1.85_1 2.35_1",
    MEMORIES,
    featured=True,
    backup=Backup.SKIP,
    settle=10.0,
)
LENS_MEMORY_STORE, LENS_MEMORY_DELETE = (
    choice(key, code, "", MEMORIES, readable_in=NEVER, risk=Risk.DESTRUCTIVE)
    for key, code in (("lens_memory_store", "pic_pos_save"), ("lens_memory_delete", "pic_pos_del"))
)

_COMMON_MENUS = [
    flag("lens_lock", "lens_lock"),
    choice("image_flip", "image_flip", "off auto", DIRECTIONS | {"both": "hv"}),
    *(
        level(f"blanking_{edge}", f"blanking --{edge}", (0, most), depends_on=frozenset({"mask"}))
        for edge, most in zip(EDGES, (120, 120, 50, 50), strict=True)
    ),
    flag("panel_alignment", "panel_alignment", risk=Risk.SERVICE),
    choice(
        "panel_alignment_pattern",
        "panel_align_pattern",
        "rgb",
        {"red_green": "rg", "blue_green": "bg"},
        risk=Risk.SERVICE,
        backup=Backup.SKIP,
    ),
    *(
        level(
            f"pixel_adjust_{direction}_{color}",
            f"panel_align_shift_adj_{color[0]} --{target}",
            (-40, 40),
            risk=Risk.SERVICE,
        )
        for color in ("red", "blue")
        for direction, target in DIRECTIONS.items()
    ),
    trigger("panel_alignment_reset", "panel_align_reset", risk=Risk.DESTRUCTIVE),
]
COMMON = [
    LENS_MEMORY,
    LENS_MEMORY_STORE,
    LENS_MEMORY_DELETE,
    *each_with(_COMMON_MENUS, pace=Pace.RARELY),
]

_HOME_CINEMA_MENUS = [
    flag("mask", "blanking_enable"),
    flag("lens_image_pattern", "test_pattern"),
    choice("anamorphic_lens", "anamorphic_lens", "1.24x 1.32x"),
    choice("trigger_output", "trigger --port1", TRIGGER_CAUSES),
    choice("trigger_2_output", "trigger --port2", TRIGGER_CAUSES),
]
HOME_CINEMA = each_with(_HOME_CINEMA_MENUS, pace=Pace.RARELY)

_DATA_MENUS = [
    choice("keystone_mode", "v_keystone_mode", "auto manual"),
    level("keystone_vertical", "v_keystone", depends_on=frozenset({"keystone_mode"})),
    level("keystone_horizontal", "h_keystone"),
    level("keystone_linearity_vertical", "v_linearity"),
    level("keystone_linearity_horizontal", "h_linearity"),
    *(
        level(f"keystone_{corner}_{direction}", f"corner_keystone_{letter} --{corner}")
        for direction, letter in DIRECTIONS.items()
        for corner in CORNERS
    ),
    trigger("keystone_reset", "screen_fitting_reset", risk=Risk.DESTRUCTIVE),
    choice("image_split", "image_split", "off left right"),
    choice(
        "installation_attitude",
        "install_attitude",
        "portrait1 portrait2",
        {
            "follow_image_flip": "link_imgflip",
            "right_side_up": "rightsideup",
            "upside_down": "upsidedown",
            "front_up": "frontup",
            "front_down": "frontdown",
        },
    ),
    choice("screen_format", "screen_aspect", "16_10 16_9 4_3"),
    *(
        level(f"color_matching_{name}_{step}", f"color_matching_{code} --lev{step}")
        for name, code in (("brightness", "brt"), ("red", "r"), ("blue", "b"))
        for step in range(1, 7)
    ),
    trigger("color_matching_reset", "color_matching_reset", risk=Risk.DESTRUCTIVE),
    *(flag(f"edge_blending_{edge}", f"blend_sw --{edge}") for edge in EDGES),
    *(
        level(
            f"edge_blending_{edge}_{part}",
            f"blend_{part} --{edge}",
            depends_on=frozenset({f"edge_blending_{edge}"}),
        )
        for part in ("start", "width")
        for edge in EDGES
    ),
    trigger("edge_blending_reset", "blend_reset", risk=Risk.DESTRUCTIVE),
]
DATA = each_with(_DATA_MENUS, pace=Pace.RARELY)
