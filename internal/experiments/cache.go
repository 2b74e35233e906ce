package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"
)

const cacheVersion = 1

// record is one finished solve, and one line of the cache.
type record struct {
	Version int `json:"version"`
	// Key is a digest of all that decides the result.
	Key     string  `json:"key"`
	Problem string  `json:"problem"`
	Cost    float64 `json:"cost"`
	Steps   int     `json:"steps"`
	Seconds float64 `json:"seconds"`
	// PolicySeconds went into features and inference.
	PolicySeconds float64 `json:"policy_seconds"`
	// Wall is the solve's share of the wall time of those that ran beside it.
	Wall    float64 `json:"wall"`
	Machine string  `json:"machine"`
}

// cache is a JSON Lines file that only grows. Of two records with one key, the later counts.
type cache struct {
	lock    sync.Mutex
	file    *os.File
	records map[string]record
}

func openCache(path string) (*cache, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o644)
	if err != nil {
		return nil, err
	}
	c := &cache{file: file, records: map[string]record{}}
	if err := c.read(); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return c, nil
}

func (c *cache) read() error {
	content, err := io.ReadAll(c.file)
	if err != nil {
		return err
	}
	number, offset := 0, 0
	for line := range bytes.Lines(bytes.TrimPrefix(content, []byte("\ufeff"))) {
		number++
		offset = len(content) - len(line)
		var r record
		err := json.Unmarshal(line, &r)
		ended := bytes.HasSuffix(line, []byte("\n"))
		switch {
		case len(bytes.TrimSpace(line)) == 0:
			continue
		case r.Version > cacheVersion:
			return fmt.Errorf("%s:%d: version %d is newer than %d; update l2gls or delete the file", c.file.Name(), number, r.Version, cacheVersion)
		case err != nil && !ended && line[0] == '{': // a kill cut the last write short
			return os.Truncate(c.file.Name(), int64(offset))
		case err != nil || r.Version < 1 || r.Key == "":
			return fmt.Errorf("%s:%d: this is no record of a solve; delete the line or the file", c.file.Name(), number)
		}
		c.records[r.Key] = r
		if !ended {
			_, err = c.file.WriteString("\n")
			return err
		}
	}
	return nil
}

func (c *cache) get(key string) (record, bool) {
	c.lock.Lock()
	defer c.lock.Unlock()
	r, found := c.records[key]
	return r, found
}

func (c *cache) add(r record) error {
	c.lock.Lock()
	defer c.lock.Unlock()
	r.Version = cacheVersion
	c.records[r.Key] = r
	return json.NewEncoder(c.file).Encode(r)
}
