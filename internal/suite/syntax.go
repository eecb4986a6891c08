package suite

import (
	"slices"
	"strconv"
	"strings"

	"studio/internal/pattern"
	"studio/internal/sourcecode"
	"studio/internal/textfile"
)

var (
	indentedHead = pattern.Lazy(`^[ \t]*(?:(?:static |async )?(?:func|def) +(_?test\w*) *\(|class +(\w+))`)
	// A skip on a condition counts only in the results.
	indentedSkip = pattern.Lazy(`do_skip[^,)]*= *true|@(?:\w+\.)*(?:skip|xfail|expectedFailure)\b`)
	moduleSkip   = pattern.Lazy(`(?m)^(?:pytestmark *=.*\.skip\b|pytest\.skip\(|func before\(.*do_skip[^,)]*= *true|func should_skip_script\(.*\s+return +(?:true|["']))`)
	givingUp     = pattern.Lazy(`^(?:(?:pending|pytest\.skip|pytest\.xfail|self\.skipTest|assert_not_yet_implemented)\(|raise +NotImplementedError\b)`)
)

// readIndented reads GDScript and Python.
func (f *File) readIndented() (groups []group) {
	allSkipped := strings.Contains(f.bare, "skip") && moduleSkip().MatchString(f.bare)
	for line := 1; line <= f.LineCount(); line++ {
		start := f.Offset(line)
		text := f.bareLine(line)
		if !strings.Contains(text, "test") && !strings.Contains(text, "class") {
			continue
		}
		head := indentedHead().FindStringSubmatch(text)
		// GUT and gdUnit4 run no function that opens with "_".
		if head == nil || strings.HasPrefix(head[1], "_") && f.Framework != Own && f.Framework != Unknown {
			continue
		}
		body := start + len(head[0])
		if head[1] != "" {
			body = sourcecode.Closing(f.bare, body-1)
		}
		body = min(body+strings.Index(f.bare[body:], ":")+1, len(f.bare))
		end := f.blockEnd(body, textfile.Indent(text))
		start = f.decorated(line)
		skipped := allSkipped || indentedSkip().MatchString(f.bare[start:body])
		if head[1] == "" {
			groups = append(groups, group{head[2], start, end, skipped})
		} else {
			f.add(head[1], start, end, skipped || idle(f.bare[body:end]) || f.unwritten(body, end))
		}
	}
	return groups
}

func (f *File) bareLine(line int) string {
	text, _, _ := strings.Cut(f.bare[f.Offset(line):], "\n")
	return text
}

// decorated is where the decorators above a line begin.
func (f *File) decorated(line int) int {
	first, indent := line, textfile.Indent(f.bareLine(line))
	for above := line - 1; above > 0 && strings.TrimSpace(f.Line(above)) != ""; above-- {
		text := f.bareLine(above)
		if code := strings.TrimSpace(text); strings.HasPrefix(code, "@") {
			first = above
		} else if code != "" && code[0] != ')' && textfile.Indent(text) <= indent {
			break
		}
	}
	return f.Offset(first)
}

// blockEnd is the end of the last line that is indented further than the block's head.
func (f *File) blockEnd(body, indent int) int {
	end, at := body, body
	for text := range strings.Lines(f.bare[body:]) {
		code := strings.TrimSpace(text)
		switch {
		case at == body, textfile.Indent(f.Text[at:at+len(text)]) > indent && strings.TrimSpace(f.Text[at:at+len(text)]) != "":
			end = at + len(text)
		case code != "" && !strings.ContainsAny(code[:1], `)]}"'`):
			return end
		}
		at += len(text)
	}
	return end
}

// idle reports whether a body does nothing, or gives up whatever happens.
func idle(body string) bool {
	empty, depth := true, -1
	for line := range strings.Lines(body) {
		code := strings.Trim(line, " \t\n\"'")
		if code == "" {
			continue
		}
		if depth < 0 {
			depth = textfile.Indent(line)
		}
		if textfile.Indent(line) <= depth && givingUp().MatchString(code) {
			return true
		}
		empty = empty && (code == "pass" || code == "..." || code == "return")
	}
	return empty
}

var (
	// onlyFailing is a body of one statement, which fails.
	onlyFailing = pattern.Lazy(`^(?:=>|\{)?\s*(?:(?:raise|throw)\b[^;\n]*|(?:fail|fail_test|pytest\.fail|self\.fail|expect\.fail|Assert\.Fail)\([^;\n]*|assert +False\b[^\n]*|return +false);?[\s},]*$`)
	stubCall    = pattern.Lazy(`\b(?:fail|Error|TEXT)\(["']`)
)

// unwritten reports whether the body between two offsets can only fail, or still fails as Write left it.
func (f *File) unwritten(from, to int) bool {
	if from >= to {
		return false
	}
	return onlyFailing().MatchString(strings.TrimSpace(f.bare[from:to])) || strings.Contains(f.Text[from:to], notWritten) &&
		slices.ContainsFunc(stubCall().FindAllStringIndex(f.bare[from:to], -1), func(call []int) bool { return strings.HasPrefix(f.Text[from+call[1]:], notWritten) })
}

var (
	csharpHead = pattern.Lazy(`((?:\[[^\[\]]*(?:\[[^\[\]]*\][^\[\]]*)*\]\s*)+)(?:(?:public|private|internal|static|async)\s+)*[\w.<>]+\s+(\w+)\s*\(`)
	csharpType = pattern.Lazy(`((?:\[[^\[\]]*\]\s*)*)(?:\w+ +)*class\s+(\w+)[^{;]*\{`)
	csharpTest = pattern.Lazy(`[\[,.]\s*(?:Test|UnityTest|TestCase|TestCaseSource|Fact|Theory|TestMethod)\b`)
	// csharpStub is a body whose last statement gives up, whatever went before.
	csharpStub = pattern.Lazy(`[;{}]\s*throw\s+new\s+(?:System\.)?NotImplementedException\s*\([^;]*;\s*\}$`)
	csharpSkip = pattern.Lazy(`[\[,.]\s*(?:Ignore|Explicit)\s*[(\],]|\bSkip\s*=|^\{\s*Assert\.(?:Ignore|Inconclusive)\(`)
)

func (f *File) readCSharp() (groups []group) {
	for _, m := range csharpType().FindAllStringSubmatchIndex(f.bare, -1) {
		groups = append(groups, group{f.bare[m[4]:m[5]], m[0], sourcecode.Closing(f.bare, m[1]-1), csharpSkip().MatchString(f.bare[m[2]:m[3]])})
	}
	for _, m := range csharpHead().FindAllStringSubmatchIndex(f.bare, -1) {
		attributes := f.bare[m[2]:m[3]]
		if !csharpTest().MatchString(attributes) {
			continue
		}
		after := sourcecode.Closing(f.bare, m[1]-1)
		open := after + max(strings.IndexAny(f.bare[after:], "{="), 0)
		end := open + strings.Index(f.bare[open:], ";") + 1
		if strings.HasPrefix(f.bare[open:], "{") {
			end = min(sourcecode.Closing(f.bare, open)+1, len(f.bare))
		}
		body := f.bare[open:end]
		f.add(f.bare[m[4]:m[5]], m[0], end, csharpSkip().MatchString(attributes) || csharpSkip().MatchString(body) || strings.Trim(body, "{} \t\n") == "" ||
			csharpStub().MatchString(body) || f.unwritten(open, end))
	}
	return groups
}

var (
	scriptHead  = pattern.Lazy(`(?:^|[^\w.$])((x?)(describe|suite|test|it)((?:\.\w+)*))\s*\(`)
	scriptEmpty = pattern.Lazy(`^\s*(?:,\s*(?:async\s*)?(?:function\s*)?\(\s*\)\s*(?:=>\s*)?\{\s*\}\s*,?\s*)?$`)
	scriptBody  = pattern.Lazy(`^\s*,\s*(?:async\s*)?(?:function\s*)?\([^()]*\)\s*(?:=>\s*)?`)
	scriptSkip  = pattern.Lazy(`\.(?:skip|todo|fails|failing|fixme)\b|^\s*,\s*\{[^{}]*\b(?:skip|todo) *: *true`)
)

func (f *File) readJavaScript() (groups []group) {
	for _, m := range scriptHead().FindAllStringSubmatchIndex(f.bare, -1) {
		open := m[1] - 1
		end := sourcecode.Closing(f.bare, open)
		// In test.each(table)(title, body), the title is in the second call.
		if strings.HasPrefix(f.bare[end:], ")(") {
			open, end = end+1, sourcecode.Closing(f.bare, end+1)
		}
		title, after, found := f.literal(open+1, end)
		if !found {
			continue
		}
		rest := f.bare[after:end]
		options, _, _ := strings.Cut(rest, "(")
		skipped := m[5] > m[4] || scriptSkip().MatchString(f.bare[m[8]:m[9]]) || scriptSkip().MatchString(options)
		if kind := f.bare[m[6]:m[7]]; kind == "describe" || kind == "suite" || strings.HasPrefix(f.bare[m[8]:m[9]], ".describe") {
			groups = append(groups, group{title, m[2], end, skipped})
		} else {
			f.add(title, m[2], end+1, skipped || scriptEmpty().MatchString(rest) || f.unwritten(after+len(scriptBody().FindString(rest)), end))
		}
	}
	return groups
}

// literal is the string that some code opens with, and the offset after it.
func (f *File) literal(from, to int) (value string, after int, found bool) {
	code := strings.TrimLeft(f.bare[from:to], " \t\n")
	if code == "" || !strings.ContainsAny(code[:1], "\"'`") {
		return "", 0, false
	}
	start, length := to-len(code)+1, strings.IndexByte(code[1:], code[0])
	if length < 0 {
		return "", 0, false
	}
	value = f.Text[start : start+length]
	if plain, err := strconv.Unquote(`"` + value + `"`); err == nil {
		value = plain
	}
	return value, start + length + 1, true
}

var unrealHead = pattern.Lazy(`IMPLEMENT_\w*AUTOMATION_TEST\w*\s*\(\s*(\w+)[^"]*|BEGIN_DEFINE_SPEC\s*\(\s*(\w+)[^"]*`)

// readUnreal takes a test that opens with an error for pending, since Unreal has no way to skip one.
func (f *File) readUnreal() {
	for _, m := range unrealHead().FindAllStringSubmatchIndex(f.bare, -1) {
		name, end, found := f.literal(m[1], len(f.bare))
		if !found {
			continue
		}
		pending := false
		if m[2] < 0 {
			end = len(f.bare)
		} else if at := strings.Index(f.bare[end:], f.bare[m[2]:m[3]]+"::RunTest"); at >= 0 {
			open := end + at + max(strings.Index(f.bare[end+at:], "{"), 0)
			end = sourcecode.Closing(f.bare, open)
			body := strings.TrimLeft(f.bare[open:end], "{ \t\n")
			pending = strings.HasPrefix(body, "AddError(") || strings.TrimSpace(body) == "return true;" || f.unwritten(open, end)
		}
		f.add(name, m[0], end, pending)
	}
}
