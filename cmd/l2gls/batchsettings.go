package main

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/l2gls/l2gls/engine"
)

// batchSettings are the flags of a batch that bear on its results.
type batchSettings struct {
	flags []*pflag.Flag
	// typed has the search flags as they were given, for a worker to read again.
	typed map[string]string
}

// typedValue is a flag's value that notes the text it was set to.
type typedValue struct {
	pflag.Value
	note func(string)
}

func (v typedValue) Set(text string) error {
	v.note(text)
	return v.Value.Set(text)
}

// watchSettings is called once the command has all its flags.
func watchSettings(cmd *cobra.Command) *batchSettings {
	s, problem := &batchSettings{typed: map[string]string{}}, &cobra.Command{}
	addProblemFlags(problem)
	newJobFlags().cmd.Flags().VisitAll(func(like *pflag.Flag) {
		flag := cmd.Flags().Lookup(like.Name)
		if flag == nil || flag.Name == "backend" {
			return
		}
		s.flags = append(s.flags, flag)
		// Workers get each problem with the problem's flags applied.
		if isJobOption(flag) && problem.Flags().Lookup(flag.Name) == nil {
			if flag.DefValue == "[]" { // or the help would show it, as it does for an unknown type
				flag.DefValue = ""
			}
			flag.Value = typedValue{flag.Value, func(text string) {
				if flag.Changed && flag.Value.Type() == "stringSlice" {
					text = s.typed[flag.Name] + "," + text
				}
				s.typed[flag.Name] = text
			}}
		}
	})
	return s
}

// files are the paths that the flags name.
func (s *batchSettings) files() (paths []string) {
	for _, flag := range s.flags {
		if flag.Changed && takesFile(flag) {
			paths = append(paths, flag.Value.String())
		}
	}
	return paths
}

// describe gives the same text for flags that mean the same, and knows a file by its content.
func (s *batchSettings) describe(method engine.Method) (string, error) {
	var words []string
	if method != engine.Turbo {
		words = append(words, "--method="+string(method))
	}
	for _, flag := range s.flags {
		value := flag.Value.String()
		if !flag.Changed || value == flag.DefValue || flag.Name == "method" || flag.Name == "threads" && value == "1" {
			continue
		}
		if takesFile(flag) {
			content, err := os.ReadFile(value)
			if err != nil {
				return "", fmt.Errorf("--%s: %w", flag.Name, err)
			}
			value = fmt.Sprintf("sha256:%.12x", sha256.Sum256(content))
		}
		words = append(words, "--"+flag.Name+"="+value)
	}
	slices.Sort(words)
	return strings.Join(words, " "), nil
}

// searchOptions leave nothing to a worker's defaults.
func (s *batchSettings) searchOptions(method engine.Method) map[string]string {
	s.typed["method"], s.typed["threads"] = string(method), cmp.Or(strings.TrimLeft(s.typed["threads"], "0"), "1")
	return s.typed
}
