"""Fails if a public name or a flag appears in no compatibility program: coverage.py PROGRAM

It compares words, so it cannot tell overloads or namesakes apart.
"""

import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
INCLUDE = HERE.parent.parent / "include/tilerast"
HIDDEN_NAMESPACES = {"detail", "simd"}
# Declared in the open, but not for users: the storage of lanes, and the handle in a SampledTexture.
NOT_API = {"part", "bound"}
KEYWORDS = set("""auto bool class const constexpr decltype default delete double enum explicit float friend inline int
    namespace noexcept operator public static static_assert struct template typename union using void""".split())


def code_of(path):
    text = re.sub(r'//.*|"[^"\n]*"', "", path.read_text())
    return re.sub(r"^\s*#(.*\\\n)*.*", "", text, flags=re.MULTILINE)


def declared_names(header):
    """The words that a header declares, outside function bodies, parameter lists, and private or hidden parts."""
    code = re.sub(r"\btemplate <.*?>\n|\[\[\w+\]\]", "", code_of(header), flags=re.DOTALL)
    code = re.sub(r"TILERAST_LANEWISE\(\w+, (\w+)", r"\1(", code)
    tokens = re.findall(r"\w+|::|\S", code)
    names, visible, statement = set(), [True], []
    for token, following in zip(tokens, tokens[1:]):
        if token == "{":
            opens_scope = {"namespace", "struct", "class", "union", "enum"} & set(statement)
            visible.append(visible[-1] and bool(opens_scope) and not HIDDEN_NAMESPACES & set(statement))
        elif token == "(":
            visible.append(False)
        elif token in "})":
            visible.pop()
        elif token == "private":
            visible[-1] = False
        elif visible[-1] and following in "{(;=,[:" and re.fullmatch(r"[A-Za-z]\w*(?<!_)", token):
            if statement[-1:] not in (["::"], ["="]) and not token.startswith("TILERAST_"):
                names.add(token)
        statement = [] if token in "{};" else statement + [token]
    return names - KEYWORDS - HIDDEN_NAMESPACES - NOT_API


def main():
    headers = [path for path in INCLUDE.rglob("*.hpp") if path.parent.name != "detail"]
    names = set().union(*map(declared_names, headers))
    used = {word for path in HERE.glob("*/*.[ch]pp") for word in re.findall(r"\w+", code_of(path))}
    flag = r"(?<![\w-])--?[a-z][a-z-]*"
    flags = set(re.findall(flag, subprocess.check_output([sys.argv[1], "--help"], text=True)))
    used_flags = {word for path in HERE.glob("*/*.py") for word in re.findall(flag, path.read_text())}
    print(f"{len(names)} names and {len(flags)} flags")
    unused = sorted(names - used) + sorted(flags - used_flags)
    if unused or not names or not flags:
        sys.exit("no compatibility program uses: " + " ".join(unused))


main()
