"""Every message has its French, and the environment picks the language."""

import unittest

from support import BUILD, MIPS_SIM, MLC, ROOT, FolderTest, Result, run

FRENCH = {"LANG": "fr_FR.UTF-8"}


class Catalogue(unittest.TestCase):
    def compare(self, catalogue: str) -> tuple[int, str]:
        result = run(["msgcmp", "-", BUILD / "po/mlc.pot"], stdin=catalogue)
        return result.status, result.err

    def test_every_message_is_translated_and_none_is_left_over(self) -> None:
        merged = (BUILD / "po/fr.po").read_text("utf-8")
        self.assertEqual(self.compare(merged), (0, ""), "see `make untranslated`")

    def test_a_missing_message_is_noticed(self) -> None:
        self.assertNotEqual(self.compare((ROOT / "po/fr/header.po").read_text("utf-8"))[0], 0)

    def test_a_message_has_one_translation(self) -> None:
        files = sorted((BUILD / "po/fr").glob("*.part"))
        merged = run(["msgcat", *files], env={"LC_ALL": "C.UTF-8"}).out
        self.assertEqual([entry for entry in merged.split("\n\n") if "#-#-#" in entry], [])


class Generator(FolderTest):
    def generate(self, entries: str) -> Result:
        self.write("xx/a.po", 'msgid ""\nmsgstr "Plural-Forms: nplurals=1; plural=0;\\n"\n' + entries)
        return run(["awk", "-f", ROOT / "mk/catalogues.awk", "xx/a.po"], cwd=self.folder)

    def test_a_draft_is_left_out(self) -> None:
        drafts = '#, fuzzy\nmsgid "b"\nmsgstr "B"\nmsgid "c"\nmsgstr ""\n'
        table = self.generate(drafts + 'msgid "a"\nmsgstr ""\n"A"\n').out
        self.assertIn('"a\\0" "A\\0"', table)
        self.assertIn("XX_OFFSETS, 1,", table)

    def test_what_a_host_could_not_print_is_refused_with_its_line(self) -> None:
        for line in ('msgstr "%2$s %1$s"', 'msgstr "%<PRIu64>"', 'msgctxt "menu"'):
            with self.subTest(line=line):
                result = self.generate(f'msgid "%s %s"\n{line}\n')
                self.assertEqual(result.status, 1)
                self.assertTrue(result.err.startswith("xx/a.po:4: error: "), result.err)


class ChoiceOfLanguage(FolderTest):
    def speaks_french(self, **settings: str) -> bool:
        message = self.mlc("check", "absent.ml", env=settings).err
        self.assertRegex(message, "^absent.ml: (error|erreur)")
        return "erreur" in message

    def test_each_variable_works_whether_or_not_the_locale_exists(self) -> None:
        for name in ("LANG", "LC_ALL", "LC_MESSAGES", "LANGUAGE"):
            for value in ("fr", "fr_FR.UTF-8", "fr_CA.utf8", "fr_BE@euro"):
                with self.subTest(name=name, value=value):
                    self.assertTrue(self.speaks_french(**{name: value}))

    def test_the_variables_have_their_usual_priority(self) -> None:
        self.assertFalse(self.speaks_french())
        self.assertFalse(self.speaks_french(LANG="de_DE.UTF-8"))
        self.assertFalse(self.speaks_french(LANG="fr_FR.UTF-8", LC_MESSAGES="en_GB.UTF-8"))
        self.assertFalse(self.speaks_french(LC_MESSAGES="fr_FR.UTF-8", LC_ALL="C.UTF-8"))
        self.assertFalse(self.speaks_french(LANG="fr_FR.UTF-8", LANGUAGE="en"))
        self.assertFalse(self.speaks_french(LANGUAGE="fr", LC_ALL="C"))
        self.assertTrue(self.speaks_french(LANGUAGE="br:fr", LANG="en_US.UTF-8"))
        self.assertTrue(self.speaks_french(LANGUAGE="fr", LANG="C.UTF-8"))
        self.assertTrue(self.speaks_french(LANGUAGE="", LC_ALL="", LANG="fr_FR.UTF-8"))

    def test_help_is_in_french_and_fits_a_terminal(self) -> None:
        for command in ([MLC], [MLC, "test"], [MLC, "grammar"], [MLC, "regex"], [MIPS_SIM]):
            with self.subTest(command=command):
                english, french = (run([*command, "--help"], env=env).out for env in ({}, FRENCH))
                self.assertNotEqual(english, french)
                self.assertEqual([line for line in french.split("\n") if len(line) > 100], [])

    def test_output_for_machines_does_not_change(self) -> None:
        source = self.write("a.ml", 'VAR x := 1234567; ECRIRE x, "\\n".')
        for words in (
            ["run", "--stats"],
            *(["--emit", phase] for phase in ("tokens", "ast", "am", "ir")),
        ):
            with self.subTest(words=words):
                self.assertEqual(self.mlc(*words, source), self.mlc(*words, source, env=FRENCH))

    def test_json_diagnostics_stay_in_english(self) -> None:
        self.write("a.ml", "ECRIRE x.")
        self.write("long.ml", "ECRIRE x." + " " * 100_000)
        self.write("a.s", "addi $t0\n")
        for command in ([MIPS_SIM], [MLC, "check"], [MLC, "run"]):
            for file in ("a.ml", "long.ml", "a.s", "absent.ml"):
                words = [*command, "--diagnostics", "json", file]
                english, french = (run(words, cwd=self.folder, env=env) for env in ({}, FRENCH))
                self.assertEqual((french, french.status), (english, 1))

    def test_run_time_errors_are_in_the_language_of_the_compilation(self) -> None:
        self.write("a.ml", "VAR x; LIRE x; ECRIRE 1 / x.")
        self.mlc("-S", "--diagnostics", "json", "a.ml", env=FRENCH)
        self.assertIn("a.ml:1: erreur", self.mips_sim("a.s", stdin="0\n").err)
