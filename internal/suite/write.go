package suite

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"

	"studio/internal/ascii"

	"studio/internal/lang"
	"studio/internal/lists"
	"studio/internal/pattern"
	"studio/internal/sourcecode"
	"studio/internal/textfile"
	"studio/internal/words"
)

// Stub is a pending test to be written.
type Stub struct {
	// Label is the criterion's ID, or what stands for one. Gist is a few words for the test's name.
	Label, Gist, Quote string
	// Steps is a worked test, a step to a line, or "".
	Steps string
}

// form is how a framework's tests are written. A tab is one level of indentation.
type form struct {
	// opening and closing frame a new file's tests, and gap stands before each.
	opening, gap, test, closing string
}

// notWritten is what every form gives as its reason to skip or fail.
const notWritten = "Not written yet"

// A criterion's words stand only in {comment}, {steps} and {title}, which are made safe for the language.
const (
	csharpBody  = "\tpublic void {Name}()\n\t{\n\t\tthrow new System.NotImplementedException();\n\t}\n"
	csharpClass = "\n\n{source}public class {Class}\n{"
)

var (
	nunitForm = form{"using NUnit.Framework;" + csharpClass, "\n", "{comment}\t[Test, Ignore(\"Not written yet\")]\n" + csharpBody, "}\n"}
	forms     = map[Framework]form{
		GUT: {"{source}extends GutTest\n", "\n\n", "{comment}func {name}() -> void:\n\tpending(\"Not written yet\")\n", ""},
		GdUnit4: {"{source}extends GdUnitTestSuite\n", "\n\n",
			"{comment}@warning_ignore(\"unused_parameter\")\nfunc {name}(do_skip := true, skip_reason := \"Not written yet\") -> void:\n\tfail(\"Not written yet\")\n", ""},
		Unity: nunitForm,
		NUnit: nunitForm,
		XUnit: {"using Xunit;" + csharpClass, "\n", "{comment}\t[Fact(Skip = \"Not written yet\")]\n" + csharpBody, "}\n"},
		Unreal: {"{source}#include \"Misc/AutomationTest.h\"\n\n#if WITH_DEV_AUTOMATION_TESTS\n", "\n",
			"{comment}IMPLEMENT_SIMPLE_AUTOMATION_TEST(F{Class}_{Name}, \"{Path}.{Name}\",\n\tEAutomationTestFlags::EditorContext | EAutomationTestFlags::ProductFilter)\n\n" +
				"bool F{Class}_{Name}::RunTest(const FString& Parameters)\n{\n\tAddError(TEXT(\"Not written yet\"));\n\treturn false;\n}\n", "\n#endif\n"},
		Vitest: {"{source}import { test } from \"vitest\";\n", "\n", "{steps}{test}.todo({title});\n", ""},
		// jest-junit reports a todo as a pass.
		Jest:   {"{source}", "\n", "{steps}{test}.skip({title}, () => {\n\tthrow new Error(\"Not written yet\");\n});\n", ""},
		Pytest: {"{source}import pytest\n", "\n\n", "{comment}@pytest.mark.skip(reason=\"Not written yet\")\ndef {name}():\n\traise NotImplementedError\n", ""},
	}
)

// Write is the text of a test file with the stubs added, and the names that they got. What the
// file has stays as it is. The file may be blank; source is the path of the story that it tests.
func Write(framework Framework, file *textfile.File, source string, stubs []Stub) (text string, names []string) {
	f, shape := Read(file), forms[framework]
	indent := indentIn(f, framework)
	fill := func(layout string, pairs ...string) string {
		pairs = append(pairs, "{Class}", className(file.Path), "{Path}", unrealPath(file.Path), "{test}", f.testFunction())
		return strings.NewReplacer(pairs...).Replace(strings.ReplaceAll(layout, "\t", indent))
	}
	margin := ""
	if f.language == sourcecode.CSharp {
		margin = indent
	}
	var tests strings.Builder
	for _, stub := range stubs {
		name := f.freeName(stub, names)
		names = append(names, name)
		steps := ""
		for step := range strings.Lines(inertPragmas.Replace(stub.Steps)) {
			steps += comment(f.language, margin, step)
		}
		tests.WriteString(shape.gap + fill(shape.test, "{name}", name, "{Name}", name, "{title}", scriptString(name),
			"{steps}", steps, "{comment}", comment(f.language, margin, stub.Label+": "+stub.Quote)+steps))
	}
	if strings.TrimSpace(file.Text) == "" {
		return fill(shape.opening, "{source}", comment(f.language, "", "Tests "+source)) + tests.String() + shape.closing, names
	}
	return f.withTests(tests.String(), indent), names
}

// withTests puts tests at the file's end, or in C# at that of its class and in C++ before a closing #endif.
func (f *File) withTests(tests, indent string) string {
	at, code := len(f.Text), strings.TrimRight(f.bare, " \t\n")
	switch f.language {
	case sourcecode.Python:
		if !importsPytest().MatchString(f.bare) {
			tests = "\n\nimport pytest\n" + tests
		}
	case sourcecode.CPlusPlus:
		if strings.HasSuffix(code, "#endif") {
			at = len(strings.TrimRight(f.Text[:len(code)-len("#endif")], "\n")) + 1
		}
	case sourcecode.CSharp:
		if end := f.classEnd(); end < len(f.Text) {
			at = len(strings.TrimRight(f.Text[:end], " \t"))
			// A class in a namespace is indented.
			if strings.HasSuffix(f.Text[:at], "\n") && at < end {
				tests = strings.ReplaceAll(tests, "\n"+indent, "\n"+f.Text[at:end]+indent)
			}
		}
	}
	if !strings.HasSuffix(f.Text[:at], "\n") {
		tests = "\n" + tests
	}
	return f.Text[:at] + tests + f.Text[at:]
}

// classEnd is the closing brace of the class that holds the last test, else of the first class.
func (f *File) classEnd() int {
	end := len(f.Text)
	for i, m := range csharpType().FindAllStringIndex(f.bare, -1) {
		closing := sourcecode.Closing(f.bare, m[1]-1)
		if n := len(f.Tests); i == 0 || n > 0 && m[0] < f.Tests[n-1].start && f.Tests[n-1].start < closing {
			end = closing
		}
	}
	return end
}

var (
	importsPytest = pattern.Lazy(`(?m)^import (?:\w+, *)*pytest *(?:,|$)`)
	firstIndent   = pattern.Lazy(`(?m)^([ \t]+)\w`)
	importsOnlyIt = pattern.Lazy(`import\s*\{[^}]*\bit\b[^}]*\}`)
)

// indentIn is one level of the file's own indentation, since GDScript refuses a mixture.
func indentIn(f *File, framework Framework) string {
	if m := firstIndent().FindStringSubmatch(f.bare); m != nil {
		return m[1]
	}
	return cmp.Or(map[sourcecode.Language]string{sourcecode.JavaScript: "  ", sourcecode.Python: "    ", sourcecode.CSharp: "    "}[framework.Language()], "\t")
}

func (f *File) testFunction() string {
	if importsOnlyIt().MatchString(f.bare) {
		return "it"
	}
	return "test"
}

// gistWords is the most words of a criterion that a test's name takes.
const gistWords = 7

// freeName is a stub's name or title, unlike any other in the file.
func (f *File) freeName(stub Stub, taken []string) string {
	label, whole := asciiWords(stub.Label), asciiWords(words.Slug(stub.Gist))
	gist := lists.First(whole, gistWords)
	for len(gist) > 1 && len(gist) < len(whole) && lang.Grammar.Dangling.Is(gist[len(gist)-1]) {
		gist = gist[:len(gist)-1]
	}
	// A number straight after the ID would read as a part of it.
	for len(gist) > 0 && ascii.IsDigit(gist[0][0]) {
		gist = gist[1:]
	}
	base := "test_" + strings.ToLower(strings.Join(slices.Concat(label, gist), "_"))
	switch f.language {
	case sourcecode.JavaScript:
		base = printable(stub.Label + ": " + stub.Quote)
	case sourcecode.CSharp, sourcecode.CPlusPlus:
		base = strings.TrimSuffix(strings.Join(label, "_")+"_"+pascal(strings.Join(gist, " ")), "_")
	}
	name := base
	for n := 2; slices.Contains(taken, name) || slices.ContainsFunc(f.Tests, func(t *Test) bool { return t.Name == name || strings.HasSuffix(t.Name, "."+name) }); n++ {
		name = fmt.Sprintf("%s_v%d", base, n)
	}
	return name
}

func asciiWords(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r > unicode.MaxASCII || !ascii.IsAlphanumeric(byte(r)) })
}

func className(file string) string {
	name := pascal(stemOf(file))
	if name == "" || ascii.IsDigit(name[0]) {
		return "Story" + name
	}
	return name
}

// unrealPath is "Module.System.Topic".
func unrealPath(file string) string {
	_, below, _ := strings.Cut("/"+path.Dir(file), "/Source/")
	steps := lists.Where(strings.Split(below, "/"), func(step string) bool { return step != "" && step != "Private" && step != "Tests" })
	return strings.Join(append(lists.Map(steps, pascal), strings.TrimSuffix(className(file), "Test")), ".")
}

// printable is a text on one line, without what any language takes for a line's end or refuses in its source.
func printable(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == '\uFEFF'
	}), " ")
}

// commentWidth is the column at which a comment wraps.
const commentWidth = 96

func comment(language sourcecode.Language, margin, text string) string {
	mark := "//"
	if language.Indented() {
		mark = "#"
	}
	var lines []string
	for word := range strings.SplitSeq(printable(text), " ") {
		if last := len(lines) - 1; last >= 0 && words.Width(lines[last]+word) < commentWidth {
			lines[last] += " " + word
		} else {
			lines = append(lines, margin+mark+" "+word)
		}
	}
	for i, line := range lines {
		// In C++ either would carry the comment on into the next line.
		if strings.HasSuffix(line, `\`) || strings.HasSuffix(line, "??/") {
			lines[i] += " " + mark
		}
	}
	return strings.Join(lines, "\n") + "\n"
}

// inertPragmas keeps a test runner from obeying the words of a comment.
var inertPragmas = strings.NewReplacer("@vitest", "@ vitest", "@jest", "@ jest", "@module", "@ module")

// scriptString is a JavaScript string. Vitest obeys "@vitest-environment" even inside one.
func scriptString(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "@vitest", `\u0040vitest`, "@jest", `\u0040jest`, "@module", `\u0040module`).Replace(text) + `"`
}
