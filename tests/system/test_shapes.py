"""Programs with hundreds of live variables, routines or fields, where the compiler cuts work short."""

from shapes import SHAPES, Shape, input_for
from support import FolderTest


class Shapes(FolderTest):
    def source(self, shape: Shape, count: int) -> str:
        return self.write(f"p{shape.suffix}", shape.generate(count))

    def test_optimised_code_does_what_the_abstract_machine_does(self) -> None:
        for shape in SHAPES:
            with self.subTest(shape.name):
                source = self.source(shape, 300)
                expected, result = (
                    self.mlc("run", "-w", *options, source, stdin=input_for(300))
                    for options in (["--machine", "am"], ["-O2"])
                )
                self.assertEqual((expected.status, expected.err), (0, ""))
                self.assertEqual((result.status, result.out), (0, expected.out), result.err)

    def test_twice_the_source_gives_about_twice_the_assembly(self) -> None:
        for shape in SHAPES:
            with self.subTest(shape.name):
                short, long = (
                    self.mlc("-S", "-O2", "-w", "-o", "-", self.source(shape, count)).out.count("\n")
                    for count in (200, 400)
                )
                self.assertGreater(short, 200)
                self.assertLess(long, 2.5 * short)
