"""Print the tables of docs/performance.md. Name topics or sections to run only those."""

import sys
from importlib import import_module
from pathlib import Path

if __name__ == "__main__":
    topics = sorted(path.stem for path in Path(__file__).with_name("topics").glob("*.py"))
    by_name = {topic: import_module(f"topics.{topic}").SECTIONS for topic in topics}
    by_name |= {section.__name__: [section] for topic in topics for section in by_name[topic]}
    if unknown := set(sys.argv[1:]) - set(by_name):
        sys.exit(f"unknown sections {sorted(unknown)}; choose from {list(by_name)}")
    for name in sys.argv[1:] or topics:
        for section in by_name[name]:
            section()
