package service

import (
	"encoding/json"
	"maps"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func TestDescriptionMatchesTheAPI(t *testing.T) {
	r := newRig(t, nil)
	document := parse[struct {
		Paths      map[string]map[string]json.RawMessage
		Components struct {
			Schemas map[string]struct{ Properties map[string]json.RawMessage }
		}
	}](r.call(http.StatusOK, "GET /openapi.json", ""))

	var described, served []string
	for path, methods := range document.Paths {
		for method := range methods {
			described = append(described, strings.ToUpper(method)+" "+path)
		}
	}
	for _, route := range r.api.routes() {
		served = append(served, route.method+" "+route.path)
	}
	wantSameSet(t, described, served)

	for schema, view := range map[string]reflect.Type{"Job": reflect.TypeFor[jobView](), "Model": reflect.TypeFor[modelView]()} {
		var fields []string
		for field := range view.Fields() {
			fields = append(fields, strings.Split(field.Tag.Get("json"), ",")[0])
		}
		wantSameSet(t, slices.Collect(maps.Keys(document.Components.Schemas[schema].Properties)), fields)
	}
	if submit := string(document.Paths["/v1/jobs"]["post"]); !strings.Contains(submit, `"name": "time"`) || !strings.Contains(submit, `"matrix": {`) {
		t.Errorf("the job's options are missing from %s", submit)
	}
}

func wantSameSet(t *testing.T, described, served []string) {
	t.Helper()
	if slices.Sort(described); !slices.Equal(described, slices.Sorted(slices.Values(served))) {
		t.Errorf("described are %q, but served are %q", described, served)
	}
}
