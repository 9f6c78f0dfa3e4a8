"""Random programs do the same on the abstract machine and at every level of optimisation."""

import re

from support import SANITIZED, TOOLS, FolderTest, Result, Word, run

COUNT = 40 if SANITIZED else 200


class Campaign(FolderTest):
    def campaign(self, *arguments: Word) -> Result:
        return run([TOOLS / "campaign", *arguments], cwd=self.folder, timeout=900)

    def check_language(self, language: str) -> None:
        result = self.campaign("run", 1, COUNT, "--lang", language)
        self.assertEqual((result.status, result.err), (0, ""), result.out)
        judged, failed, in_error, steps = map(int, re.findall(r"\d+", result.out))
        self.assertEqual((judged, failed), (COUNT, 0))
        # Programs that all stopped early, or never met an error, would prove little.
        self.assertTrue(0 < in_error < COUNT / 3 and steps > 1000, result.out)

    def test_minilangage(self) -> None:
        self.check_language("minilangage")

    def test_ctigre(self) -> None:
        self.check_language("ctigre")

    def test_a_saved_program_is_the_one_shown(self) -> None:
        self.campaign("save", 7, "--lang", "ctigre")
        self.assertEqual(self.read("seed-7.tg"), self.campaign("show", 7, "--lang", "ctigre").out)
        self.assertNotEqual(self.read("seed-7.tg"), self.campaign("show", 8, "--lang", "ctigre").out)

    def test_a_wrong_count_is_not_taken_for_an_empty_campaign(self) -> None:
        for count in ("ten", "1e3", "", "9" * 30):
            self.assertEqual(self.campaign("run", 1, count).status, 2)
            self.assertEqual(run([TOOLS / "compare-engines", 1, count]).status, 2)

    def test_a_failure_is_reported_and_reduced(self) -> None:
        endless = "VAR a, b := 2;\nECRIRE b * (a + 1);\nSI b > 1 ALORS { TANTQUE b FAIRE a := a + b }."
        result = self.campaign("reduce", self.write("endless.ml", endless), "--max-steps", 1000)
        self.assertIn("does not end", result.out)
        self.assertEqual(self.read("reduced-file.ml").split(), ["TANTQUE", "1", "FAIRE"])
        self.assertEqual(self.campaign("run", 1, 1, "--max-steps", 10).status, 1)
