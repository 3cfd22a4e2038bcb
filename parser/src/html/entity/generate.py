# Writes the table of named character references, from the HTML standard's list as Python ships it.
# In this folder: python3 generate.py > table.rs
import textwrap
from html.entities import html5


def matters(text):
    return any(character.isascii() or character.isspace() for character in text)


def literal(text):
    spelled = (c if c.isascii() and c.isprintable() else "\\u{%x}" % ord(c) for c in text)
    return '"%s"' % "".join("\\" + c if c in ("\\", '"') else c for c in spelled)


def lines(words, end=""):
    wrapped = textwrap.wrap(" ".join(words), 114, break_long_words=False)
    return (end + "\n").join("    " + line for line in wrapped)


names = sorted(name[:-1] for name in html5 if name.endswith(";"))
significant = [f'("{name}",{literal(html5[name + ";"])}),' for name in names if matters(html5[name + ";"])]
others = [name for name in names if not matters(html5[name + ";"])]
unterminated = sorted(name for name in html5 if not name.endswith(";"))

print("//! Written by `generate.py`, from the named character references of the WHATWG's HTML standard.")
print("\n/// The names whose text holds an ASCII character or a space, with that text.")
print(f"pub(super) static SIGNIFICANT: [(&str, &str); {len(significant)}] = [\n{lines(significant)}\n];")
for comment, constant, words in [
    ("The names that also work without their semicolon.", "UNTERMINATED", unterminated),
    ("All the names that are not in [`SIGNIFICANT`].", "OTHERS", others),
]:
    print(f'\n/// {comment}\npub(super) static {constant}: &str = "\\\n' + lines(words, " \\") + '";')
