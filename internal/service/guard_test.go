package service

import (
	"encoding/base64"
	"net/http"
	"testing"

	"github.com/l2gls/l2gls/internal/service/queue"
)

func TestWebPagesCannotDriveTheService(t *testing.T) {
	r := newRig(t, nil)
	for _, headers := range [][]string{
		{"Host", "rebound.example"},
		{"Host", "localhost.example:8080"},
		{"Host", "rebound.example", "Origin", "http://rebound.example"},
		{"Origin", "https://page.example"},
		{"Origin", "http://127.0.0.1:1"},
		{"Origin", "null"},
		{"Sec-Fetch-Site", "cross-site"},
		{"Sec-Fetch-Site", "same-site", "Sec-Fetch-Dest", "iframe"},
	} {
		r.call(http.StatusForbidden, "POST /v1/jobs", tour(5), headers...)
		r.call(http.StatusForbidden, "GET /v1/models", "", headers...)
	}
	link := []string{"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document"}
	r.call(http.StatusForbidden, "POST /v1/jobs", tour(5), link...)
	for _, headers := range [][]string{link, {"Host", "LocalHost:1"}, {"Host", "[::1]"}, {"Origin", r.url, "Sec-Fetch-Site", "same-origin"}} {
		r.call(http.StatusOK, "GET /v1/models", "", headers...)
	}
}

func TestTokenGuardsEveryRouteButHealth(t *testing.T) {
	const token = "a token for the test"
	r := newRig(t, func(_ *queue.Config, config *Config) { config.Token = token })
	for _, route := range r.api.routes() {
		want := http.StatusUnauthorized
		if route.path == healthPath {
			want = http.StatusOK
		}
		r.call(want, route.method+" "+route.path, "")
		r.call(want, route.method+" "+route.path, "", "Authorization", "Bearer "+token[1:])
	}
	r.call(http.StatusOK, "GET /metrics", "", "Authorization", "Bearer "+token, "Host", "solver.example")
	password := "Basic " + base64.StdEncoding.EncodeToString([]byte("anyone:"+token))
	r.call(http.StatusOK, "GET /metrics", "", "Authorization", password)
	r.call(http.StatusForbidden, "POST /v1/jobs", tour(5), "Authorization", password, "Origin", "https://page.example")
}
