package queue

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"strings"
	"testing"
)

func TestStoredRecords(t *testing.T) {
	testRecord[Job](t, "testdata/job-1.json")
	testRecord[Status](t, "testdata/outcome-1.json")
	testRecord[Model](t, "testdata/model-1.json")
}

// testRecord shows by a round trip that no field of the fixture is lost.
func testRecord[Record Job | Status | Model](t *testing.T, path string) {
	t.Helper()
	stored := bytes.TrimSpace(must(os.ReadFile(path)))
	if again := must(json.Marshal(must(decode[Record](stored)))); !bytes.Equal(again, stored) {
		t.Errorf("%s came back as %s", path, again)
	}
	newer := bytes.Replace(stored, []byte(`"version":1`), []byte(`"version":2,"name":[],"state":[]`), 1)
	if _, err := decode[Record](newer); !errors.Is(err, ErrUnreadable) || !strings.Contains(err.Error(), "upgrade l2gls") {
		t.Errorf("a newer %s gave %v", path, err)
	}
}
