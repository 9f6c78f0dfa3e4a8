"""Stands in for an editor: it starts `mlc lsp` or `mlc dap`, and exchanges messages with it."""

import json
import subprocess
import threading
from pathlib import Path
from typing import Any

from support import MLC, environment

HANG_SECONDS = 120


def framed(message: Any) -> bytes:
    body = message if isinstance(message, bytes) else json.dumps(message).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


class Client:
    def __init__(self, command: str, folder: Path) -> None:
        self.process = subprocess.Popen(
            [MLC, command], stdin=subprocess.PIPE, stdout=subprocess.PIPE, cwd=folder, env=environment()
        )
        self.watchdog = threading.Timer(HANG_SECONDS, self.process.kill)
        self.watchdog.daemon = True
        self.watchdog.start()
        self.count = 0
        self.unread: list[Any] = []  # what came while a reply was awaited

    def write(self, data: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def receive(self) -> Any:
        assert self.process.stdout
        header = self.process.stdout.readline()
        assert header.startswith(b"Content-Length: "), f"the server has ended: {header!r}"
        assert self.process.stdout.readline() == b"\r\n"
        return json.loads(self.process.stdout.read(int(header.split()[1])).decode())

    def await_message(self, key: str, value: Any) -> Any:
        """The first message that has this member, among the unread ones and then the new."""
        for index, message in enumerate(self.unread):
            if message.get(key) == value:
                return self.unread.pop(index)
        while (message := self.receive()).get(key) != value:
            self.unread.append(message)
        return message

    def finish(self) -> int:
        """Closes the server's input, and gives its exit status."""
        self.process.communicate()
        self.watchdog.cancel()
        return self.process.returncode


class LanguageClient(Client):
    def __init__(self, folder: Path, **parameters: Any) -> None:
        super().__init__("lsp", folder)
        self.capabilities = self.ask("initialize", **parameters)["result"]["capabilities"]

    def ask(self, method: str, **parameters: Any) -> Any:
        self.count += 1
        self.write(framed({"jsonrpc": "2.0", "id": self.count, "method": method, "params": parameters}))
        return self.await_message("id", self.count)

    def tell(self, method: str, **parameters: Any) -> None:
        self.write(framed({"jsonrpc": "2.0", "method": method, "params": parameters}))

    def open(self, uri: str, text: str, language: str = "") -> None:
        document = {"uri": uri, "languageId": language, "version": 0, "text": text}
        self.tell("textDocument/didOpen", textDocument=document)

    @staticmethod
    def change(uri: str, text: str, version: int) -> bytes:
        parameters = {"textDocument": {"uri": uri, "version": version}, "contentChanges": [{"text": text}]}
        return framed({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": parameters})

    def problems(self, uri: str) -> Any:
        """The next list of diagnostics for this file. Those of other files are passed over."""
        while True:
            parameters = self.await_message("method", "textDocument/publishDiagnostics")["params"]
            if parameters["uri"] == uri:
                return parameters

    def leave(self) -> int:
        self.ask("shutdown")
        self.tell("exit")
        return self.finish()


class DebugClient(Client):
    def __init__(self, folder: Path, **arguments: Any) -> None:
        super().__init__("dap", folder)
        self.ask("initialize", adapterID="mlc", **arguments)

    def attempt(self, command: str, **arguments: Any) -> Any:
        self.count += 1
        self.write(framed({"seq": self.count, "type": "request", "command": command, "arguments": arguments}))
        return self.await_message("request_seq", self.count)

    def ask(self, command: str, **arguments: Any) -> Any:
        reply = self.attempt(command, **arguments)
        assert reply["success"], reply
        return reply["body"]

    def event(self, name: str) -> Any:
        return self.await_message("event", name)["body"]

    def printed(self, category: str) -> str:
        """All the output of that category that has come so far."""
        bodies = [message["body"] for message in self.unread if message.get("event") == "output"]
        return "".join(body["output"] for body in bodies if body["category"] == category)

    def leave(self) -> int:
        self.ask("disconnect")
        return self.finish()
