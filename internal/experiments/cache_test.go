package main

import (
	"path/filepath"
	"strings"
	"testing"
)

const firstVersion = `{"version":1,"key":"a","problem":"p","cost":5.5,"steps":9,"seconds":2,"policy_seconds":1,"wall":1,"machine":"m"}`

func TestCacheGoesOnAfterAKillOrAnEditor(t *testing.T) {
	for _, content := range []string{
		firstVersion + "\n", firstVersion, firstVersion + "\n" + firstVersion[:30], "\ufeff" + firstVersion + "\r\n\r\n",
	} {
		path := filepath.Join(t.TempDir(), "cache.jsonl")
		must(t, writeFile(path, content))
		c, err := openCache(path)
		must(t, err)
		must(t, c.add(record{Key: "b", Cost: 7}))
		must(t, c.file.Close())
		c, err = openCache(path)
		must(t, err)
		must(t, c.file.Close())
		if c.records["a"].Cost != 5.5 || c.records["b"].Cost != 7 {
			t.Errorf("%q gives %v", content, c.records)
		}
	}
}

func TestCacheRefusesWhatItCannotRead(t *testing.T) {
	for content, want := range map[string]string{
		`{"version":2}` + "\n":   ":1: version 2 is newer",
		firstVersion + "\nnotes": ":2: this is no record",
		"{\n" + firstVersion:     ":1: this is no record",
	} {
		path := filepath.Join(t.TempDir(), "cache.jsonl")
		must(t, writeFile(path, content))
		if _, err := openCache(path); err == nil || !strings.Contains(err.Error(), want) || contentOf(t, path) != content {
			t.Errorf("%q gives %v, want %q and the file as it was", content, err, want)
		}
	}
}
