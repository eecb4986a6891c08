package suite

import (
	"strings"
	"testing"

	"studio/internal/textfile"
)

func TestAStubWithoutItsSkipMarkIsStillPending(t *testing.T) {
	const throwing = "throw new System.NotImplementedException();"
	for _, c := range []struct {
		framework Framework
		path      string
		// mark is taken off, or becomes unmarked. Then failing gives way to an assertion, or follows one.
		mark, unmarked, failing, assertion string
	}{
		{Pytest, "tests/test_oars.py", `@pytest.mark.skip(reason="Not written yet")`, "", "raise NotImplementedError", "assert row() == 2\n    "},
		{GUT, "test/test_oars.gd", "", "", `pending("Not written yet")`, "assert_eq(row(), 2)\n\t"},
		{GdUnit4, "test/oars_test.gd", "do_skip := true", "do_skip := false", `fail("Not written yet")`, "assert_int(row()).is_equal(2)\n\t"},
		{Unity, "Assets/Tests/OarsTests.cs", `, Ignore("Not written yet")`, "", throwing, "Assert.AreEqual(2, Row());"},
		{NUnit, "tests/OarsTests.cs", `, Ignore("Not written yet")`, "", throwing, "Assert.AreEqual(2, Row());"},
		{XUnit, "tests/OarsTests.cs", `(Skip = "Not written yet")`, "", throwing, "Assert.Equal(2, Row());"},
		{Jest, "tests/oars.test.js", ".skip", "", `throw new Error("Not written yet");`, "expect(row()).toBe(2);"},
		{Vitest, "tests/oars.test.js", ".todo", "", "", ""},
		{Unreal, "Source/Game/Tests/OarsTest.cpp", `AddError(TEXT("Not written yet"));`, "", "return false;", ""},
	} {
		t.Run(string(c.framework), func(t *testing.T) {
			want := func(text string, pending bool) {
				t.Helper()
				if tests := Read(textfile.New(c.path, text)).Tests; len(tests) != 1 || tests[0].Pending != pending {
					t.Errorf("want one test, with Pending %v, in:\n%s", pending, text)
				}
			}
			text, _ := Write(c.framework, textfile.New(c.path, ""), "story.md", []Stub{{Label: "AC-1", Gist: "rows", Quote: "A stroke rows 2 m"}})
			if !strings.Contains(text, c.mark) || !strings.Contains(text, c.failing) {
				t.Fatalf("the stub is:\n%s", text)
			}
			text = strings.Replace(text, c.mark, c.unmarked, 1)
			if want(text, true); c.assertion != "" {
				want(strings.Replace(text, c.failing, c.assertion+c.failing, 1), true)
				want(strings.Replace(text, c.failing, c.assertion, 1), false)
			}
		})
	}
}

func TestATestThatMayFailIsWritten(t *testing.T) {
	for path, text := range map[string]string{
		"tests/test_oars.py": "def test_oars():\n    with pytest.raises(NotImplementedError):\n        raise NotImplementedError\n",
		"test/oars_test.gd":  "extends GdUnitTestSuite\nfunc test_oars():\n\tif row() == 2:\n\t\treturn\n\tfail(\"too slow\")\n\t# fail(\"Not written yet\")\n",
		"tests/oars.test.js": "test(\"oars\", () => expect(() => { throw new Error() }).toThrow());\n",
		"tests/OarsTests.cs": "class OarsTests { [Test] public void Oars() { Assert.Throws<Exception>(() => { throw new NotImplementedException(); }); } }\n",
	} {
		if tests := Read(textfile.New(path, text)).Tests; len(tests) != 1 || tests[0].Pending {
			t.Errorf("want one written test in:\n%s", text)
		}
	}
}
