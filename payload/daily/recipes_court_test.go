package daily_test

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sagres-go/sagres/internal/test/testkit"
	"github.com/sagres-go/sagres/payload"
	"github.com/sagres-go/sagres/payload/daily"
)

// These tests make the example Court fail in ways that need a person, and then do what its error says.

// startedBehind is deskBehind, with 2 March accepted. It also returns the example Court.
func startedBehind(t *testing.T, how reopening) (*desk, *courtServer, *httpCourt) {
	d, s := deskBehind(t, how)
	require.NoError(t, d.Start(t.Context(), march(1), noEmpenhos))
	d.sends(2, nil, twoDays)
	return d, s, d.Court.(*httpCourt)
}

// fails runs a day an hour later, and checks the text of its error.
func (d *desk) fails(day int, rows []row, says string) error {
	d.t.Helper()
	d.now = d.now.Add(time.Hour)
	_, err := d.Run(d.t.Context(), march(day), daily.Rows(rows))
	require.ErrorContains(d.t, err, says)
	return err
}

// recovers runs 3 March half a day later, and checks that the server then has the rows.
func (d *desk) recovers(s *courtServer, rows []row) {
	d.t.Helper()
	d.now = d.now.Add(12 * time.Hour)
	d.sends(3, nil, rows)
	assert.Equal(d.t, amountsOf(rows), s.amounts())
}

// once makes the first request whose path has some text meet a mishap.
func (s *courtServer) once(path string, what mishap) {
	s.times(1, path, what)
}

func (s *courtServer) times(n int, path string, what mishap) {
	s.mishap = func(r *http.Request) mishap {
		if n == 0 || !strings.Contains(r.URL.Path, path) {
			return ""
		}
		n--
		return what
	}
}

var corrected = rowsOf(reversal(2, 2, 20), reversal(3, 3, 10), reversal(4, 2, 10))

func TestTheCourtExampleUnlocksADayAfterAFailedCorrection(t *testing.T) {
	for _, isApplied := range []bool{false, true} {
		d, s, client := startedBehind(t, oldProtocol)
		s.once("/entidades/", replyLost)
		_ = d.fails(2, corrected, "502")
		_ = d.fails(2, corrected, "ask the court to discard them, and then add that protocol to httpCourt.cleared; if the court applies them instead, call Restate too")

		if isApplied {
			s.consolidate(s.envios[0])
			require.NoError(t, d.Restate(t.Context(), march(2), "the court applied envio 2", daily.Rows(corrected)))
		} else {
			s.envios[0].payloads = nil
		}
		client.cleared[s.envios[0].protocol] = d.now
		d.recovers(s, corrected)
		again := rowsOf(reversal(2, 2, 30), reversal(3, 3, 10), reversal(4, 2, 10))
		d.recovers(s, again)

		s.once("/entidades/", unavailable)
		_ = d.fails(3, corrected, "503")
		_ = d.fails(3, corrected, "may still have payloads")
	}
}

func TestTheCourtExampleMeetsAnEnvioThatTheJournalLacks(t *testing.T) {
	const says = "if the court accepts it, call Restate for the court's last day, and otherwise delete it there"
	d, s, _ := startedBehind(t, conflict)
	d.Store = daily.Memory() // an old backup
	require.NoError(t, d.Start(t.Context(), march(1), noEmpenhos))
	_ = d.fails(3, twoDays, "which is CONFIRMADO; "+says)
	require.NoError(t, d.Restate(t.Context(), march(2), "an old backup", daily.Rows(twoDays)))

	s.open(march(3))
	_ = d.fails(3, twoDays, "which is ABERTO; "+says)
	s.envios = s.envios[:1]
	d.recovers(s, twoDays)
}

func TestTheCourtExampleAfterACrashInACorrection(t *testing.T) {
	for _, status := range []daily.Status{daily.Accepted, daily.NotReceived} {
		d, s, client := startedBehind(t, oldProtocol)
		d.Store = daily.Memory() // so the journal lacks the day's chaveValidacao
		require.NoError(t, d.Start(t.Context(), march(2), daily.Rows(twoDays)))
		if status == daily.NotReceived {
			s.once("/consolidacoes", unavailable)
		}
		d.Court = hooked{Court: client, submit: func(ctx context.Context, e daily.Envio) (string, error) {
			_, _ = client.Submit(ctx, e)
			return "", errNetwork
		}}
		d.sends(3, daily.ErrPending, corrected)
		d.Court = client
		_ = d.fails(3, corrected, "call Settle with the verdict and that protocol")
		require.NoError(t, d.Settle(t.Context(), 1, daily.Verdict{Status: status, Protocol: s.envios[0].protocol}))

		if status == daily.NotReceived {
			_ = d.fails(3, corrected, "may still have payloads")
			s.envios[0].payloads, client.cleared[s.envios[0].protocol] = nil, d.now
		}
		d.recovers(s, corrected)
	}
}

func TestTheCourtExampleSendsNothingUntilItIsSetUpRight(t *testing.T) {
	for says, spoil := range map[string]func(*courtServer, *httpCourt){
		`check the credentials: oauth2: "invalid_client"`: func(_ *courtServer, c *httpCourt) { c.credentials.ClientSecret = "errado" },
		"missing access_token":                            func(s *courtServer, _ *httpCourt) { s.tokenBody = `{"expires_in":%d}` },
		"use the credentials of 201095":                   func(s *courtServer, _ *httpCourt) { s.owner = "301095" },
	} {
		for _, rows := range [][]row{twoDays, corrected} {
			d, s, client := startedBehind(t, newProtocol)
			credentials, owner, tokenBody := client.credentials, s.owner, s.tokenBody
			client.token = nil
			spoil(s, client)
			require.NotErrorIs(t, d.fails(3, rows, says), daily.ErrRefused)
			for _, e := range s.envios {
				assert.Empty(t, e.payloads, says)
			}
			client.credentials, s.owner, s.tokenBody = credentials, owner, tokenBody
			d.recovers(s, rows)
		}
	}

	d, s, _ := startedBehind(t, newProtocol)
	require.NoError(t, d.Start(t.Context(), march(2), rawThings()))
	require.ErrorContains(t, second(d.Run(t.Context(), march(2), rawThings(`{"n":1,"v":5}`))), "add coisa to entityRoutes")
	assert.Len(t, s.envios, 1)
}

func TestTheCourtExampleRenewsOnlyATokenThatExpires(t *testing.T) {
	d, s, client := startedBehind(t, conflict)
	assert.Equal(t, 1, s.logins)
	client.token.Expiry = time.Now()
	d.recovers(s, twoDays)
	assert.Equal(t, 2, s.logins)
}

func TestTheCourtExampleTakesAnyBodyWithA2xx(t *testing.T) {
	for _, path := range []string{"/entidades/", "/consolidacoes"} {
		d, s, _ := startedBehind(t, conflict)
		s.once(path, oddBody)
		require.NotErrorIs(t, second(d.Run(t.Context(), march(3), daily.Rows(twoDays))), daily.ErrRefused)
		d.recovers(s, twoDays)
		assert.Len(t, d.history(), 2)
	}
}

func TestTheCourtExampleWaitsForABusyCourtInACorrection(t *testing.T) {
	for _, what := range []mishap{busy, tooMany} {
		for _, path := range []string{"/token", "/entidades/", "/consolidacoes"} {
			d, s, _ := startedBehind(t, oldProtocol)
			d.Options = []payload.Option{payload.MaxBytes(300)} // one record in each payload
			s.times(12, path, what)
			busyCourt, uploads := s.mishap, 0
			s.mishap = func(r *http.Request) mishap {
				if uploads == 0 {
					uploads += strings.Count(r.URL.Path, "/entidades/")
					return ""
				}
				if path == "/token" && s.logins == 1 && r.URL.Path != path {
					return expired
				}
				return busyCourt(r)
			}
			start := d.now
			assert.Equal(t, []string{"2: UPDATE 2, CREATE 4"}, d.sends(2, nil, corrected), path)
			assert.GreaterOrEqual(t, d.now.Sub(start), 6*time.Minute, path)
			d.recovers(s, corrected)
		}
	}
}

func TestTheCourtExampleReportsAnOutageAsNotReceived(t *testing.T) {
	for _, what := range []mishap{unavailable, busy, tooMany, forbidden, notByCourt, broken} {
		for _, path := range []string{"/envios", "/entidades/", "/consolidacoes"} {
			for _, rows := range [][]row{twoDays, corrected} {
				d, s, _ := startedBehind(t, newProtocol)
				s.times(1000, path, what)
				for range 3 {
					d.now = d.now.Add(time.Hour)
					_, err := d.Run(t.Context(), march(3), daily.Rows(rows))
					require.Error(t, err)
					require.NotErrorIs(t, err, daily.ErrRefused, "%s at %s", what, path)
				}
				s.times(0, path, what)
				d.recovers(s, rows)
			}
		}
	}

	d, s, _ := startedBehind(t, newProtocol)
	s.crashes = 1
	require.NotErrorIs(t, d.fails(3, twoDays, "the reason: FALHA_PROCESSAMENTO"), daily.ErrRefused)
	d.recovers(s, twoDays)
}

func TestTheCourtExampleLocksNoDayThatGotNoPayload(t *testing.T) {
	for what, isRefusal := range map[mishap]bool{invalid: true, forbidden: false, busy: false} {
		d, s, _ := startedBehind(t, oldProtocol)
		s.times(1000, "/entidades/", what)
		assert.Equal(t, isRefusal, errors.Is(d.fails(2, corrected, "/entidades/"), daily.ErrRefused), what)
		s.times(0, "", what)
		d.recovers(s, corrected)
	}
}

func TestTheCourtExampleUsesOnlyHTTP1(t *testing.T) {
	server := httptest.NewUnstartedServer(http.NotFoundHandler())
	server.EnableHTTP2, server.TLS = true, &tls.Config{NextProtos: []string{"h2", "http/1.1"}}
	server.StartTLS()
	defer server.Close()

	require.IsType(t, new(http.Transport), httpClient.Transport)
	transport := httpClient.Transport.(*http.Transport).Clone()
	transport.TLSClientConfig = &tls.Config{RootCAs: server.Client().Transport.(*http.Transport).TLSClientConfig.RootCAs}
	transport.ForceAttemptHTTP2 = true // or else the line above would rule HTTP/2 out
	response, err := transport.RoundTrip(testkit.Must(http.NewRequestWithContext(t.Context(), http.MethodGet, server.URL, nil)))
	require.NoError(t, err)
	require.NoError(t, response.Body.Close())
	assert.Equal(t, 1, response.ProtoMajor)
}

func TestTheCourtExampleClosesTheSocketOfAStalledHandshake(t *testing.T) {
	transport := httpClient.Transport.(*http.Transport).Clone()
	assert.NotNil(t, transport.DialContext)
	assert.Equal(t, http.DefaultTransport.(*http.Transport).IdleConnTimeout, transport.IdleConnTimeout)

	synctest.Test(t, func(t *testing.T) {
		client, server := net.Pipe()
		transport.Proxy, transport.DialContext = nil, func(context.Context, string, string) (net.Conn, error) { return client, nil }
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		_, err := transport.RoundTrip(testkit.Must(http.NewRequestWithContext(ctx, http.MethodGet, "https://court.invalid", nil)))
		require.ErrorIs(t, err, context.DeadlineExceeded)

		require.NoError(t, server.SetReadDeadline(time.Now().Add(time.Minute)))
		_, err = io.Copy(io.Discard, server)
		require.NoError(t, err, "the client has closed its end")
	})
}

func TestTheCourtExampleURLEncodesItsSecret(t *testing.T) {
	d, s, client := startedBehind(t, conflict)
	var received string
	s.mishap = func(r *http.Request) mishap {
		_, received, _ = r.BasicAuth()
		return ""
	}
	client.token, client.credentials.ClientSecret = nil, "a+b/c"
	_ = d.fails(3, twoDays, "check the credentials")
	assert.Equal(t, "a%2Bb%2Fc", received)
}
