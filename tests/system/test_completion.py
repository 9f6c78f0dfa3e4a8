"""What the bash completion offers for a command line."""

import re

from support import ROOT, FolderTest, run

SCRIPT = ROOT / "packaging/completion/mlc.bash"


class Completion(FolderTest):
    def offers(self, line: str) -> list[str]:
        script = (
            'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
            '_mlc "$1" "${@: -1}"; printf "%s\\n" "${COMPREPLY[@]}"'
        )
        command = ["bash", "-c", script, SCRIPT, *line.split(" ")]
        return sorted(set(run(command, cwd=self.folder).out.splitlines()) - {""})

    def test_commands_options_and_files(self) -> None:
        for name in ("a b.ml", "a.tg", "a.s", "a.txt", "all/x"):
            self.write(name, "")
        for line, offers in {
            "mlc r": ["regex", "run"],
            "mlc run a": ["a b.ml", "a.s", "a.tg", "all"],
            "mlc run --no-c": ["--no-checks"],
            "mlc run --max-steps ": [],
            "mlc run --disable tail": ["tail-calls"],
            "mlc -S -O": ["-O0", "-O1", "-O2"],
            "mlc -O2 run a.ml --input a.t": ["a.tg", "a.txt"],
            "mlc test --ju": ["--junit"],
            "mlc test --cases a": ["all"],
            "mlc --emit i": ["infix", "interference", "ir", "ir-opt"],
            "mlc --emit = c": ["calls", "cfg", "core"],
            "mlc grammar --format l": ["latex"],
            "mlc grammar a.t": ["a.tg", "a.txt"],
            "mlc regex a": [],
            "mlc d": ["dap", "debug"],
            "mlc lsp a": [],
            "mlc regex --automaton a.tx": ["a.txt"],
            "mips-sim a": ["a.s", "all"],
            "mips-sim --dial": ["--dialect"],
            "mips-sim --dump text b": ["binary", "bits"],
            "mips-sim --dump text hex a.tx": ["a.txt"],
        }.items():
            with self.subTest(line=line):
                self.assertEqual(self.offers(line), offers)

    def test_every_value_that_it_offers_is_in_the_help(self) -> None:
        for command, options in {
            "mlc run": "--emit --format --lang --machine --diagnostics",
            "mlc test": "--format",
            "mlc grammar": "--method --show --transform --notation --builtin --format",
            "mlc regex": "--show --format",
            "mips-sim": "--engine --dialect --compat --dump",
        }.items():
            words = set(re.findall(r"[\w-]+", run([*command.split(), "--help"]).out))
            for option in options.split():
                with self.subTest(command=command, option=option):
                    values = set(self.offers(f"{command} {option} "))
                    self.assertGreater(len(values), 1)
                    self.assertEqual(values - words, set())
