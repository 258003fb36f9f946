"""The ctypes declarations, against the installed headers."""
import ctypes
import logging
import os
import re
import shlex
from pathlib import Path

import panel35
from panel35 import _handle, _native
from support import ROOT, direct_only, run, same

STRUCTS = {
    "panel35_touch_event": _native.CTouchEvent,
    "panel35_touch_point": _native.CPoint,
    "panel35_calibration": _native.CCalibration,
}
TYPES = {
    "void": None, "int": ctypes.c_int, "unsigned int": ctypes.c_uint,
    "bool": ctypes.c_bool, "double": ctypes.c_double,
    "size_t": ctypes.c_size_t, "uint8_t": ctypes.c_uint8,
    "int32_t": ctypes.c_int32, "uint32_t": ctypes.c_uint32,
    "int64_t": ctypes.c_int64, "uint64_t": ctypes.c_uint64,
    "char*": ctypes.c_char_p, "panel35_log_fn": _native.LogFunction,
    # Handles and buffers
    "struct panel35*": ctypes.c_void_p,
    "struct panel35_touch*": ctypes.c_void_p,
    "void*": ctypes.c_void_p, "uint8_t*": ctypes.c_void_p,
    "uint32_t*": ctypes.c_void_p,
    **{f"struct {name}": struct for name, struct in STRUCTS.items()},
}


def headers():
    direct_only("it opens no panel")
    text = "".join(path.read_text() for path in ROOT.glob("include/*.h"))
    return re.sub(r"/\*.*?\*/", "", text, flags=re.S)


def as_ctype(declaration):
    name = " ".join(declaration.replace("const ", "").split())
    name = name.replace(" *", "*")
    if name in TYPES:
        return TYPES[name]
    if name.endswith("*"):
        return ctypes.POINTER(as_ctype(name[:-1]))
    assert name.startswith("enum "), name
    return ctypes.c_int


def evaluate(expressions):
    """What the C compiler makes of each."""
    lines = "".join(f'printf("%ld\\n", (long)({text}));'
                    for text in expressions)
    Path("values.c").write_text(
        "#include <stdio.h>\n#include <panel35-sim.h>\n"
        f"int main(void) {{ {lines} }}\n")
    run(*shlex.split(os.environ.get("CC", "cc")), "-I", ROOT / "include",
        "values.c", "-o", "values")
    return dict(zip(expressions, map(int, run("./values").split())))


def test_every_function_is_declared_alike():
    declared = {}
    for result, name, parameters in re.findall(
            r"^(\w[\w *]*?)panel35_(\w+)\((.*?)\);", headers(), re.M | re.S):
        types = [re.sub(r"\w+$", "", parameter)
                 for parameter in parameters.split(",") if parameter != "void"]
        declared[name] = tuple(map(as_ctype, [result, *types]))
    # The handler's data is a Python object.
    declared["set_log_handler"] = (*declared["set_log_handler"][:-1],
                                   ctypes.py_object)
    exported = re.findall(r"panel35_(\w+);",
                          (ROOT / "lib/libpanel35.sym").read_text())
    same(set(declared), set(exported))
    same(set(_native.PROTOTYPES), set(declared))
    for name, types in declared.items():
        same(_native.PROTOTYPES[name], types, name)


def test_every_function_is_used():
    direct_only("it opens no panel")
    source = "".join(path.read_text()
                     for path in Path(panel35.__file__).parent.glob("*.py"))
    same(set(re.findall(r"lib\.panel35_(\w+)", source)),
         set(_native.PROTOTYPES))


def test_every_constant_is_alike():
    names = set(re.findall(r"\b(PANEL35_\w+) (?:= |[(\d])", headers()))
    ours = {"BACKLIGHT_ON": _native.BACKLIGHT_ON,
            "CONTACTS_MAX": _native.CONTACTS_MAX}
    for prefix, members in [
            ("", _native.Flag), ("PROPERTY_", _native.Property),
            ("FORMAT_", panel35.Format), ("SOURCE_", panel35.Source),
            ("STATE_", panel35.State), ("TOUCH_", panel35.TouchType)]:
        ours |= {prefix + member.name: member.value for member in members}
    for value, field in enumerate(panel35.Status._fields, 1):
        ours["STATUS_" + field.upper()] = value
    for value, level in _handle._LOG_LEVELS.items():
        ours["LOG_" + logging.getLevelName(level)] = value
    same({"PANEL35_" + name: value for name, value in ours.items()},
         evaluate(names))


def test_every_struct_is_alike():
    bodies = dict(re.findall(r"^struct (\w+) \{(.*?)\};", headers(),
                             re.M | re.S))
    same(set(bodies), set(STRUCTS))
    ours = {}
    for name, struct in STRUCTS.items():
        fields = []
        for kind, members in re.findall(r"(\w+) (.*?);", bodies[name]):
            for member, length in re.findall(r"(\w+)(?:\[(\d+)])?", members):
                ctype = TYPES[kind] * int(length) if length else TYPES[kind]
                fields.append((member, ctype))
        same(struct._fields_, fields)
        ours[f"sizeof(struct {name})"] = ctypes.sizeof(struct)
        for member, _ in fields:
            ours[f"offsetof(struct {name}, {member})"] = (
                getattr(struct, member).offset)
    same(ours, evaluate(ours))
