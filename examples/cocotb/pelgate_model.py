"""Talks to `pelgate model`. It suits every kind of record."""

import json
import subprocess


class Model:
    def __init__(self, command: list[str]) -> None:
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)

    def complete(self, record: dict) -> dict:
        """Sends one record, and waits for it to come back with its results."""
        print(json.dumps(record), file=self._process.stdin, flush=True)
        line = self._process.stdout.readline()
        if not line:
            raise RuntimeError("the model ended without an answer")
        answer = json.loads(line)
        if "error" in answer:
            raise ValueError(f"the model refused record {answer['line']}: {answer['error']}")
        return answer

    def __enter__(self) -> "Model":
        return self

    def __exit__(self, *_: object) -> None:
        self._process.communicate()
