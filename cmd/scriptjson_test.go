package cmd

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
)

// scriptJSON holds standard output to what every document promises, and then
// compares the values at a path.
func scriptJSON(ts *testscript.TestScript, args []string) {
	var doc map[string]any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &doc))
	if fmt.Sprint(doc["schema"]) != "1" || doc["findings"] == nil {
		ts.Fatalf("the document lacks schema 1 or findings")
	}
	refuseNull(ts, "", doc)
	got, want := strings.Join(valuesAt(ts, doc, strings.Split(args[0], ".")), " "), strings.Join(args[1:], " ")
	matches := got == want
	if pattern, isPattern := strings.CutPrefix(want, "~ "); isPattern {
		var err error
		matches, err = regexp.MatchString(pattern, got)
		ts.Check(err)
	}
	if !matches {
		ts.Fatalf("%s is %q, want %q", args[0], got, want)
	}
}

func refuseNull(ts *testscript.TestScript, path string, value any) {
	switch value := value.(type) {
	case nil:
		ts.Fatalf("%s is null", path)
	case map[string]any:
		for key, field := range value {
			refuseNull(ts, path+"."+key, field)
		}
	case []any:
		for i, item := range value {
			refuseNull(ts, path+"."+strconv.Itoa(i), item)
		}
	}
}

func valuesAt(ts *testscript.TestScript, value any, path []string) []string {
	if len(path) == 0 {
		return []string{fmt.Sprint(value)}
	}
	step, rest := path[0], path[1:]
	if object, _ := value.(map[string]any); object[step] != nil {
		return valuesAt(ts, object[step], rest)
	}
	items, isList := value.([]any)
	switch index, err := strconv.Atoi(step); {
	case isList && step == "length":
		return []string{strconv.Itoa(len(items))}
	case err == nil && index < len(items):
		return valuesAt(ts, items[index], rest)
	case !isList || step != "*":
		ts.Fatalf("there is no %q in %v", step, value)
	}
	var values []string
	for _, item := range items {
		values = append(values, valuesAt(ts, item, rest)...)
	}
	return values
}
