package service

import (
	"crypto/sha256"
	"crypto/subtle"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
)

// IsLoopback reports whether a host, with or without a port, is this machine
// alone. It asks no name server, since whoever owns a name can point it anywhere.
func IsLoopback(address string) bool {
	host, _, err := net.SplitHostPort(address)
	if err != nil {
		host = strings.Trim(address, "[]")
	}
	ip, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && ip.IsLoopback()
}

// admit keeps out clients without the token, and other sites' pages in a
// user's browser, which can reach loopback too.
func admit(r *http.Request, token string) error {
	switch {
	case token == "" && !IsLoopback(r.Host):
		return refusef(http.StatusForbidden, "forbidden", "without a token the service answers only to localhost, 127.0.0.1 and [::1]; set a token to use another name")
	case fromAnotherSite(r):
		return refusef(http.StatusForbidden, "forbidden", "requests from other sites' web pages are refused")
	case token != "" && r.URL.Path != healthPath && !hasToken(r, token):
		return refusef(http.StatusUnauthorized, "unauthorized", "send the service's token in the header 'Authorization: Bearer TOKEN'")
	}
	return nil
}

func fromAnotherSite(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" {
		if page, err := url.Parse(origin); err != nil || !strings.EqualFold(page.Host, r.Host) {
			return true
		}
	}
	switch r.Header.Get("Sec-Fetch-Site") {
	case "", "none", "same-origin":
		return false
	}
	// Another site may link to a report: it cannot read the page that opens.
	return r.Method != http.MethodGet || r.Header.Get("Sec-Fetch-Dest") != "document"
}

// hasToken also takes the token as a password, which is how a browser can send it.
func hasToken(r *http.Request, token string) bool {
	_, given, _ := r.BasicAuth()
	if scheme, rest, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		given = strings.TrimSpace(rest)
	}
	// Hashing first keeps the time from telling the token's length.
	got, want := sha256.Sum256([]byte(given)), sha256.Sum256([]byte(token))
	return subtle.ConstantTimeCompare(got[:], want[:]) == 1
}
