"""`mlc lsp`, as an editor sees it. Places are (line, column), from 0 and in units of UTF-16."""

import json
import os
from typing import Any

from editor_client import LanguageClient, framed
from support import FolderTest

SQUARE = """VAR total;
FONCTION square(n) {
    VAR kept := n * n;
    RETOURNER kept
};
total := square(3);
ECRIRE total
.
"""


def span(item: Any) -> tuple[int, ...]:
    return tuple(item["range"][end][unit] for end in ("start", "end") for unit in ("line", "character"))


def edited(text: str, edits: Any) -> str:
    lines = [line.encode("utf-16-le") for line in text.splitlines(keepends=True)]
    units = b"".join(lines)
    for edit in sorted(edits, key=span, reverse=True):
        places = span(edit)
        start, end = (len(b"".join(lines[:line])) + 2 * column for line, column in (places[:2], places[2:]))
        units = units[:start] + edit["newText"].encode("utf-16-le") + units[end:]
    return units.decode("utf-16-le")


class ServerTest(FolderTest):
    def setUp(self) -> None:
        super().setUp()
        self.client = self.start()

    def start(self, **parameters: Any) -> LanguageClient:
        client = LanguageClient(self.folder, **parameters)
        self.addCleanup(lambda: self.assertEqual(client.leave(), 0))
        return client

    def uri(self, name: str) -> str:
        return (self.folder / name).as_uri()

    def open(self, name: str, text: str) -> str:
        self.client.open(self.uri(name), text)
        return self.uri(name)

    def reply(self, method: str, uri: str, line: int = 0, column: int = 0, **more: Any) -> Any:
        position = {"line": line, "character": column}
        return self.client.ask(f"textDocument/{method}", textDocument={"uri": uri}, position=position, **more)

    def ask(self, method: str, uri: str, line: int = 0, column: int = 0, **more: Any) -> Any:
        return self.reply(method, uri, line, column, **more)["result"]

    def errors(self, uri: str) -> Any:
        return [each for each in self.client.problems(uri)["diagnostics"] if each["severity"] == 1]


class Problems(ServerTest):
    def test_an_error_and_its_repair_after_accents_an_astral_character_and_crlf(self) -> None:
        text = 'VAR total;\r\ntotal := 1;\r\nECRIRE "é😀", totl\r\n.\r\n'
        uri = self.open("a b é.ml", text)
        [error] = self.errors(uri)
        self.assertEqual((error["code"], span(error)), ("undeclared-name", (2, 14, 2, 18)))
        [fix] = self.ask("codeAction", uri, range=error["range"])
        mended = edited(text, fix["edit"]["changes"][uri])
        self.assertEqual(mended, text.replace("totl", "total"))
        self.client.write(self.client.change(uri, mended, 1))
        self.assertEqual(self.client.problems(uri), {"uri": uri, "version": 1, "diagnostics": []})

    def test_every_language_by_its_suffix_or_its_name(self) -> None:
        for suffix in ("ml", "tg", "tig", "s", "ir", "am", "unknown"):
            with self.subTest(suffix=suffix):
                self.assertTrue(self.errors(self.open(f"a.{suffix}", "?? wrong\n")))
        for language, text in {"minilangage": SQUARE, "mips": "main: nop\n"}.items():
            self.client.open(f"untitled:{language}", text, language)
            self.assertEqual(self.errors(f"untitled:{language}"), [])

    def test_a_burst_is_analysed_once(self) -> None:
        uri = self.open("a.s", "")
        self.client.problems(uri)
        self.client.write(b"".join(self.client.change(uri, f"j x{n}", n) for n in range(1, 11)))
        self.assertEqual(self.client.problems(uri)["version"], 10)

    def test_closing_a_file_clears_its_errors(self) -> None:
        uri = self.open("a.s", "wrong\n")
        self.assertTrue(self.errors(uri))
        self.client.tell("textDocument/didClose", textDocument={"uri": uri})
        self.assertEqual(self.errors(uri), [])

    def test_messages_are_in_the_editors_locale(self) -> None:
        self.client = self.start(locale="fr-CA")
        [error] = self.errors(self.open("a.ml", "ECRIRE x\n.\n"))
        self.assertIn("n'est pas déclaré", error["message"])
        self.assertIn("requête", self.client.ask("nothing")["error"]["message"])


class Words(ServerTest):
    def test_hover_definition_and_references(self) -> None:
        uri = self.open("a.ml", SQUARE)
        hover = self.ask("hover", uri, 5, 11)
        self.assertEqual(span(hover), (5, 9, 5, 15))
        self.assertIn("square(n)", hover["contents"]["value"])
        self.assertIsNone(self.ask("hover", uri, 99, 99))
        self.assertEqual(span(self.ask("definition", uri, 5, 11)), (1, 9, 1, 15))
        uses = [(0, 4, 0, 9), (5, 0, 5, 5), (6, 7, 6, 12)]
        for with_declaration in (True, False):
            found = self.ask("references", uri, 6, 8, context={"includeDeclaration": with_declaration})
            self.assertEqual([span(each) for each in found], uses[not with_declaration :])

    def test_rename(self) -> None:
        text = 'VAR n;\r\nn := 1; ECRIRE "😀😀e\u0301", n\r\n.'
        uri = self.open("a.ml", text)
        self.assertEqual(span({"range": self.ask("prepareRename", uri, 1, 25)}), (1, 25, 1, 26))
        edits = self.ask("rename", uri, 1, 25, newName="count")["changes"][uri]
        self.assertEqual(edited(text, edits), text.replace("n", "count"))
        self.assertEqual(self.reply("rename", uri, 1, 25, newName="SI")["error"]["code"], -32803)
        self.assertEqual(self.reply("prepareRename", uri, 1, 10)["error"]["code"], -32803)

    def test_completion_replaces_what_was_typed(self) -> None:
        items = self.ask("completion", self.open("a.s", "main: move $t0, $s\n"), 0, 18)
        [item] = [each for each in items if each["label"] == "$sp"]
        self.assertEqual((span(item["textEdit"]), item["textEdit"]["newText"]), ((0, 16, 0, 18), "$sp"))

    def test_outline(self) -> None:
        total, square = self.ask("documentSymbol", self.open("a.ml", SQUARE))
        self.assertEqual([(each["name"], each["kind"]) for each in (total, square)], [("total", 13), ("square", 12)])
        self.assertIn("kept", [child["name"] for child in square["children"]])

    def test_formatting_is_that_of_mlc_fmt(self) -> None:
        text = 'VAR x;x:=1;\r\nECRIRE   x,"😀".'
        edits = self.ask("formatting", self.open("a.ml", text))
        self.assertEqual(edited(text, edits), self.mlc("fmt", "-", stdin=text).out)
        self.assertEqual(self.ask("formatting", self.open("b.ml", edited(text, edits))), [])
        self.assertIn("syntax error", self.reply("formatting", self.open("c.ml", "SI"))["error"]["message"])

    def test_colours_are_cut_at_the_ends_of_lines(self) -> None:
        data = self.ask("semanticTokens/full", self.open("a.tg", "/* 😀\r\né */ 12"))["data"]
        names = self.client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
        tokens = [(*data[at : at + 3], names[data[at + 3]]) for at in range(0, len(data), 5)]
        self.assertEqual(tokens, [(0, 0, 5, "comment"), (1, 0, 4, "comment"), (0, 5, 2, "number")])


class Includes(ServerTest):
    MAIN = '.include "lib/../lib/é x.inc"\nmain: jal helper\n'

    def test_a_file_that_is_not_open(self) -> None:
        library = self.uri(self.write("lib/é x.inc", "helper: wrong\n"))
        main = self.open("main.s", self.MAIN)
        self.assertEqual([span(each) for each in self.errors(library)], [(0, 8, 0, 13)])
        self.assertEqual(self.ask("definition", main, 1, 11)["uri"], library)
        self.write("lib/é x.inc", "helper: nop\n")
        self.client.tell("workspace/didChangeWatchedFiles", changes=[])
        self.assertEqual(self.errors(library), [])

    def test_an_open_file_is_read_as_it_stands_and_as_part_of_its_programs(self) -> None:
        main, other = self.open("main.s", self.MAIN), self.open("other.s", self.MAIN)
        self.assertTrue(self.errors(main))
        library = self.open("lib/é x.inc", "helper: j main\n")
        self.assertEqual(self.errors(library), [])
        changes = self.ask("rename", library, 0, 0, newName="aid")["changes"]
        places = {uri: [span(each) for each in edits] for uri, edits in changes.items()}
        self.assertEqual(places, {library: [(0, 0, 0, 6)], main: [(1, 10, 1, 16)], other: [(1, 10, 1, 16)]})

    def test_drives_of_windows(self) -> None:
        main, library = "file:///c%3A/TP/main.s", "file:///C:/TP/lib/%c3%a9%20x.inc"
        self.client.open(library, "helper: nop\n")
        self.client.open(main, self.MAIN)
        self.assertEqual(self.ask("definition", main, 1, 11)["uri"], library)

    def test_a_pipe_and_a_cycle_are_errors(self) -> None:
        os.mkfifo(self.folder / "pipe")
        self.assertIn("ordinary", self.errors(self.open("a.s", '.include "pipe"\n'))[0]["message"])
        self.assertTrue(self.errors(self.open("b.s", '.include "b.s"\n')))


class BadMessages(ServerTest):
    def error_for(self, data: bytes) -> Any:
        self.client.write(data)
        return self.client.receive()["error"]

    def test_what_is_not_json(self) -> None:
        for text in (
            b"", b"{", b"}", b"[1 2]", b"[1,]", b"[,1]", b'{"a"}', b'{"a":}', b'{"a":1,}', b"{1:2}",
            b'{"a":1:2}', b"[tru]", b"[01]", b"[1.]", b"[1e]", b"{}{}", b"{} x", b"{}\0", b'["\\x"]',
            b'["\\u12"]', b'["\\', b'["\n"]', b'["\xff"]', b"[}", b'[t",[[]]"]',
        ):
            with self.subTest(text=text):
                self.assertEqual(self.error_for(framed(text))["code"], -32700)

    def test_what_is_no_request(self) -> None:
        for text in (b"[]", b"-1.5e+3", b'{"id": 1}', b'{"id": [], "method": "shutdown"}'):
            with self.subTest(text=text):
                self.assertEqual(self.error_for(framed(text))["code"], -32600)

    def test_identifiers_come_back(self) -> None:
        self.client.write(framed(b'{"id": "\\ud83d\\ude00\\ud83d\\t\\/", "method": "nothing"}'))
        reply = self.client.receive()
        self.assertEqual((reply["id"], reply["error"]["code"]), ("😀\ufffd\t/", -32601))

    def test_wrong_headers(self) -> None:
        for data in (b"Content-Length: x\r\n\r\n{}", b"Content-Length: 1\r\n\r\n{}", b"x" * 9000 + b"\r\n\r\n"):
            with self.subTest(data=data[:30]):
                self.assertEqual(self.error_for(data)["code"], -32700)
                self.assertEqual(self.client.ask("nothing")["error"]["code"], -32601)
        self.assertEqual(self.error_for(b"content-length:2\r\nContent-Type: a\r\n\r\n{}")["code"], -32600)

    def test_wrong_parameters(self) -> None:
        self.assertEqual(self.reply("hover", "file:///closed.ml")["error"]["code"], -32602)
        self.assertEqual(self.reply("hover", self.open("a.ml", SQUARE), -1)["error"]["code"], -32602)
        self.client.tell("textDocument/didChange", contentChanges=3)
        self.assertIn("contentChanges", self.client.await_message("method", "window/logMessage")["params"]["message"])

    def test_limits(self) -> None:
        for within, past, words in (
            (b"[" * 64 + b"]" * 64, b"[" * 65 + b"]" * 65, "64 deep"),
            (json.dumps([0] * 99_999).encode(), json.dumps([0] * 100_000).encode(), "100000"),
            (b"{}".ljust(16 << 20), b"{}".ljust((16 << 20) + 1), "16 MiB"),
        ):
            self.assertEqual(self.error_for(framed(within))["code"], -32600)
            self.assertIn(words, self.error_for(framed(past))["message"])

    def test_the_limit_of_open_files(self) -> None:
        for number in range(1001):
            self.open(f"{number}.txt", "")
            if number % 100 == 0:  # what the server has sent must be read, or both sides would wait
                self.client.ask("nothing")
        self.assertIn("1000", self.client.await_message("method", "window/logMessage")["params"]["message"])


class CommandLine(FolderTest):
    def test_usage_and_statuses(self) -> None:
        for command in ("lsp", "dap"):
            self.assertIn(f"mlc {command}", self.mlc(command, "--help").out)
            self.assertEqual(self.mlc(command, "a.ml").status, 2)
            self.assertEqual(self.mlc(command, "--stdio", stdin=b"Content-Length: 9\r\n\r\n{").status, 1)

    def test_a_request_before_initialize(self) -> None:
        self.assertIn("-32002", self.mlc("lsp", stdin=framed({"id": 1, "method": "shutdown"})).out)
